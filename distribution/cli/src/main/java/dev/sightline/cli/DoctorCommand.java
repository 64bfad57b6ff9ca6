package dev.sightline.cli;

import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.BackendFault;
import dev.sightline.doctor.Doctor;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = "Connect to the rover without moving it, and report what it sends and which keys to set.")
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    Console console = new Console();

    @Option(
            names = "--drive",
            description =
                    "Then make small moves within mission.start_clear_radius, backwards too, and print the measured robot and noise blocks.")
    boolean drive;

    private volatile boolean interrupted;

    @Override
    public Integer call() {
        var doctor = new Doctor(scenario.load(console), console::warn);
        Thread worker = Thread.currentThread();
        return console.whileDriving(() -> examine(doctor), () -> {
            interrupted = true;
            worker.interrupt();
        });
    }

    /** A fault is told here, since a signal ends the process as soon as this returns. */
    private int examine(Doctor doctor) {
        try {
            boolean healthy = report(doctor.inspect(drive));
            if (!drive || !healthy) {
                console.note(healthy ? "no problem found; nothing moved" : "problems found; nothing moved");
                return healthy ? Exit.SUCCESS : Exit.MISSION_FAILED;
            }
            console.note("the rover moves now, for a minute or two; Ctrl-C stops it");
            Doctor.Measurement measured = doctor.drive();
            if (!report(measured.findings())) {
                console.note("problems found, so no bounds are given");
                return Exit.MISSION_FAILED;
            }
            console.result(measured.overlay());
            return Exit.SUCCESS;
        } catch (BackendFault fault) {
            if (!interrupted) {
                throw fault;
            }
            console.note("interrupted");
            return Exit.MISSION_FAILED;
        }
    }

    /** With --drive, stdout holds the overlay alone. */
    private boolean report(List<Finding> findings) {
        for (Finding finding : findings) {
            String line = (finding.problem() ? "PROBLEM " : "") + finding.subject() + ": " + finding.text();
            if (drive) {
                console.note(line);
            } else {
                console.result(line + "\n");
            }
        }
        return findings.stream().noneMatch(Finding::problem);
    }
}
