package dev.sightline.cli;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Numbers;
import dev.sightline.soak.Soak;
import dev.sightline.soak.SoakPeriod;
import dev.sightline.soak.SoakResult;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "soak", description = "Drive hours of random goals in the simulator, among obstacles that come and go.")
final class SoakCommand implements Callable<Integer> {
    private static final double LEAST_HOURS = 0.01;
    private static final double MOST_HOURS = 10_000;

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    Console console = new Console();

    @Option(names = "--hours", paramLabel = "H", description = "The simulated time (default: 8).")
    double hours = 8;

    @Override
    public Integer call() {
        if (!(hours >= LEAST_HOURS && hours <= MOST_HOURS)) {
            throw new InputException(
                    Location.option("--hours"),
                    "",
                    "expected " + Numbers.plain(LEAST_HOURS) + " to " + Numbers.plain(MOST_HOURS) + ", but found "
                            + hours);
        }
        var soak = new Soak(
                scenario.loadOpenEnded(console), hours, period -> console.result(period.row() + "\n"), console::note);
        console.result(SoakPeriod.HEADER + "\n");
        return Signals.guard(
                () -> {
                    SoakResult result = soak.run();
                    console.result(result.verdict() + "\n");
                    return result.hasPassed() ? Exit.SUCCESS : Exit.MISSION_FAILED;
                },
                soak::interrupt);
    }
}
