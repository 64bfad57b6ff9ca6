package dev.sightline.cli;

import com.google.common.net.InetAddresses;
import dev.sightline.api.model.Outcome;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.navigator.MissionResult;
import dev.sightline.serve.Service;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Keep the stack up, and take goals from its page, from HTTP and from ROS, until Ctrl-C.")
final class ServeCommand implements Callable<Integer> {
    private static final int LAST_PORT = 0xffff;

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    Console console = new Console();

    @Option(names = "--port", paramLabel = "PORT", description = "Listen on this port (default: any free one).")
    int port;

    @Option(names = "--bind", paramLabel = "ADDRESS", description = "Listen on this IP address (default: 127.0.0.1).")
    String bind = "127.0.0.1";

    @Option(
            names = "--ros-namespace",
            paramLabel = "NAME",
            description = "Put this, such as /robot1, before the goal, plan and status topics.")
    String namespace = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the logs (default: out/serve).")
    Path out = Path.of("out", "serve");

    @Override
    public Integer call() {
        Service.Options options = options();
        var service = new Service(scenario.loadOpenEnded(console), options);
        if (!options.address().getAddress().isLoopbackAddress()) {
            console.warn("anyone who can reach " + bind
                    + " can watch the robot, and the token travels unencrypted; an SSH tunnel is safer");
        }
        return console.whileDriving(() -> serve(service), service::interrupt);
    }

    private Service.Options options() {
        var problems = new Problems();
        if (port < 0 || port > LAST_PORT) {
            problems.error(Location.option("--port"), "", "expected 0 to " + LAST_PORT + ", but found " + port);
        }
        if (!InetAddresses.isInetAddress(bind)) {
            problems.error(Location.option("--bind"), "", "expected an IP address, but found " + Problem.quote(bind));
        }
        if (!namespace.matches("(/[A-Za-z_]\\w*)*")) {
            problems.error(
                    Location.option("--ros-namespace"),
                    "",
                    "expected a name such as /robot1, but found " + Problem.quote(namespace));
        }
        problems.throwErrors();
        return new Service.Options(new InetSocketAddress(InetAddresses.forString(bind), port), out, namespace);
    }

    private int serve(Service service) {
        MissionResult ending = service.execute(
                address -> console.result("serving at " + address + "\n"), console::note, console::warn);
        console.note("wrote " + out);
        if (ending.outcome() == Outcome.INTERRUPTED) {
            console.result("stopped: " + ending.message() + "\n");
            return Exit.SUCCESS;
        }
        console.note("error: " + ending.message());
        return ending.outcome() == Outcome.FAULT ? Exit.FAULT : Exit.MISSION_FAILED;
    }
}
