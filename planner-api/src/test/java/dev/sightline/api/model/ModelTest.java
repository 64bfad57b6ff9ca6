package dev.sightline.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ModelTest {
    private final Robot robot = new Robot(0.25, 1, 0.5, 1.5, 0);

    @Test
    void theDynamicUnicyclesStepMatchesFineIntegration() {
        Dynamics model = new DynamicUnicycle(robot);
        Dynamics generic = new Dynamics() {
            @Override
            public int stateSize() {
                return ROBOT_STATES;
            }

            @Override
            public double inputLimit(int input) {
                return model.inputLimit(input);
            }

            @Override
            public void derivative(double[] state, double input0, double input1, double[] rate) {
                model.derivative(state, input0, input1, rate);
            }
        };
        double[] quick = {1, 2, 0.7, 0.8};
        double[] fine = quick.clone();
        model.step(quick, -0.5, 1.5, 0.1);
        for (int i = 0; i < 100; i++) {
            generic.step(fine, -0.5, 1.5, 0.001);
        }
        assertThat(quick).containsExactly(fine, within(1e-7));
    }

    @Test
    void commandsAreHeldToTheLimits() {
        assertThat(robot.limit(new Command(5, -9), 0.5, 0.1)).isEqualTo(new Command(0.55, -1.5));
        assertThat(robot.limit(new Command(5, 0), 0.99, 0.1).speed()).isEqualTo(1);
        assertThat(robot.limit(Command.STOP, 0.5, 0.1).speed()).isEqualTo(0.45);
    }

    @Test
    void aRobotThatCannotPivotTurnsOnlyWhileItMoves() {
        Robot car = new Robot(0.25, 1, 0.5, 1.5, 2);
        assertThat(car.limit(new Command(0, 1), 0, 0.1).yawRate()).isZero();
        assertThat(car.limit(new Command(1, 1), 1, 0.1).yawRate()).isEqualTo(0.5);
    }

    @Test
    void aPoseComposesWithItsInverseToTheOrigin() {
        Pose pose = Pose.fromDegrees(3, -2, 90);
        Pose ahead = pose.compose(new Pose(1, 0, Math.PI));
        assertThat(new double[] {ahead.x(), ahead.y(), ahead.heading()})
                .containsExactly(new double[] {3, -1, -Math.PI / 2}, within(1e-12));
        assertThat(pose.compose(pose.inverse()).distanceTo(0, 0)).isLessThan(1e-12);
    }

    @Test
    void eachDeclaredErrorOfTheBodyWidensTheMargin() {
        double base = Noise.NONE.margin(robot);
        assertThat(new Noise(0, 0, 0.02, 0, 0, 0).margin(robot)).isCloseTo(base + 0.04, within(1e-12));
        double inexact = new Noise(0, 0, 0, 0, 0.1, 0).margin(robot);
        assertThat(inexact).isGreaterThan(base).isLessThan(new Noise(0, 0, 0, 0, 0.1, 0.2).margin(robot));
    }
}
