package dev.sightline.doctor;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Scan;
import dev.sightline.input.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The room that a test drive has: the start disc, less known obstacles and whatever the sensor finds in it. */
final class StartDisc {
    /** Kept between the body and the disc's edge, beyond the declared errors of the pose, m. */
    private static final double MARGIN = 0.1;

    /** The centre needs this much to each side for a useful step, m. */
    private static final double LEAST_ROOM = 0.4;

    /** So many neighbouring echoes are a thing, and no stray. */
    private static final int ECHOES = 2;

    private final Context context;
    private final double body;
    private double clear;

    /** Throws a SetupException if there is too little. */
    StartDisc(Context context, Obstacles known) {
        this.context = context;
        Pose start = context.mission().start();
        body = context.robot().radius() + MARGIN + context.noise().position();
        double mapError =
                context.noise().localisation().map(Noise.Localisation::position).orElse(0.0);
        double vouched = context.mission().startClearRadius();
        clear = known.distance(start.x(), start.y(), vouched + mapError) - mapError;
        if (room() < LEAST_ROOM) {
            throw new SetupException(
                    "--drive needs " + Numbers.brief(body + LEAST_ROOM) + " m clear all round mission.start, but "
                            + (vouched < body + LEAST_ROOM
                                    ? "mission.start_clear_radius is " + Numbers.brief(vouched) + " m"
                                    : "a wall or a known obstacle leaves " + Numbers.brief(clear) + " m"));
        }
    }

    /** How far the robot's centre may be planned to go from the start, m. */
    double room() {
        return clear - body;
    }

    /** Throws a BackendFault if the robot, at a pose relative to the start, has used up half of the margin. */
    void check(Pose robot) {
        if (robot.distanceTo(0, 0) > room() + MARGIN / 2) {
            throw new BackendFault("the rover is " + Numbers.brief(robot.distanceTo(0, 0))
                    + " m from the start, where there is room for " + Numbers.brief(room())
                    + " m, so the test drive ends");
        }
    }

    /** Shrinks to the nearest thing in a scan. Both poses are relative to the start. */
    void observe(Scan scan, Pose sensor) {
        var ownBody = new BodyDistance(context.robot().footprint());
        Pose mount = context.views().get(scan.sensor()).mount();
        double[] distances = IntStream.range(0, scan.size())
                .mapToDouble(beam -> {
                    double range = scan.range(beam);
                    var echo = new Pose(range * Math.cos(scan.bearing(beam)), range * Math.sin(scan.bearing(beam)), 0);
                    Pose onBody = mount.compose(echo);
                    return Double.isFinite(range)
                                    && ownBody.gap(onBody.x(), onBody.y())
                                            > context.noise().range()
                            ? sensor.compose(echo).distanceTo(0, 0)
                            : Double.POSITIVE_INFINITY;
                })
                .toArray();
        for (int beam = 0; beam + ECHOES <= distances.length; beam++) {
            clear = Math.min(
                    clear, Arrays.stream(distances, beam, beam + ECHOES).max().orElseThrow());
        }
        if (room() < LEAST_ROOM) {
            throw new BackendFault(
                    "the sensor sees something " + Numbers.brief(clear) + " m from the start, and --drive needs "
                            + Numbers.brief(body + LEAST_ROOM) + " m clear all round");
        }
    }
}
