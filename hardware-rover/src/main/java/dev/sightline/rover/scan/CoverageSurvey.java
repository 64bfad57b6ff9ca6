package dev.sightline.rover.scan;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.model.Pose;
import dev.sightline.rover.drive.MessageText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** What a sensor's last readings truly cover, for the doctor. Not thread-safe. */
final class CoverageSurvey {
    /** A beam that fails in so many readings in a row is no chance loss. */
    private static final int READINGS = 20;

    /** A narrower blind sector is not worth a line, rad. */
    private static final double LEAST_SECTOR = Math.toRadians(2);

    private final Context context;
    private final Deque<RangeFan> fans = new ArrayDeque<>();

    CoverageSurvey(Context context) {
        this.context = context;
    }

    /** Takes a whole reading, with bearings from the sensor's heading. */
    void observe(RangeFan fan) {
        if (fans.size() == READINGS) {
            fans.removeFirst();
        }
        fans.addLast(fan);
    }

    List<Finding> findings(String source) {
        if (fans.isEmpty()) {
            return List.of();
        }
        RangeFan fan = fans.getLast().croppedTo(2 * Math.PI);
        double last = fan.bearing(fan.ranges().length - 1);
        double opening = Math.max(0, Math.min(2 * Math.PI, 2 * Math.min(-fan.bearing(0), last) + fan.step()));
        String reach = Double.isFinite(fan.maxRange()) ? MessageText.number(fan.maxRange()) + " m" : "any distance";
        var span = Finding.note(
                source,
                "beams from " + degrees(fan.bearing(0)) + " to " + degrees(last) + " deg, "
                        + MessageText.number(Math.toDegrees(fan.step())) + " apart, from "
                        + MessageText.number(fan.minRange()) + " m to " + reach + "; that allows a sensor.fov_deg of "
                        + degrees(opening) + ", and bounds sensor.min_range and sensor.range");
        List<String> blind = blindSectors();
        return blind.isEmpty()
                ? List.of(span)
                : List.of(
                        span,
                        Finding.note(
                                source,
                                "nothing but invalid readings or the rover's own body at " + String.join(", ", blind)
                                        + " deg, which stays unseen; clear the view, narrow sensor.fov_deg, or check"
                                        + " sensor.no_return"));
    }

    /** Within the declared view. */
    private List<String> blindSectors() {
        List<RangeFan> views =
                fans.stream().map(fan -> fan.croppedTo(context.view().angle())).toList();
        RangeFan newest = views.get(views.size() - 1);
        int beams = newest.ranges().length;
        List<String> sectors = new ArrayList<>();
        int from = 0;
        for (int beam = 0; beam <= beams; beam++) {
            double bearing = newest.bearing(beam);
            if (beam == beams || views.stream().anyMatch(view -> seesOut(view, bearing))) {
                if ((beam - from) * newest.step() >= LEAST_SECTOR) {
                    sectors.add(degrees(newest.bearing(from)) + " to " + degrees(newest.bearing(beam - 1)));
                }
                from = beam + 1;
            }
        }
        return sectors;
    }

    private boolean seesOut(RangeFan fan, double bearing) {
        double range = fan.rangeAt(bearing);
        Pose echo = context.view().mount().compose(new Pose(range * Math.cos(bearing), range * Math.sin(bearing), 0));
        return range == Double.POSITIVE_INFINITY
                || (range > 0 && new BodyDistance(context.robot().footprint()).gap(echo.x(), echo.y()) > 0);
    }

    private static long degrees(double angle) {
        return Math.round(Math.toDegrees(angle));
    }
}
