package dev.sightline.cli;

import dev.sightline.emulator.Emulator;
import dev.sightline.emulator.EmulatorOptions;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "emulate",
        description = "Serve the simulated rover over rosbridge or MAVLink on 127.0.0.1, until Ctrl-C.")
final class EmulateCommand implements Callable<Integer> {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    EmulatorOptions options = new EmulatorOptions();

    @Mixin
    Console console = new Console();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to keep the true trajectory.csv (default: out/emulator).")
    Path out = Path.of("out", "emulator");

    @Override
    public Integer call() {
        Scenario loaded = Scenario.load(scenario.files, scenario.overlays(), scenario.plugins.load());
        // The files may name a rover, whose warning that the hidden world is ignored does not hold here.
        console.warn(loaded.simulated().warnings());
        var emulator = new Emulator(loaded, options, out, console::note);
        console.note(emulator.describeBase());
        return console.whileDriving(() -> serve(emulator), emulator::stop);
    }

    private int serve(Emulator emulator) {
        try (emulator) {
            emulator.run(() -> console.result("listening on " + emulator.urls() + "\n"));
        }
        console.result("stopped; " + emulator.describeContacts() + "\n");
        console.note("wrote " + out);
        return Exit.SUCCESS;
    }
}
