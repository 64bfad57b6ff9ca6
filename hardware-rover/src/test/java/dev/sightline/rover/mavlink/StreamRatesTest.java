package dev.sightline.rover.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.drive.Telemetry;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamRatesTest {
    private static final ComponentAddress AUTOPILOT = new ComponentAddress(1, 1);
    private static final int LOCAL_POSITION_NED = 32;

    private final FrameWriter writer = new FrameWriter(254);
    private final CommandClient commander = new CommandClient(writer, () -> false);
    private double interval = 1;
    private int requests;

    private final class ObedientAutopilot implements Transport {
        @Override
        public int read(byte[] into) {
            return 0;
        }

        @Override
        public void write(byte[] frame) throws IOException {
            var order = (CommandLong)
                    MavlinkConnection.create(new ByteArrayInputStream(frame), OutputStream.nullOutputStream())
                            .next()
                            .getPayload();
            if (order.param1() == LOCAL_POSITION_NED) {
                interval = 1e-6 * order.param2();
                requests++;
            }
            commander.acknowledged(CommandAck.builder()
                    .command(order.command())
                    .result(MavResult.MAV_RESULT_ACCEPTED)
                    .build());
        }

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @CsvSource({"25, 0.5", "25, 0.25", "25, Infinity", "7, 0.5"})
    void aRateThatAGroundStationOverwritesIsRestoredBeforeThePoseGoesStale(double rate, double overwritten) {
        writer.use(new ObedientAutopilot());
        StreamRates rates = new StreamRates(commander, new Telemetry("test://", Fixtures.LIMITS, Fixtures.context()));
        rates.need(LocalPositionNed.class, rate);
        rates.request(AUTOPILOT);
        double last = 0;
        for (int step = 1; step < 2000; step++) {
            double now = 0.01 * step;
            interval = step % 500 == 0 ? overwritten : interval;
            if (now - last >= interval) {
                rates.heard(LocalPositionNed.builder().build(), now);
                last = now;
            }
            rates.renew(AUTOPILOT, now);
            assertThat(now - last).isLessThan(Fixtures.LIMITS.poseTimeout());
        }
        assertThat(requests).as("the first request, and one for each overwrite").isEqualTo(4);
    }
}
