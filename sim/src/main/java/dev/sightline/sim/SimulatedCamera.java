package dev.sightline.sim;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.perception.depth.LensPose;
import dev.sightline.perception.depth.PixelRays;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Draws depth images of the true world. */
final class SimulatedCamera {
    /** Nearly the most that 16 bits of millimetres hold, m. */
    private static final double REACH = 60;
    /** Pixels whose bearing has a greater tangent stay invalid. */
    private static final double WIDEST = 8;

    /** The truth at the time of a frame. */
    record Moment(TrueWorld world, RobotState robot, double time) {}

    private final FieldOfView view;
    private final LensPose lens;
    private final Intrinsics camera;
    private final Optional<StereoFlaws> flaws;
    private final Supplier<Moment> now;
    private final float[] depths;
    private final boolean[] isFloor;
    /** One for each pixel's width of bearing, with that bearing and its cosine. */
    private final @Nullable Section[] sections;

    private final double[] bearings;
    private final double[] cosines;

    SimulatedCamera(
            FieldOfView view, LensPose lens, Intrinsics camera, Optional<StereoFlaws> flaws, Supplier<Moment> now) {
        this.view = view;
        this.lens = lens;
        this.camera = camera;
        this.flaws = flaws;
        this.now = now;
        depths = new float[camera.width() * camera.height()];
        isFloor = new boolean[depths.length];
        sections = new Section[(int) (2 * WIDEST * camera.fx())];
        cosines = new double[sections.length];
        bearings = new double[sections.length];
        Arrays.setAll(bearings, i -> Math.atan((i + 0.5) / camera.fx() - WIDEST));
        Arrays.setAll(cosines, i -> Math.cos(bearings[i]));
    }

    DepthImage capture() {
        Moment moment = now.get();
        double nod = flaws.map(stereo -> stereo.nod(moment.robot().speed(), moment.time()))
                .orElse(0.0);
        var rays = PixelRays.of(camera, new LensPose(lens.height(), lens.pitch() + nod, lens.roll()));
        Arrays.fill(sections, null);
        for (int row = 0; row < camera.height(); row++) {
            drawRow(row, rays, moment);
        }
        flaws.ifPresent(stereo -> stereo.spoil(depths, isFloor));
        return (column, row) -> depths[row * camera.width() + column];
    }

    private void drawRow(int row, PixelRays rays, Moment moment) {
        for (int column = 0, pixel = row * camera.width(); column < camera.width(); column++, pixel++) {
            double perAhead = 1 / rays.ahead().at(column, row);
            double at = (rays.left().at(column, row) * perAhead + WIDEST) * camera.fx();
            if (!(perAhead > 0 && at >= 0 && at < sections.length)) {
                depths[pixel] = Float.NaN;
                continue;
            }
            Section section = sectionAt((int) at, moment);
            double depthPerRange = cosines[(int) at] * perAhead;
            double range = section.cast(lens.height(), rays.up().at(column, row) * depthPerRange);
            depths[pixel] = (float) (range * depthPerRange);
            isFloor[pixel] = section.metFloor();
        }
    }

    private Section sectionAt(int index, Moment moment) {
        Section section = sections[index];
        if (section == null) {
            Pose body = moment.robot().pose();
            section = moment.world().section(body, view, bearings[index], REACH, moment.time());
            sections[index] = section;
        }
        return section;
    }
}
