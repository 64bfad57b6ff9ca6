package dev.sightline.emulator;

import dev.sightline.api.model.Command;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The part of ArduPilot Rover that a navigator meets: modes, arming, stream rates and guided velocity. Thread-safe. */
final class Autopilot {
    static final int SYSTEM = 1;
    static final int HOLD = 4;
    static final int GUIDED = 15;

    private static final int CUSTOM_MODE_FLAG = 1;
    private static final int ARMED_FLAG = 128;
    private static final int SPEED_AND_YAW_RATE = 1511;
    private static final Set<Integer> BODY_FRAMES = Set.of(8, 9);

    /** The messages that it sends by itself. Until asked, it sends them too seldom to drive by. */
    enum Feed {
        HEARTBEAT(0, 1),
        ATTITUDE(30, 0.5),
        LOCAL_POSITION(32, 0.5),
        DISTANCE_SENSOR(132, 0.5);

        private final int id;
        private final double defaultInterval;

        Feed(int id, double defaultInterval) {
            this.id = id;
            this.defaultInterval = defaultInterval;
        }
    }

    private final MotorController base;
    private final Consumer<String> log;
    private final Map<Feed, Double> intervals = new EnumMap<>(Feed.class);
    private final Map<Feed, Double> lastSent = new EnumMap<>(Feed.class);
    private int mode;
    private boolean armed;

    Autopilot(boolean ready, MotorController base, Consumer<String> log) {
        this.base = base;
        this.log = log;
        this.mode = ready ? GUIDED : HOLD;
        this.armed = ready;
    }

    synchronized Heartbeat heartbeat(boolean px4) {
        return Heartbeat.builder()
                .type(MavType.MAV_TYPE_GROUND_ROVER)
                .autopilot(px4 ? MavAutopilot.MAV_AUTOPILOT_PX4 : MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA)
                .baseMode(EnumValue.create(CUSTOM_MODE_FLAG | (armed ? ARMED_FLAG : 0)))
                .customMode(mode)
                .systemStatus(armed ? MavState.MAV_STATE_ACTIVE : MavState.MAV_STATE_STANDBY)
                .mavlinkVersion(3)
                .build();
    }

    /** Whether a message is due at this time. If so, it counts as sent. */
    synchronized boolean takeTurn(Feed feed, double time) {
        double since = time - lastSent.getOrDefault(feed, Double.NEGATIVE_INFINITY);
        boolean due = since + 1e-6 > intervals.getOrDefault(feed, feed.defaultInterval);
        if (due) {
            lastSent.put(feed, time);
        }
        return due;
    }

    /** As on the real one, a setpoint is ignored in silence unless all is in order. */
    synchronized void steer(SetPositionTargetLocalNed setpoint) {
        if (armed
                && mode == GUIDED
                && isAddressed(setpoint.targetSystem())
                && setpoint.typeMask().value() == SPEED_AND_YAW_RATE
                && BODY_FRAMES.contains(setpoint.coordinateFrame().value())) {
            base.command(new Command(setpoint.vx(), 0 - setpoint.yawRate()));
        }
    }

    static boolean isAddressed(int targetSystem) {
        return targetSystem == 0 || targetSystem == SYSTEM;
    }

    synchronized MavResult execute(CommandLong order) {
        MavCmd command = order.command().entry();
        if (command == MavCmd.MAV_CMD_DO_SET_MODE && ((int) order.param1() & CUSTOM_MODE_FLAG) != 0) {
            switchTo((int) order.param2());
        } else if (command == MavCmd.MAV_CMD_COMPONENT_ARM_DISARM) {
            armed = order.param1() == 1;
            base.stop();
            log.accept(armed ? "armed" : "disarmed");
        } else if (command == MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL) {
            return setInterval((int) order.param1(), order.param2());
        } else {
            return MavResult.MAV_RESULT_UNSUPPORTED;
        }
        return MavResult.MAV_RESULT_ACCEPTED;
    }

    synchronized void switchTo(int next) {
        if (next != mode) {
            mode = next;
            base.stop();
            log.accept("mode " + (next == GUIDED ? "GUIDED" : next == HOLD ? "HOLD" : next));
        }
    }

    /** Zero microseconds mean the default, and a negative number never. */
    private MavResult setInterval(int id, double microseconds) {
        for (Feed feed : Feed.values()) {
            if (feed.id == id) {
                intervals.put(
                        feed,
                        microseconds < 0
                                ? Double.POSITIVE_INFINITY
                                : microseconds == 0 ? feed.defaultInterval : microseconds / 1e6);
                return MavResult.MAV_RESULT_ACCEPTED;
            }
        }
        return MavResult.MAV_RESULT_DENIED;
    }
}
