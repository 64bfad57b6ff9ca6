package dev.sightline.rover.ros;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.depth.CameraRig;
import dev.sightline.perception.depth.CameraSurvey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a depth camera's last frames tell the doctor. Any thread may call it. */
final class CameraFindings {
    private static final int SCANS = 10;
    /** The body is tried, and its ground is sampled, at this spacing, m. */
    private static final double SPACING = 0.01;

    private record Frame(DepthImage image, Intrinsics camera) {}

    private final String topic;
    private final CameraRig rig;
    private final Context context;
    private final Deque<Scan> scans = new ArrayDeque<>();
    private @Nullable Frame newest;

    CameraFindings(String topic, CameraRig rig, Context context) {
        this.topic = topic;
        this.rig = rig;
        this.context = context;
    }

    synchronized void observe(DepthImage image, Intrinsics camera) {
        newest = new Frame(image, camera);
    }

    synchronized void observe(Scan scan) {
        if (scans.size() == SCANS) {
            scans.removeFirst();
        }
        scans.addLast(scan);
    }

    synchronized List<Finding> findings() {
        if (newest == null) {
            return List.of();
        }
        return List.of(
                CameraSurvey.of(newest.image(), newest.camera(), rig, context.view())
                        .map(survey -> Finding.note(topic, keys(survey) + doubtOf(survey)))
                        .orElse(Finding.problem(topic, "it shows no floor; face open floor, or pitch the camera down")),
                Finding.note("clear ahead", String.format(Locale.ROOT, "%.1f m", clearAhead())));
    }

    private static String keys(CameraSurvey survey) {
        String pose = String.format(
                Locale.ROOT,
                "height: %.2f, pitch_deg: %.1f, roll_deg: %.1f",
                survey.lens().height(),
                Math.toDegrees(survey.lens().pitch()),
                Math.toDegrees(survey.lens().roll()));
        return survey.range() > survey.minRange()
                ? String.format(
                        Locale.ROOT,
                        "the floor gives sensor: {%s, min_range: %.2f, range: %.1f} and noise: {range: %.2f}",
                        pose,
                        Math.ceil(100 * survey.minRange()) / 100,
                        survey.range(),
                        Math.ceil(100 * survey.rangeError()) / 100)
                : "the floor gives sensor: {" + pose
                        + "}, but no range at which both it and the robot's top are in view";
    }

    /** Depths in a wrong unit give a floor too, at a wrong height. */
    private String doubtOf(CameraSurvey survey) {
        return survey.lens().height() > rig.top() + rig.minHeight()
                ? "; that lens is above sensor.max_height, so check that key and the unit of the depths"
                : "";
    }

    /** How far the body can go straight on within the start disc and what the scans clear, m. */
    private double clearAhead() {
        Pose start = context.mission().start();
        double reach = context.view().range() + context.robot().radius();
        double half = 2 * reach;
        var map = new WorldMapper(
                context, new Bounds(start.x() - half, start.y() - half, start.x() + half, start.y() + half), List.of());
        int index = context.views().indexOf(context.view());
        scans.forEach(scan ->
                map.update(scan.at(0, start.compose(context.view().mount())).fromSensor(index)));
        var body = new BodyDistance(context.robot().footprint());
        double clear = 0;
        while (clear < reach && isFree(body, start.compose(new Pose(clear + SPACING, 0, 0)), map.live())) {
            clear += SPACING;
        }
        return clear;
    }

    private boolean isFree(BodyDistance body, Pose pose, Surroundings world) {
        if (body.gap(pose, world.obstacles(), SPACING) < 0) {
            return false;
        }
        body.at(pose);
        double radius = context.robot().radius();
        for (double x = pose.x() - radius; x <= pose.x() + radius; x += SPACING) {
            for (double y = pose.y() - radius; y <= pose.y() + radius; y += SPACING) {
                if (body.gap(x, y) < 0 && !world.seen().contains(x, y)) {
                    return false;
                }
            }
        }
        return true;
    }
}
