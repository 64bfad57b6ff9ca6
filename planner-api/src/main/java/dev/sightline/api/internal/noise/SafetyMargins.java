package dev.sightline.api.internal.noise;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The metres by which the body is grown, and which declared error each part comes from. */
public final class SafetyMargins {

    /** The yaw rate with which a tracker is expected to correct its course, rad/s. */
    private static final double CORRECTIVE_YAW_RATE = 0.1;

    /** The map erodes by square cells, at the rate of places well ahead, and so by up to this many times the drift. */
    private static final double EROSION = 2;

    private static final double SPEED_PRECISION = 0.005;

    private final Context context;
    private final ReliableLimits limits;
    private final BodyShape body;

    public SafetyMargins(Context context) {
        this.context = context;
        limits = ReliableLimits.of(context);
        body = BodyShape.of(context.robot().footprint());
    }

    public double atRest() {
        return RestingMargin.of(context.noise(), context.views());
    }

    /** How far drift can have misplaced what the robot comes to, so many metres after it saw it. */
    public double lapse(double driven) {
        Noise.Drift drift = context.noise().drift();
        return driven * (drift.position() + drift.heading() * driven / 2);
    }

    /** What a plan adds for a speed: an estimate of how far a stop from it can stray, which Gatekeeper will bound. */
    public double forSpeed(double speed, double curvature) {
        double yawRate = Math.abs(curvature) * speed + CORRECTIVE_YAW_RATE;
        // A polygon's corners also swing with the heading that a late turn leaves in doubt.
        return stoppingDistance(speed) * (context.noise().heading() + yawRate * limits.timingError())
                + body.reach() * Math.abs(curvature) * speed * limits.timingError();
    }

    /** The highest speed, up to {@code top}, for which {@link #forSpeed} is at most some metres. */
    public double speedFor(double metres, double curvature, double top) {
        if (forSpeed(top, curvature) <= metres) {
            return top;
        }
        double speed = 0;
        for (double step = top / 2; step > SPEED_PRECISION * top; step /= 2) {
            speed += forSpeed(speed + step, curvature) <= metres ? step : 0;
        }
        return speed;
    }

    /** The farthest that a commanded stop from a speed can take. */
    public double stoppingDistance(double speed) {
        return (1 + context.noise().speed()) * speed * (limits.responseTime() + speed / (2 * limits.accel()));
    }

    /** The least clearance in which Gatekeeper can follow a plan, at a crawl. */
    public double leastClearance() {
        return RestingMargin.NUMERICAL
                + PlanningReserves.CLEARANCE
                + clearanceByKey().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
    }

    /** The part of that which errors add to what the sensor must have seen beside the body. */
    public double unseenStrip() {
        return leastClearance() - PlanningReserves.CLEARANCE - atRest();
    }

    /** Says which keys have made a planner keep this clearance; empty if none has. */
    public Optional<String> explain(double clearance) {
        List<String> terms = clearanceByKey().entrySet().stream()
                .filter(term -> term.getValue() > 0)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(term -> String.format(Locale.ROOT, "%s adds %.3f m", term.getKey(), term.getValue()))
                .toList();
        return terms.isEmpty() || clearance > leastClearance()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the declared noise raises the clearance to %.3f m (%s)",
                        clearance,
                        String.join(", ", terms)));
    }

    /**
     * The flank is last seen at the cone's edge, from a little way back: range error acts along that ray, heading
     * across. A polygon's flank must stay seen until its tail has passed.
     */
    private Map<String, Double> clearanceByKey() {
        Noise noise = context.noise();
        FieldOfView view = SensorSuite.leading(context.views());
        double edge = Math.min(Math.PI / 2, view.angle() / 2);
        double ray = Math.min(view.range(), Math.max(view.minRange(), body.halfWidth() / Math.sin(edge)));
        Map<String, Double> terms = new LinkedHashMap<>();
        terms.put("noise.position", 2 * noise.position());
        terms.put("noise.range", noise.range() * Math.sin(edge) / 2);
        terms.put(
                "noise.heading_deg", noise.heading() * (ray + SensorSuite.mountOffset(context.views()) + body.reach()));
        terms.put("noise.drift", lapse(ray) + EROSION * lapse(body.coreLength()));
        return terms;
    }
}
