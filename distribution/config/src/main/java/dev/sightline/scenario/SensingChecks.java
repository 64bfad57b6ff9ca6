package dev.sightline.scenario;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.input.Numbers;
import java.util.List;

/** Checks that the sensor suits the robot and the mission. */
final class SensingChecks {
    private SensingChecks() {}

    static void checkView(String key, Diagnostics diagnostics) {
        diagnostics
                .number(key + ".fov_deg")
                .filter(angle -> angle <= Numbers.round(2 * Math.PI, 1))
                .ifPresent(angle -> diagnostics.error(
                        key + ".fov_deg",
                        Numbers.brief(angle) + " looks like radians; expected degrees, such as "
                                + Math.min(360, Math.round(Math.toDegrees(angle)))));
        double minRange = diagnostics.number(key + ".min_range").orElse(0.0);
        diagnostics
                .number(key + ".range")
                .filter(range -> range <= minRange)
                .ifPresent(range -> diagnostics.error(
                        key + ".min_range",
                        "expected less than " + key + ".range, which is " + Numbers.brief(range) + " m"));
    }

    /** Warns of settings that are each allowed, but cannot work together. */
    static void advise(Context all, List<String> sensorKeys, Diagnostics diagnostics) {
        Context context = all.withView(SensorSuite.leading(all.views()));
        String key = sensorKeys.get(all.views().indexOf(context.view()));
        adviseOnRange(context, key, diagnostics);
        adviseOnStartDisc(context, diagnostics);
        adviseOnMounts(all, sensorKeys, diagnostics);
        adviseOnHeights(all.views(), sensorKeys, diagnostics);
        if (SensorSuite.roomAbout(context.view(), 0) < 0) {
            diagnostics.warn(
                    key + ".mount.heading_deg", "the sensor does not see straight ahead, where the robot drives");
        }
        Mission mission = context.mission();
        double distance =
                mission.start().distanceTo(mission.goal().x(), mission.goal().y())
                        - mission.goal().tolerance();
        double least = distance / context.robot().maxSpeed();
        if (least > mission.timeLimit()) {
            diagnostics.warn(
                    "mission.time_limit",
                    "too short: even a straight line at max_speed takes " + Numbers.brief(least) + " s");
        }
    }

    /** Beside a depth camera, a sensor without a height clears ground that the camera has not checked. */
    private static void adviseOnHeights(List<FieldOfView> views, List<String> sensorKeys, Diagnostics diagnostics) {
        for (int sensor = 0; sensor < views.size(); sensor++) {
            if (SensorSuite.bodyHeights(views).isVolume()
                    && views.get(sensor).heights().equals(HeightBand.UNSTATED)) {
                diagnostics.warn(
                        sensorKeys.get(sensor),
                        "it has no height, so it clears ground that the depth camera has not checked for drops and for low or high obstacles; give a laser its height");
            }
        }
    }

    /** A sensor that sticks out can be driven into an obstacle, and sees nothing of it from inside. */
    private static void adviseOnMounts(Context context, List<String> sensorKeys, Diagnostics diagnostics) {
        var body = new BodyDistance(context.robot().footprint());
        for (int sensor = 0; sensor < sensorKeys.size(); sensor++) {
            Pose mount = context.views().get(sensor).mount();
            double outside = body.gap(mount.x(), mount.y());
            if (outside > RestingMargin.NUMERICAL) {
                diagnostics.warn(
                        sensorKeys.get(sensor) + ".mount",
                        "lies " + Numbers.brief(outside)
                                + " m outside the body, which voids the safety guarantee; robot.radius or robot.footprint must hold the sensor too");
            }
        }
    }

    private static void adviseOnRange(Context context, String key, Diagnostics diagnostics) {
        Robot robot = context.robot();
        double speed = robot.maxSpeed();
        double body = robot.footprint().extent(0)
                + new SafetyMargins(context).atRest()
                + context.noise().range()
                - context.view().mount().x();
        double needed = body + speed * context.period() + new SafetyMargins(context).stoppingDistance(speed);
        if (context.view().range() < needed) {
            diagnostics.warn(
                    key + ".range",
                    "too short to drive at max_speed: stopping in sight from " + Numbers.brief(speed)
                            + " m/s takes a range of " + Numbers.brief(needed) + " m, so the robot "
                            + (context.view().range() <= body ? "cannot see past its own body" : "must go slower"));
        }
    }

    /** The start disc must reach to where the cone is as wide as the body, and past the near blind zone. */
    private static void adviseOnStartDisc(Context context, Diagnostics diagnostics) {
        FieldOfView view = context.view();
        double body = BodyShape.of(context.robot().footprint()).halfWidth() + new SafetyMargins(context).atRest();
        double halfAngle = Math.min(Math.PI / 2, view.angle() / 2);
        double flanksInView = view.mount().x() + (body + Math.abs(view.mount().y())) / Math.tan(halfAngle);
        double needed = Math.max(
                Math.hypot(Math.max(0, flanksInView), body), view.mount().x() + view.minRange());
        if (context.mission().startClearRadius() < needed) {
            diagnostics.warn(
                    "mission.start_clear_radius",
                    "too small for this field of view: the sensor sees the whole width of the body only from "
                            + Numbers.brief(needed) + " m on, so "
                            + (context.robot().canPivot()
                                    ? "the robot can leave only if turning on the spot shows it the rest"
                                    : "no first move can be proved safe"));
        }
    }
}
