package dev.sightline.rover.drive;

import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.BackendFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Watches a link for a few seconds without commanding the rover, and says what came. */
final class LinkInspection {
    /** Enough for a dozen sweeps of the slowest lidars, s. */
    private static final double WATCH = 3;

    /** A clock whose rate is off by more than this share is a simulator's; less may be the link's jitter. */
    private static final double CLOCK_RATE_ERROR = 0.1;

    /** A mission gets over short dropouts, but not holds for more than this share of the time. */
    private static final double MOST_HELD = 0.25;

    private final RoverLink link;
    private final Telemetry telemetry;
    private final double period;

    LinkInspection(RoverLink link, Telemetry telemetry, double period) {
        this.link = link;
        this.telemetry = telemetry;
        this.period = period;
    }

    /** The link must be listening. */
    List<Finding> run() {
        double deadline = WallClock.now() + telemetry.limits().startTimeout();
        while (telemetry.poses().newest().isEmpty() && WallClock.now() < deadline) {
            telemetry.throwIfFailed();
            pause();
        }
        if (!telemetry.isConnected()) {
            throw new BackendFault(
                    telemetry.trouble(telemetry.clock().now()).orElse("there is no link") + "; " + link.startHint());
        }
        Optional<Finding> trouble = watch();
        List<Finding> findings = new ArrayList<>(poseFindings());
        findings.addAll(telemetry.findings());
        if (telemetry.dropped() > 0) {
            findings.add(Finding.note("link", telemetry.dropped() + " unusable messages were dropped"));
        }
        trouble.ifPresent(findings::add);
        return findings;
    }

    /** Why a mission would not drive, or would have held. Trouble before all was first in order is only the start. */
    private Optional<Finding> watch() {
        double end = WallClock.now() + WATCH;
        int looks = 0;
        int holds = 0;
        String cause = "";
        while (WallClock.now() < end) {
            pause();
            Optional<String> trouble;
            try {
                trouble = telemetry.trouble(telemetry.clock().now());
            } catch (BackendFault lasting) {
                return Optional.of(Finding.problem("mission", "it would not drive: " + MessageText.cause(lasting)));
            }
            cause = trouble.orElse(cause);
            if (looks > 0 || trouble.isEmpty()) {
                looks++;
                holds += trouble.isPresent() ? 1 : 0;
            }
        }
        if (looks == 0) {
            return Optional.of(Finding.problem("mission", "it would not drive: " + cause + "; " + link.startHint()));
        }
        String held = "it would have held for " + Math.round(100.0 * holds / looks) + "% of the time: " + cause;
        return holds == 0 ? Optional.empty() : Optional.of(new Finding("mission", held, holds > MOST_HELD * looks));
    }

    private void pause() {
        if (Thread.currentThread().isInterrupted()) {
            throw new BackendFault("stopped while listening to the rover");
        }
        link.prepare();
        WallClock.sleepUntil(WallClock.now() + period);
    }

    private List<Finding> poseFindings() {
        Cadence poses = telemetry.poseCadence();
        Odometry newest = telemetry.poses().newest().orElse(null);
        if (newest == null) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>();
        findings.add(Finding.note(
                "pose", poses.describe("pose_timeout", telemetry.limits().poseTimeout())));
        findings.add(Finding.note(
                "pose",
                MessageText.pose(newest.pose()) + " in its own frame; backend.odometry_frame: map takes that for a"
                        + " place on the map, and start for mission.start"));
        if (Math.abs(poses.clockRate() - 1) > CLOCK_RATE_ERROR) {
            findings.add(Finding.note(
                    "pose",
                    "its clock runs at " + MessageText.number(poses.clockRate())
                            + " times real time; for a simulator, set backend.simulated_time: true"));
        }
        if (!newest.isAtRest()) {
            findings.add(Finding.problem("pose", "the rover is moving, and a mission starts only at rest"));
        }
        return findings;
    }
}
