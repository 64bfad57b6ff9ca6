package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.rover.drive.MessageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares rosapi's list of topics with what the files say, for the doctor. */
final class TopicSurvey {
    /** For rosapi's answer, s. */
    private static final double PATIENCE = 3;

    private static final String MAP = "nav_msgs/OccupancyGrid";

    private final RosbridgeSettings settings;
    private final Map<String, String> types = new TreeMap<>();

    /** Takes the answer of /rosapi/topics. */
    TopicSurvey(RosbridgeSettings settings, JsonNode listing) {
        this.settings = settings;
        for (int i = 0; i < listing.path("topics").size(); i++) {
            types.put(
                    listing.path("topics").path(i).asText(),
                    listing.path("types").path(i).asText().replace("/msg/", "/"));
        }
    }

    /** On a connection of its own, since a subscription would put its topic on the list. */
    static TopicSurvey ask(RosbridgeSettings settings) {
        var answer = new CompletableFuture<JsonNode>();
        var query = new RosbridgeQuery(settings);
        query.call("/rosapi/topics", answer::complete);
        query.run(PATIENCE, answer::isDone);
        return new TopicSurvey(settings, answer.getNow(JsonNodeFactory.instance.missingNode()));
    }

    /** Takes the topics that a mission reads. */
    List<Finding> findings(Collection<Subscription> read) {
        if (types.isEmpty()) {
            return List.of(Finding.note(
                    "topics",
                    "rosapi does not answer, so backend.command_topic and backend.command_type are not checked"));
        }
        List<Finding> findings = new ArrayList<>(List.of(commandTopic()));
        read.stream()
                .sorted(Comparator.comparing(Subscription::topic))
                .map(this::readTopic)
                .forEach(findings::add);
        if (settings.map() == null && !topicsOf(MAP).isEmpty()) {
            findings.add(Finding.note("topics", "backend.map.topic can take the known map from " + topicsOf(MAP)));
        }
        return findings;
    }

    /** Older versions of rosapi list only what is published, so a missing topic proves nothing. */
    private Finding commandTopic() {
        String topic = settings.commandTopic();
        String type = typeOf(topic);
        if (type == null) {
            return Finding.note(
                    "topics",
                    topic + " is not listed; check backend.command_topic" + candidates("geometry_msgs/Twist"));
        }
        String text = topic + " takes " + MessageText.quoted(type);
        return type.equals(settings.commandType().message())
                ? Finding.note("topics", text + ", as backend.command_type says")
                : Finding.problem(
                        "topics",
                        text + "; set "
                                + Arrays.stream(RosbridgeSettings.CommandType.values())
                                        .filter(kind -> kind.message().equals(type))
                                        .map(kind -> "backend.command_type: "
                                                + kind.name()
                                                        .toLowerCase(Locale.ROOT)
                                                        .replace('_', '-'))
                                        .findFirst()
                                        .orElse("backend.command_topic" + candidates("geometry_msgs/Twist")));
    }

    /** Whether its messages come is seen afterwards, so this is only a note. */
    private Finding readTopic(Subscription subscription) {
        String type = typeOf(subscription.topic());
        return Finding.note(
                "topics",
                subscription.type().equals(type)
                        ? subscription.topic() + " is " + type
                        : subscription.topic() + (type == null ? " is not listed" : " is " + MessageText.quoted(type))
                                + "; the key that names it needs a " + subscription.type()
                                + candidates(subscription.type()));
    }

    private String candidates(String type) {
        return topicsOf(type).isEmpty() ? "" : ", such as " + topicsOf(type);
    }

    private String topicsOf(String type) {
        return types.entrySet().stream()
                .filter(topic -> topic.getValue().startsWith(type))
                .map(topic -> MessageText.quoted(topic.getKey()))
                .collect(Collectors.joining(" or "));
    }

    private @Nullable String typeOf(String topic) {
        return types.get(topic.startsWith("/") ? topic : "/" + topic);
    }
}
