package dev.sightline.falsifier;

import dev.sightline.falsifier.ShortMission.Entry;
import java.util.List;
import java.util.Optional;

/** Turns a genome into a mission with heights. Its drivers are only late: flat missions try their other faults more cheaply. */
final class HeightsDraw {
    static final int GENES = 125;

    private static final double ERRAND_SECONDS = 15;
    private static final double PERIOD = 0.1;
    /** Those that go forwards, where the camera looks. */
    private static final List<Adversary> ADVERSARIES = List.of(
            Adversary.HUNT,
            Adversary.RAM,
            Adversary.HUNT,
            Adversary.WEAVE,
            Adversary.SHUNT,
            Adversary.CREEP,
            Adversary.SWING,
            Adversary.SCRAPE,
            Adversary.TRACK);

    private HeightsDraw() {}

    static ShortMission of(Genome genome) {
        Genome.Reader genes = genome.reader();
        RobotDraw robot = RobotDraw.of(genes);
        CameraDraw camera = CameraDraw.of(genes, robot.body());
        double maxSlopeDeg = genes.oneOf(List.of(0.0, 0.0, 3.0, 6.0, 10.0));
        var scans = new ScanFaults(
                genes.oneOf(List.of(2, 3)),
                (int) genes.optional(3),
                0,
                ScanFaults.Frame.TAKEN,
                ScanFaults.Flaw.NONE,
                0);
        // Nothing nearer than the camera can show is of any help.
        double stopsIn = camera.unseenStart() + robot.stoppingDistance((scans.every() + scans.latency()) * PERIOD);
        // The errands' planner needs a robot that turns on the spot.
        Entry entry = genes.between(0, 1) > 0.7 && robot.robot().number("min_turn_radius") == 0
                ? Entry.ERRAND
                : Entry.NAVIGATION;
        ReliefDraw world = ReliefDraw.of(genes, camera, stopsIn, maxSlopeDeg, entry == Entry.ERRAND);
        var hostility = new HostilePlugin.Hostility(
                genes.oneOf(ADVERSARIES),
                genes.between(0, 1),
                world.prey().x(),
                world.prey().y());
        Keys blind = Keys.of("type", "blind").with("curvature", genes.between(-0.5, 0.5));
        Keys scenario = Keys.of("seed", genome.seed())
                .with("control_period", PERIOD)
                .with("robot", robot.robot().with("max_slope_deg", maxSlopeDeg))
                .with("noise", robot.noise().with("range", genes.optional(0.08)))
                .with("sensors", camera.blocks())
                .with("world", world.block())
                .with(
                        "mission",
                        MissionDraw.mission(
                                world.clearRadius(), entry == Entry.ERRAND ? ERRAND_SECONDS : MissionDraw.SECONDS))
                .with("backend", MissionDraw.simulator(genes.oneOf(List.of("worst", "worst", "wander"))));
        return new ShortMission(
                entry == Entry.ERRAND
                        // The default planner would take longer than all the other missions together.
                        ? scenario.with("planner", "{type: a-star, resolution: 0.2}")
                                .with("mission.patience", 0)
                        : scenario.with("planner", blind).with("controller", Keys.of("constraints", "[]")),
                hostility,
                entry,
                TickFaults.NONE,
                scans,
                Optional.of(camera.truth()),
                Optional.of(new Exemptions(new PitRim(camera.rig().maxGap()), world.steep())));
    }
}
