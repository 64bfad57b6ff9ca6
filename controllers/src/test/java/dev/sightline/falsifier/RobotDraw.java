package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import java.util.List;
import java.util.stream.IntStream;

/** Draws the robot of a mission: its body, its limits, its model and its sensors. */
final class RobotDraw {
    private enum Body {
        DISC,
        BOX,
        WEDGE,
        ELL,
        FORK
    }

    private RobotDraw() {}

    static Robot robot(Genome.Reader genes) {
        Footprint body = body(genes);
        double speed = genes.between(2.5, 0.3);
        double accel = genes.between(3, 0.4);
        double yawRate = genes.between(3, 0.5);
        double turnRadius = genes.oneOf(List.of(0.0, 0.0, 0.0, 0.4, 1.2));
        return new Robot(
                body.radius(), speed, accel, yawRate, turnRadius, 1 / genes.optional(1), body, genes.optional(speed));
    }

    /** Long or wide, and with its origin anywhere from its middle to its edge. */
    private static Footprint body(Genome.Reader genes) {
        Body kind = genes.oneOf(List.of(Body.values()));
        double width = genes.between(0.1, 0.45);
        double length = genes.between(0.1, 0.7);
        double ahead = genes.optional(1) * genes.oneOf(List.of(1, -1));
        double aside = genes.optional(0.5);
        double[] unit = switch (kind) {
            case DISC -> new double[0];
            case BOX -> new double[] {1, 1, -1, 1, -1, -1, 1, -1};
            case WEDGE -> new double[] {1, 0, -1, -1, -1, 1};
            case ELL -> new double[] {1, 1, -1, 1, -1, -1, 0, -1, 0, 0, 1, 0};
            case FORK -> new double[] {1, 1, -1, 1, -1, -1, 1, -1, 1, -0.7, 0, -0.7, 0, 0.7, 1, 0.7};
        };
        return kind == Body.DISC
                ? Footprint.disc(width)
                : Footprint.polygon(IntStream.range(0, unit.length)
                        .mapToDouble(i -> i % 2 == 0 ? (unit[i] + ahead) * length : (unit[i] + aside) * width)
                        .toArray());
    }

    /** One that faces about forwards, and up to two more that face anywhere. */
    static List<FieldOfView> views(Genome.Reader genes, Robot robot) {
        List<FieldOfView> views = List.of(view(genes, robot, 0.2), view(genes, robot, 4), view(genes, robot, -4));
        return views.subList(0, genes.oneOf(List.of(1, 1, 2, 3)));
    }

    private static FieldOfView view(Genome.Reader genes, Robot robot, double mostTurned) {
        double offset = BodyShape.of(robot.footprint()).halfWidth() / 2;
        return new FieldOfView(
                Math.toRadians(genes.oneOf(List.of(70.0, 45.0, 87.0, 70.0, 120.0, 200.0, 360.0))),
                genes.between(1.2, 5),
                genes.optional(0.3),
                onBody(
                        new Pose(
                                genes.optional(offset),
                                genes.optional(offset),
                                Math.abs(mostTurned) > 1 ? genes.between(mostTurned, 0) : genes.optional(mostTurned)),
                        robot.footprint()));
    }

    /** The footprint holds the whole robot, sensors too. One that is drawn in a notch moves towards the rear side. */
    private static Pose onBody(Pose drawn, Footprint body) {
        var distance = new BodyDistance(body);
        double rearX = 1e-3 - body.extent(Math.PI);
        double rearY = (body.extent(Math.PI / 2) - body.extent(-Math.PI / 2)) / 2;
        Pose mount = drawn;
        while (distance.gap(mount.x(), mount.y()) > 0) {
            mount = new Pose(
                    mount.x() + (rearX - mount.x()) / 10, mount.y() + (rearY - mount.y()) / 10, mount.heading());
        }
        return mount;
    }

    /** Half of the cars are bicycles. */
    static Context withModel(Genome.Reader genes, Context context) {
        double wheelbase = genes.between(0.3, 1);
        double steeringRate = genes.between(4, 0.3);
        boolean isBicycle =
                genes.oneOf(List.of(false, true)) && !context.robot().canPivot();
        return isBicycle ? context.withDynamics(Parts.bicycle(wheelbase, steeringRate, context)) : context;
    }
}
