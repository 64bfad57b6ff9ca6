package dev.sightline.rover.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.rover.drive.FailSafe;
import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.drive.OdometryFrame;
import dev.sightline.rover.drive.Telemetry;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.util.EnumValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Taking and giving back control, against an autopilot that answers at once. */
@Timeout(60)
class ControlAuthorityTest {
    private static final ComponentAddress AUTOPILOT = new ComponentAddress(1, 1);
    private static final int MANUAL = 0;
    private static final FailSafe IMPATIENT = new FailSafe(0.3, 0.5, 0.1, 3, 0.15, 10, 0.01);

    private final Telemetry telemetry = new Telemetry("test://", Fixtures.LIMITS, Fixtures.context());
    private final FrameWriter writer = new FrameWriter(254);
    private final List<CommandLong> received = new ArrayList<>();
    private ControlAuthority authority;
    private MavCmd refused;
    private int mode = MANUAL;
    private boolean armed;

    private void connect(boolean allowed) {
        var settings = new MavlinkSettings(
                "tcp://127.0.0.1:1", allowed, allowed, 0, 254, 25, OdometryFrame.START, false, IMPATIENT);
        authority = new ControlAuthority(settings, telemetry, writer);
        writer.use(new Transport() {
            @Override
            public int read(byte[] into) {
                return 0;
            }

            @Override
            public void write(byte[] frame) throws IOException {
                obey((CommandLong)
                        MavlinkConnection.create(new ByteArrayInputStream(frame), OutputStream.nullOutputStream())
                                .next()
                                .getPayload());
            }

            @Override
            public void close() {}
        });
        beat();
    }

    private void obey(CommandLong order) {
        received.add(order);
        boolean refuses = order.command().entry() == refused;
        if (refuses) {
            authority.heard(Statustext.builder()
                    .severity(MavSeverity.MAV_SEVERITY_CRITICAL)
                    .text("PreArm: no fix")
                    .build());
        } else if (order.command().entry() == MavCmd.MAV_CMD_DO_SET_MODE) {
            mode = (int) order.param2();
        } else {
            armed = order.param1() == 1;
        }
        beat();
        MavResult result = refuses ? MavResult.MAV_RESULT_FAILED : MavResult.MAV_RESULT_ACCEPTED;
        authority
                .commander()
                .acknowledged(CommandAck.builder()
                        .command(order.command())
                        .result(result)
                        .build());
    }

    private void beat() {
        authority.heard(Heartbeat.builder()
                .customMode(mode)
                .baseMode(EnumValue.create(armed ? 129 : 1))
                .build());
    }

    @Test
    void aRefusalToArmQuotesTheAutopilotAndIsNeverForced() {
        refused = MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
        connect(true);
        assertThatThrownBy(() -> authority.take(AUTOPILOT, () -> false))
                .hasMessageContainingAll("did not arm", "FAILED", "PreArm: no fix");
        authority.giveBack(AUTOPILOT);
        assertThat(mode).isEqualTo(RoverMode.HOLD);
        assertThat(received)
                .filteredOn(order -> order.command().entry() == refused)
                .isNotEmpty()
                .allMatch(order -> order.param2() == 0);
    }

    @Test
    void aRoverThatRefusesGuidedIsNeitherArmedNorTakenOutOfItsMode() {
        refused = MavCmd.MAV_CMD_DO_SET_MODE;
        connect(true);
        assertThatThrownBy(() -> authority.take(AUTOPILOT, () -> false)).hasMessageContaining("did not enter GUIDED");
        authority.giveBack(AUTOPILOT);
        assertThat(received).hasSize(1);
    }

    @Test
    void waitsForTheOperatorAndCommandsNothingUnlessAllowed() {
        connect(false);
        telemetry.warnTo(waiting -> {
            mode = RoverMode.GUIDED;
            armed = waiting.contains("not armed");
            beat();
        });
        authority.take(AUTOPILOT, () -> false);
        authority.giveBack(AUTOPILOT);
        assertThat(armed).isTrue();
        assertThat(received).isEmpty();
    }

    @Test
    void anOperatorWhoNeverComesIsToldOfTheSetting() {
        connect(false);
        assertThatThrownBy(() -> authority.take(AUTOPILOT, () -> false))
                .hasMessageContainingAll("not in GUIDED", "backend.enter_guided");
        assertThat(received).isEmpty();
    }

    @Test
    void aRequestedHoldIsNotTakenForTheOperatorWhoMayThenTakeOver() {
        connect(true);
        authority.take(AUTOPILOT, () -> false);
        received.clear();
        authority.requestHold(AUTOPILOT);
        assertThat(mode).isEqualTo(RoverMode.HOLD);
        assertThat(authority.hasYielded()).isFalse();
        mode = MANUAL;
        beat();
        authority.requestHold(AUTOPILOT);
        authority.giveBack(AUTOPILOT);
        assertThat(received).hasSize(1);
    }

    @Test
    void aHoldThatDidNotTakeIsDemandedAtTheEndEvenIfTheOperatorChoseGuided() {
        mode = RoverMode.GUIDED;
        armed = true;
        connect(false);
        authority.take(AUTOPILOT, () -> false);
        refused = MavCmd.MAV_CMD_DO_SET_MODE;
        authority.requestHold(AUTOPILOT);
        refused = null;
        authority.giveBack(AUTOPILOT);
        assertThat(mode).isEqualTo(RoverMode.HOLD);
    }

    @ParameterizedTest
    @CsvSource({"0, true, switched from GUIDED to MANUAL", "15, false, disarmed"})
    void yieldsForGoodEvenIfTheOperatorSwitchesBack(int operatorsMode, boolean staysArmed, String cause) {
        connect(true);
        authority.take(AUTOPILOT, () -> false);
        received.clear();
        mode = operatorsMode;
        armed = staysArmed;
        beat();
        mode = RoverMode.GUIDED;
        armed = true;
        beat();
        assertThatThrownBy(telemetry::throwIfFailed).hasMessageContaining(cause);
        authority.giveBack(AUTOPILOT);
        assertThat(authority.hasYielded()).isTrue();
        assertThat(received).isEmpty();
    }
}
