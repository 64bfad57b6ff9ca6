package dev.sightline.serve;

import dev.sightline.api.internal.OperatorLink;
import dev.sightline.api.link.Backend;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.mission.MissionRun;
import dev.sightline.navigator.MissionResult;
import dev.sightline.output.ReportAdapter;
import dev.sightline.report.LiveView;
import dev.sightline.report.RealTimePacer;
import dev.sightline.report.Recorder;
import dev.sightline.scenario.RouteRequests;
import dev.sightline.scenario.Scenario;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What {@code sightline serve} does: one stack, its logs, its page and its API. The robot stands until it is told a goal. */
public final class Service {
    /**
     * Where it listens and writes.
     *
     * @param address its port is zero for any free one
     * @param rosNamespace put before the names of its topics
     */
    public record Options(InetSocketAddress address, Path out, String rosNamespace) {}

    private final Scenario scenario;
    private final Options options;
    private final MissionRun run;

    public Service(Scenario scenario, Options options) {
        this.options = options;
        run = new MissionRun(scenario);
        this.scenario = run.scenario();
    }

    /**
     * Serves until {@link #interrupt}, a collision or a lasting fault.
     *
     * @param announce is given the page's address, which holds the token, once the robot takes goals
     */
    public MissionResult execute(Consumer<URI> announce, Consumer<String> notes, Consumer<String> warnings) {
        Backend backend = run.stack().backend();
        Recorder recorder = ReportAdapter.recorder(scenario, run);
        Optional<OperatorLink> operator = backend.service(OperatorLink.class);
        RouteRequests requests = scenario.routeRequests();
        try (var log = new ServiceLog(options.out(), warnings)) {
            var dispatcher = new Dispatcher(recorder, log, run.simulation(), operator, notes);
            var api = new CommandApi(dispatcher, requests);
            operator.ifPresent(link -> link.listen(
                    options.rosNamespace(),
                    (pose, heldUp) -> dispatcher.submit(
                            requests.to(pose), "ROS", new OrderTimes.Sent(dispatcher.uptime() - heldUp, heldUp > 0)),
                    () -> dispatcher.stop("ROS")));
            try (LiveView view = open(recorder, api)) {
                log.event(
                        0,
                        "started",
                        "serving " + scenario.name(),
                        Map.of("seed", scenario.context().seed()));
                MissionResult result = run.serve(
                        backend.isRealTime() ? dispatcher : new RealTimePacer(dispatcher),
                        warning -> {
                            log.event(dispatcher.time(), "warning", warning, Map.of());
                            warnings.accept(warning);
                        },
                        navigation -> dispatcher.attach(
                                navigation, () -> announce.accept(view.address().resolve("#token=" + api.token()))));
                log.event(
                        dispatcher.time(),
                        "stopped",
                        result.message(),
                        Map.of("outcome", StatusJson.name(result.outcome())));
                return result;
            }
        }
    }

    private LiveView open(Recorder recorder, CommandApi api) {
        try {
            return new LiveView(recorder, options.address(), Optional.of(api));
        } catch (IOException e) {
            throw new InputException(
                    Location.option("--port"),
                    "",
                    "cannot serve on " + options.address().getHostString() + ":"
                            + options.address().getPort() + ": " + e.getMessage());
        }
    }

    /** Brakes the robot to rest, and lets {@link #execute} return. Any thread may call it. */
    public void interrupt() {
        run.interrupt();
    }
}
