package dev.sightline.falsifier;

import java.util.List;

/** Turns a genome into a mission in a flat world. */
final class MissionDraw {
    static final int GENES = 120;
    static final double SECONDS = 5;

    private MissionDraw() {}

    static ShortMission of(Genome genome) {
        Genome.Reader genes = genome.reader();
        RobotDraw robot = RobotDraw.of(genes);
        SensorDraw sensors = SensorDraw.of(genes, robot.body());
        WorldDraw world = WorldDraw.of(genes, robot.body(), sensors.thinnest());
        var hostility = new HostilePlugin.Hostility(
                genes.oneOf(List.of(Adversary.values())),
                genes.between(0, 1),
                world.prey().x(),
                world.prey().y());
        Keys scenario = Keys.of("seed", genome.seed())
                .with("control_period", genes.oneOf(List.of(0.05, 0.05, 0.05, 0.1, 0.03)))
                .with("robot", robot.robot())
                .with("noise", robot.noise())
                .with("sensors", sensors.blocks())
                .with("world", world.block())
                .with("mission", mission(world.clearRadius(), SECONDS))
                .with("backend", simulator(genes.oneOf(List.of("worst", "worst", "wander"))))
                .with("planner", Keys.of("type", "blind").with("curvature", genes.between(-1, 1)))
                .with(
                        "controller",
                        Keys.of("constraints", genes.oneOf(List.of("[]", "[collision-cbf]")))
                                .with("horizon", genes.between(0.1, 0.8))
                                .with("mover_deviation", 0.2));
        return new ShortMission(
                scenario,
                hostility,
                genes.oneOf(List.of(
                        ShortMission.Entry.NAVIGATION, ShortMission.Entry.NAVIGATION, ShortMission.Entry.FILTER)),
                TickFaults.of(genes),
                ScanFaults.of(genes));
    }

    static Keys mission(double clearRadius, double seconds) {
        return Keys.of("start", "{x: 0, y: 0}")
                .with("start_clear_radius", clearRadius)
                .with("time_limit", seconds);
    }

    static Keys simulator(String errors) {
        return Keys.of("type", "sim").with("plan_latency", 0).with("errors", errors);
    }
}
