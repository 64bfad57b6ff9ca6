package dev.sightline.api.internal;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** What a robot's sensors come to together. */
public final class SensorSuite {
    private SensorSuite() {}

    /** Whether a view makes ground free. A laser's plane misses what is low, high or missing, which a camera can check. */
    public static boolean clearsGround(FieldOfView view, List<FieldOfView> views) {
        return !view.heights().isPlane()
                || views.stream().noneMatch(other -> other.heights().isVolume());
    }

    /** The views that make ground free; never none. */
    public static List<FieldOfView> clearing(List<FieldOfView> views) {
        return views.stream().filter(view -> clearsGround(view, views)).toList();
    }

    /** Of those, the one that reaches farthest to both sides of straight ahead. */
    public static FieldOfView leading(List<FieldOfView> views) {
        return Collections.max(clearing(views), Comparator.comparingDouble(view -> roomAbout(view, 0)));
    }

    /** The heights at which something stops the body, as its depth cameras state them. */
    public static HeightBand bodyHeights(List<FieldOfView> views) {
        return views.stream()
                .map(FieldOfView::heights)
                .filter(HeightBand::isVolume)
                .reduce((a, b) -> new HeightBand(Math.min(a.low(), b.low()), Math.max(a.high(), b.high())))
                .orElse(HeightBand.UNSTATED);
    }

    public static FieldOfView widest(List<FieldOfView> views) {
        return Collections.max(views, Comparator.comparingDouble(FieldOfView::angle));
    }

    /** The angle from a direction of the body to the nearer side of a view; negative if it is outside. */
    public static double roomAbout(FieldOfView view, double direction) {
        return view.angle() >= 2 * Math.PI
                ? Math.PI
                : view.angle() / 2 - Math.abs(Angles.wrap(view.mount().heading() - direction));
    }

    /** The longest range, m. */
    public static double range(List<FieldOfView> views) {
        return views.stream().mapToDouble(FieldOfView::range).max().orElseThrow();
    }

    /** The farthest that a sensor is from the body's origin, m. */
    public static double mountOffset(List<FieldOfView> views) {
        return views.stream()
                .mapToDouble(view -> view.mount().distanceTo(0, 0))
                .max()
                .orElseThrow();
    }
}
