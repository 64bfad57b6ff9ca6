package dev.sightline.planner.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.SetupException;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.Edge;
import java.util.Random;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteeringTest {
    private static final LqrSteering.Settings WEIGHTS = new LqrSteering.Settings(0.25, 0.25);

    /** An edge that integrates exact arcs. */
    private static final class Pen implements Edge {
        private final double maxCurvature;
        private Pose pose;
        private double length;

        Pen(Pose start, double maxCurvature) {
            pose = start;
            this.maxCurvature = maxCurvature;
        }

        @Override
        public double x() {
            return pose.x();
        }

        @Override
        public double y() {
            return pose.y();
        }

        @Override
        public double heading() {
            return pose.heading();
        }

        @Override
        public double speed() {
            return 1;
        }

        @Override
        public double maxCurvature() {
            return maxCurvature;
        }

        @Override
        public double stepLength() {
            return 0.01;
        }

        @Override
        public boolean drive(double step, double curvature) {
            double turn = step * Math.max(-maxCurvature, Math.min(maxCurvature, curvature));
            double chord = turn == 0 ? step : step * Math.sin(turn / 2) / (turn / 2);
            pose = new Pose(
                    x() + chord * Math.cos(heading() + turn / 2),
                    y() + chord * Math.sin(heading() + turn / 2),
                    heading() + turn);
            length += step;
            return length < 100;
        }
    }

    @Test
    void theRiccatiResidualVanishes() {
        Random random = new Random(7);
        for (int trial = 0; trial < 50; trial++) {
            DMatrixRMaj a = RandomMatrices_DDRM.rectangle(3, 3, -2, 2, random);
            DMatrixRMaj b = RandomMatrices_DDRM.rectangle(3, 2, -2, 2, random);
            DMatrixRMaj q = CommonOps_DDRM.diag(1, 2 + trial, 3);
            DMatrixRMaj r = CommonOps_DDRM.diag(0.5, 2);
            DMatrixRMaj p = Riccati.solve(a, b, q, r);
            DMatrixRMaj residual = q.copy();
            CommonOps_DDRM.multAddTransA(a, p, residual);
            CommonOps_DDRM.multAdd(p, a, residual);
            CommonOps_DDRM.multAdd(-1, CommonOps_DDRM.mult(p, b, null), Riccati.gain(a, b, q, r), residual);
            assertThat(NormOps_DDRM.normF(residual)).isLessThan(1e-8 * NormOps_DDRM.normF(p));
            assertThat(MatrixFeatures_DDRM.isPositiveDefinite(p)).isTrue();
        }
    }

    @Test
    void theUnicycleHasItsKnownGainAtSpeedAndNoneAtRest() {
        DMatrixRMaj gain = gainAt(2);
        assertThat(gain.get(1, 1)).isCloseTo(1, within(1e-6));
        assertThat(gain.get(1, 2)).isCloseTo(Math.sqrt(1 + 2 * 2), within(1e-6));
        assertThatThrownBy(() -> gainAt(0)).isInstanceOf(SetupException.class).hasMessageContaining("Riccati");
    }

    private static DMatrixRMaj gainAt(double speed) {
        DMatrixRMaj jacobian = LqrSteering.linearise(new Unicycle(2, 1), speed);
        return Riccati.gain(
                CommonOps_DDRM.extract(jacobian, 0, 3, 0, 3),
                CommonOps_DDRM.extract(jacobian, 0, 3, 3, 5),
                CommonOps_DDRM.identity(3),
                CommonOps_DDRM.identity(2));
    }

    @Test
    void lqrSettlesOnTheTargetsLineAndEndsAbreastOfIt() {
        Pen pen = new Pen(new Pose(0, 0, 1), 1);
        new LqrSteering(WEIGHTS, new Unicycle(1, 1)).steer(pen, 9, -1, 0);
        assertThat(pen.pose.distanceTo(9, -1)).isLessThan(0.01);
        assertThat(pen.heading()).isCloseTo(0, within(0.01));
    }

    @Test
    void theMeanTurnRateIsThatOfTheSaturatedTurn() {
        LqrSteering steering = new LqrSteering(WEIGHTS, new Unicycle(1, 3));
        double headingGain = Math.sqrt(16 + 2 * 4);
        double seconds = 0;
        for (double error = 2; error > 0.2; seconds += 1e-4) {
            error -= 1e-4 * Math.min(3, headingGain * error);
        }
        assertThat(steering.meanTurnRate(2, 0.2, 1, 3)).isCloseTo(1.8 / seconds, within(1e-2));
        assertThat(steering.meanTurnRate(2, 0.6, 1, 0.5)).isEqualTo(0.5);
    }

    @Test
    void dubinsArrivesExactly() {
        SplittableRandom random = new SplittableRandom(8);
        for (int trial = 0; trial < 300; trial++) {
            Pen pen = new Pen(new Pose(0, 0, random.nextDouble(-7, 7)), random.nextDouble(0.5, 2));
            Pose target = new Pose(random.nextDouble(-3, 3), random.nextDouble(-3, 3), random.nextDouble(-3, 3));
            new DubinsSteering().steer(pen, target.x(), target.y(), target.heading());
            assertThat(pen.pose.distanceTo(target.x(), target.y())).isLessThan(1e-5);
            assertThat(Angles.wrap(pen.heading() - target.heading())).isCloseTo(0, within(1e-5));
        }
    }

    /** A straight, a half circle, and turning round on the spot by three arcs, which takes 7 pi / 3. */
    @ParameterizedTest
    @CsvSource({"4, 0, 0, 4", "0, 2, 180, 3.14159", "0, 0, 180, 7.33038"})
    void dubinsTakesTheShortestWord(double x, double y, double headingDeg, double length) {
        Pen pen = new Pen(Pose.ORIGIN, 1);
        new DubinsSteering().steer(pen, x, y, Math.toRadians(headingDeg));
        assertThat(pen.length).isCloseTo(length, within(1e-4));
    }
}
