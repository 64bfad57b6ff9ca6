package dev.sightline.serve;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.input.Numbers;
import dev.sightline.mission.Summary;
import java.util.List;
import java.util.Locale;

/** A service's status, as HTTP and ROS give it. */
final class StatusJson {
    static final ObjectMapper MAPPER = new ObjectMapper();

    /** Millimetres, and thousandths of a degree. */
    private static final int DECIMALS = 3;

    private StatusJson() {}

    static ObjectNode of(NavigationStatus status, String message, Tick tick, double uptime) {
        RobotState robot = tick.state();
        ObjectNode json = MAPPER.createObjectNode()
                .put("version", ServiceLog.VERSION)
                .put("t", Numbers.round(tick.time(), DECIMALS))
                .put("uptime", uptime)
                .put("route", status.routeNumber())
                .put("phase", name(status.phase()))
                .put("outcome", status.outcome().map(StatusJson::name).orElse(null))
                .put("message", message);
        json.putObject("robot")
                .put("x", Numbers.round(robot.x(), DECIMALS))
                .put("y", Numbers.round(robot.y(), DECIMALS))
                .put("heading_deg", degrees(robot.heading()))
                .put("speed", Numbers.round(robot.speed(), DECIMALS));
        json.set("goal", status.route().map(route -> goal(route.goal())).orElse(null));
        json.set(
                "waypoints",
                MAPPER.valueToTree(
                        Summary.describe(status.route().map(Route::waypoints).orElse(List.of()), status.visits())));
        return json;
    }

    static ObjectNode goal(Goal goal) {
        return MAPPER.createObjectNode()
                .put("x", goal.x())
                .put("y", goal.y())
                .put("tolerance", goal.tolerance())
                .put(
                        "heading_deg",
                        goal.heading().map(way -> degrees(way.angle())).orElse(null));
    }

    static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static double degrees(double radians) {
        return Numbers.round(Math.toDegrees(radians), DECIMALS);
    }
}
