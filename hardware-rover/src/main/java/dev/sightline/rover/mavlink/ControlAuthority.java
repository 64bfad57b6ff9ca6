package dev.sightline.rover.mavlink;

import dev.sightline.api.link.BackendFault;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.Telemetry;
import dev.sightline.rover.drive.WallClock;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Who is in control of the rover: it takes control as far as the file allows, and yields to the operator for good. */
final class ControlAuthority {
    /** MAV_MODE_FLAG_CUSTOM_MODE_ENABLED. */
    private static final int CUSTOM_MODE = 1;

    private static final int ANY_MODE = -1;

    private final MavlinkSettings settings;
    private final Telemetry telemetry;
    private final CommandClient commander;
    private final AtomicInteger holdRequests = new AtomicInteger();
    private volatile long mode = -1;
    private volatile boolean armed;
    private volatile int keptMode = ANY_MODE;
    private volatile boolean keepArmed;
    private volatile boolean yielded;
    private volatile String lastWords = "";
    private boolean enteredGuided;
    private boolean armedIt;

    ControlAuthority(MavlinkSettings settings, Telemetry telemetry, FrameWriter writer) {
        this.settings = settings;
        this.telemetry = telemetry;
        this.commander = new CommandClient(writer, this::hasYielded);
    }

    CommandClient commander() {
        return commander;
    }

    boolean hasYielded() {
        return yielded;
    }

    synchronized void heard(Heartbeat heartbeat) {
        mode = heartbeat.customMode();
        armed = heartbeat.baseMode().flagsEnabled(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED);
        if (holdRequests.get() > 0 && keptMode == RoverMode.GUIDED && mode == RoverMode.HOLD) {
            keptMode = RoverMode.HOLD;
        }
        if (keptMode != ANY_MODE && mode != keptMode) {
            yieldBecause("the rover was switched from " + RoverMode.name(keptMode) + " to " + RoverMode.name(mode));
        } else if (keepArmed && !armed) {
            yieldBecause("the rover was disarmed");
        }
    }

    /** Keeps the autopilot's last complaint, such as a failed arming check, for the error that may follow. */
    void heard(Statustext status) {
        if (status.severity().value()
                <= EnumValue.of(MavSeverity.MAV_SEVERITY_WARNING).value()) {
            lastWords = "; it last said " + MessageText.quoted(status.text());
        }
    }

    private void yieldBecause(String cause) {
        yielded = true;
        telemetry.fail(cause + ", by the operator or a failsafe; Sightline has let go of it" + lastWords);
    }

    /** Returns once the rover is armed and in GUIDED. */
    void take(ComponentAddress autopilot, BooleanSupplier cancelled) {
        if (settings.enterGuided() && mode != RoverMode.GUIDED) {
            enteredGuided = true;
            require(
                    "enter GUIDED",
                    commander.demand(autopilot, MavCmd.MAV_CMD_DO_SET_MODE, CUSTOM_MODE, RoverMode.GUIDED));
        }
        // Arming comes second: in another mode, such as AUTO, an armed rover could drive off.
        await(() -> mode == RoverMode.GUIDED, cancelled, "in GUIDED", settings.enterGuided() ? "" : "enter_guided");
        keptMode = RoverMode.GUIDED;
        if (settings.arm() && !armed) {
            armedIt = true;
            require("arm", commander.demand(autopilot, MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1, 0));
        }
        await(() -> armed, cancelled, "armed", settings.arm() ? "" : "arm");
        keepArmed = true;
    }

    private void require(String action, Optional<String> failure) {
        telemetry.throwIfFailed();
        if (failure.isPresent()) {
            throw new BackendFault("the rover did not " + action + ": " + failure.get() + lastWords);
        }
    }

    /** Waits for a state. {@code unsetKey} is the setting that would have spared the operator the job, if any. */
    private void await(BooleanSupplier reached, BooleanSupplier cancelled, String state, String unsetKey) {
        if (!reached.getAsBoolean() && !unsetKey.isEmpty()) {
            telemetry.warn("waiting for the operator: the rover is not " + state);
        }
        WallClock.await(
                settings.failSafe().startTimeout(),
                () -> reached.getAsBoolean() || cancelled.getAsBoolean() || yielded);
        telemetry.throwIfFailed();
        if (cancelled.getAsBoolean()) {
            throw new BackendFault("stopped while waiting for the rover");
        }
        if (!reached.getAsBoolean()) {
            String remedy = unsetKey.isEmpty()
                    ? ""
                    : "; leave that to Sightline with backend." + unsetKey + ": true, or do it by hand";
            throw new BackendFault("the rover is not " + state + remedy + lastWords);
        }
    }

    /** Asks for HOLD, in which the autopilot ignores the sticks, unless the rover has left GUIDED already. */
    void requestHold(ComponentAddress autopilot) {
        if (keptMode == RoverMode.GUIDED && !yielded) {
            commander.send(
                    autopilot, MavCmd.MAV_CMD_DO_SET_MODE, CUSTOM_MODE, RoverMode.HOLD, holdRequests.getAndIncrement());
        }
    }

    /** Undoes what {@link #take} did itself and sees a requested HOLD through, unless the operator has taken over. */
    void giveBack(ComponentAddress autopilot) {
        keepArmed = false;
        if (armedIt && !yielded) {
            commander
                    .demand(autopilot, MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 0, 0)
                    .filter(why -> armed && !yielded)
                    .ifPresent(why -> telemetry.warn("the rover may still be armed: " + why));
        }
        keptMode = ANY_MODE;
        if ((enteredGuided || holdRequests.get() > 0) && mode == RoverMode.GUIDED && !yielded) {
            commander
                    .demand(autopilot, MavCmd.MAV_CMD_DO_SET_MODE, CUSTOM_MODE, RoverMode.HOLD)
                    .ifPresent(why -> telemetry.warn("the rover may still be in GUIDED: " + why));
        }
    }
}
