package dev.sightline.scenario;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sightline.api.Setting;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Route;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import dev.sightline.settings.Binder;
import dev.sightline.settings.KeyLayers;
import dev.sightline.settings.Registry;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads routes that come while a stack is up. They are checked as a file's are, and take their defaults from {@code mission}. */
public final class RouteRequests {
    private static final Location AT = Location.option("the request");
    private static final List<String> ROUTE_KEYS = List.of("waypoints", "skip_unreachable");

    /** The keys of a request besides the goal's own. */
    record Way(
            @Setting(about = "Places to pass first.", byDefault = "[]")
            List<MissionBlock.Via> waypoints,

            @Setting(about = "Whether to leave out those that cannot be reached.")
            boolean skipUnreachable) {}

    private final double tolerance;
    private final double headingToleranceDeg;
    private final Node.Mapping defaults;

    RouteRequests(JsonNode mission) {
        tolerance = mission.at("/goal/tolerance").asDouble();
        headingToleranceDeg = mission.at("/goal/heading_tolerance_deg").asDouble();
        defaults = (Node.Mapping) YamlReader.parse(
                "{tolerance: " + tolerance + ", heading_tolerance_deg: " + headingToleranceDeg + ", skip_unreachable: "
                        + mission.path("skip_unreachable") + "}",
                Location.DEFAULTS);
    }

    /** The route to a pose. */
    public Route to(Pose pose) {
        return Route.to(
                new Goal(pose.x(), pose.y(), tolerance).facing(pose.heading(), Math.toRadians(headingToleranceDeg)));
    }

    /** A JSON object with the keys of {@code mission.goal}, and {@code waypoints} and {@code skip_unreachable}. Throws {@link InputException}. */
    public Route parse(String json) {
        if (!(YamlReader.parse(normalised(json), AT) instanceof Node.Mapping request)) {
            throw new InputException(AT, "", "expected an object such as {\"x\": 4, \"y\": 2}");
        }
        var problems = new Problems();
        Optional<MissionBlock.Target> goal =
                bind(MissionBlock.Target.class, request, key -> !ROUTE_KEYS.contains(key), problems);
        Optional<Way> way = bind(Way.class, request, ROUTE_KEYS::contains, problems);
        problems.throwErrors();
        return new Route(
                way.orElseThrow().waypoints().stream()
                        .map(MissionBlock.Via::toWaypoint)
                        .toList(),
                goal.orElseThrow().toGoal(),
                way.orElseThrow().skipUnreachable());
    }

    private <R extends Record> Optional<R> bind(
            Class<R> type, Node.Mapping request, Predicate<String> keys, Problems problems) {
        var binder = new Binder(Registry.of(List.of()), problems);
        binder.bind(type, KeyLayers.of(List.of(defaults.keeping(keys), request.keeping(keys))));
        return binder.settingsAt("", type);
    }

    /** JSON with its white space in order is YAML. */
    private static String normalised(String json) {
        try {
            return JsonMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readTree(json.replaceFirst("^\uFEFF", ""))
                    .toPrettyString();
        } catch (JsonProcessingException e) {
            throw new InputException(AT, "", "not JSON: " + e.getOriginalMessage());
        }
    }
}
