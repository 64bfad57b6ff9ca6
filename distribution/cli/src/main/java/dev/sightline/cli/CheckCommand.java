package dev.sightline.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Validate a scenario and print it with every default written out. Nothing moves.")
final class CheckCommand implements Runnable {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    Console console = new Console();

    @Override
    public void run() {
        console.result(scenario.load(console).toYaml());
    }
}
