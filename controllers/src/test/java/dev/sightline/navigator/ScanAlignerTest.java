package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A robot drives along x at 1 m/s, and at 0.3 s its localiser moves it to the left. */
class ScanAlignerTest {
    private static final double JUMP = 0.14;

    private final ScanAligner aligner = new ScanAligner(Context.of(
            new Robot(0.25, 1, 1, 1, 0),
            FieldOfView.fromDegrees(70, 3),
            new Noise(0, 0, 0, 0, 0, 0, 0, 0, Noise.Drift.NONE, Optional.of(new Noise.Localisation(0.15, 0.05, 1))),
            new Mission(Pose.ORIGIN, new Goal(3, 0, 0.3), 1, 40),
            0.1,
            1));
    private int cycle;

    private List<ScanAligner.Aligned> step(Scan... scans) {
        double time = cycle / 10.0;
        double y = cycle++ < 3 ? 0 : JUMP;
        var tick = new Tick(time, new RobotState(time, y, 0, 1), 0, Optional.empty(), false, 0, new Pose(0, y, 0));
        return aligner.align(tick, aligner.due(tick, List.of(scans)));
    }

    private List<ScanAligner.Aligned> stepAt(int when, Scan scan) {
        while (cycle < when) {
            step();
        }
        return step(scan);
    }

    private static Scan scan(double time, double x, double y) {
        return new Scan(time, new Pose(x, y, 0), 0, 0.01, 0, 3, new double[] {1, 1});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, JUMP})
    void aLateScanIsPlacedAlikeWithTheCorrectionOrWithoutIt(double y) {
        ScanAligner.Aligned aligned = stepAt(5, scan(0.15, 0.15, y)).get(0);

        assertThat(aligned.scan().origin().distanceTo(0.15, JUMP)).isCloseTo(0, within(1e-9));
        assertThat(aligned.metresOff()).isLessThan(0.005);
        assertThat(aligned.radiansOff()).isZero();
    }

    @Test
    void oneThatAgreesWithNoReadingIsInDoubtByTheWholeJump() {
        assertThat(stepAt(5, scan(0.15, 0.35, 0)).get(0).metresOff()).isCloseTo(JUMP, within(1e-9));
    }

    @Test
    void oneTakenAfterTheJumpIsLeftAlone() {
        Scan scan = scan(0.35, 0.35, JUMP);

        assertThat(stepAt(5, scan)).containsExactly(new ScanAligner.Aligned(scan, 0, 0));
    }

    @Test
    void oneThatIsNewerThanItsTickWaitsForTheFrameThatItMayBeIn() {
        assertThat(stepAt(2, scan(0.25, 0.25, JUMP))).isEmpty();
        assertThat(step().get(0).scan().origin().distanceTo(0.25, JUMP)).isCloseTo(0, within(1e-9));
    }

    @Test
    void oneFromBeforeTheFirstTickIsInNoKnownFrame() {
        assertThat(step(scan(-0.1, 0, 0))).isEmpty();
    }
}
