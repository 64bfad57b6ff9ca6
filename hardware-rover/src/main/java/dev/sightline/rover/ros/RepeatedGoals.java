package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Tells a fresh goal from one that ROS delivers again: a latched topic does so on each subscription, and a publisher
 * may repeat itself. Thread-safe.
 *
 * <p>A goal's stamp serves only as its name, since its sender's clock may be anywhere. Time is counted by the stamps of
 * the odometry on the same connection, so a link that stalls cannot make a latched goal look late enough to be new.
 */
final class RepeatedGoals {
    /** A goal that comes this soon after the subscription is taken for a latched one, s. */
    private static final double SETTLING = 1;

    /** The same for one without a stamp that was heard on an earlier connection, s. */
    private static final double SETTLING_IF_KNOWN = 10;

    /** Copies without a stamp that follow each other this closely are one order, s. ros2 topic pub repeats at 1 Hz. */
    private static final double REPEAT_GAP = 1.5;

    /** A longer step between two odometry stamps is a gap, or a clock that was set, s. */
    private static final double LONGEST_STEP = 0.25;

    private static final int REMEMBERED = 10_000;

    /** What a message is. */
    enum Verdict {
        FRESH,
        /** It came with the subscription, so nobody knows how old it is. */
        LATCHED,
        /** It was heard before. */
        REPEATED,
        /** One more of a run of copies that are being refused. */
        STILL_REPEATED
    }

    /** It leaves out ROS 1's {@code seq}, which a publisher may raise as it delivers a latched message again. */
    private record Identity(String topic, JsonNode stamp, String frame, JsonNode pose) {}

    private record Heard(double time, int connection, Verdict verdict) {}

    /** The least recent comes first. */
    private final Map<Identity, Heard> heard = new LinkedHashMap<>();

    private int connection;
    private double time;
    private double connectedAt;
    private double lastStamp = Double.NaN;

    /** Call it before subscribing. */
    synchronized void noticeConnection() {
        connection++;
        connectedAt = time;
        lastStamp = Double.NaN;
    }

    synchronized void noticeOdometry(double stamp) {
        if (stamp > lastStamp) {
            time += Math.min(stamp - lastStamp, LONGEST_STEP);
        }
        lastStamp = stamp;
    }

    /** Whether the latched goals have had their time to come. */
    synchronized boolean isSettled() {
        return time - connectedAt >= SETTLING;
    }

    /** It remembers the message whatever comes of it: a goal that was refused must not be obeyed later either. */
    synchronized Verdict judge(String topic, JsonNode message) {
        JsonNode stamp = message.at("/header/stamp");
        boolean isStamped = StreamSupport.stream(stamp.spliterator(), false).anyMatch(part -> part.asDouble() != 0);
        var identity = new Identity(isStamped ? "" : topic, stamp, RosFields.frame(message), message.path("pose"));
        Verdict verdict = verdict(heard.remove(identity), isStamped);
        heard.put(identity, new Heard(time, connection, verdict));
        if (heard.size() > REMEMBERED) {
            heard.remove(heard.keySet().iterator().next());
        }
        return verdict;
    }

    private Verdict verdict(@Nullable Heard before, boolean isStamped) {
        if (before != null && before.connection() == connection && time - before.time() < REPEAT_GAP) {
            return before.verdict() == Verdict.FRESH ? Verdict.REPEATED : Verdict.STILL_REPEATED;
        } else if (before != null && isStamped) {
            return Verdict.REPEATED;
        }
        boolean isKnown = before != null && before.connection() != connection;
        return time - connectedAt < (isKnown ? SETTLING_IF_KNOWN : SETTLING) ? Verdict.LATCHED : Verdict.FRESH;
    }
}
