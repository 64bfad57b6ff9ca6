package dev.sightline.api;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.control.Decision;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.Rows;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.testing.Contracts;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The kit passes sound parts, and names what is wrong with each of a set of broken ones. */
class ContractsTest {
    /** Keeps the robot west of x = 6. */
    private static class Fence implements BarrierConstraint {
        @Override
        public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
            return 6 - x;
        }
    }

    private static void fails(Runnable check, String promise) {
        assertThatThrownBy(check::run).isInstanceOf(AssertionError.class).hasMessageContaining(promise);
    }

    private static void barrierFails(BarrierConstraint barrier, String promise) {
        fails(() -> Contracts.checkConstraint(context -> barrier), promise);
    }

    /** A fence whose rows are altered. */
    private static BarrierConstraint fence(UnaryOperator<Rows> alter) {
        return new Fence() {
            @Override
            public void addRows(RobotState state, Dynamics model, Surroundings surroundings, Rows rows) {
                super.addRows(state, model, surroundings, alter.apply(rows));
            }
        };
    }

    @Test
    void theDerivedFormsKeepTheContract() {
        assertThatCode(() -> {
                    Contracts.checkConstraint(context -> new Fence());
                    Contracts.checkConstraint(context -> (x, y, heading, speed, world) -> 0.5 - speed);
                })
                .doesNotThrowAnyException();
    }

    @Test
    void findsBadBarriers() {
        barrierFails((x, y, heading, speed, world) -> Math.sqrt(6 - x), "finite");
        barrierFails((x, y, heading, speed, world) -> 1, "edge of the safe set");
        barrierFails((x, y, heading, speed, world) -> 6 - x + speed, "when the speed does");
        var calls = new AtomicInteger();
        barrierFails((x, y, heading, speed, world) -> 6 - x + 1e-9 * calls.incrementAndGet(), "repeatable");
    }

    @Test
    void findsWrongRows() {
        barrierFails(fence(rows -> (a, omega, constant) -> rows.add(a, -omega, constant)), "finite differences");
        barrierFails(fence(rows -> (a, omega, constant) -> rows.add(a, omega, constant + 2)), "obey the rows");
        barrierFails(fence(rows -> (a, omega, constant) -> {}), "finite differences");
    }

    @Test
    void findsASteeringFormThatLetsAllPass() {
        barrierFails(
                new Fence() {
                    @Override
                    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
                        return branch.size();
                    }
                },
                "in the safe set");
    }

    @Test
    void findsAStepThatDisagreesWithItsDerivative() {
        fails(
                () -> Contracts.checkDynamics(context -> new Dynamics() {
                    @Override
                    public int stateSize() {
                        return ROBOT_STATES;
                    }

                    @Override
                    public double inputLimit(int input) {
                        return 1;
                    }

                    @Override
                    public void derivative(double[] state, double accel, double yawRate, double[] rate) {
                        context.dynamics().derivative(state, accel, yawRate, rate);
                    }

                    @Override
                    public void step(double[] state, double accel, double yawRate, double seconds) {
                        context.dynamics().step(state, accel, -yawRate, seconds);
                    }
                }),
                "finite differences");
    }

    @Test
    void findsBadSteering() {
        fails(() -> Contracts.checkSteering(context -> (edge, x, y, heading) -> {}), "half way");
        fails(() -> Contracts.checkSteering(context -> (edge, x, y, heading) -> edge.drive(1, 0)), "stepLength");
    }

    @Test
    void findsBadControllers() {
        fails(
                () -> Contracts.checkController(context -> (state, progress, world) -> Decision.nominal(Command.STOP)),
                "the end");
        fails(
                () -> Contracts.checkController(context -> {
                    var calls = new AtomicInteger();
                    return (state, progress, world) -> Decision.nominal(new Command(0.01 * calls.incrementAndGet(), 0));
                }),
                "hasMemory");
    }

    @Test
    void findsAPlanThatJumps() {
        fails(
                () -> Contracts.checkPlanner(context -> new Planner() {
                    @Override
                    public PlanResult plan(PlanRequest request) {
                        var end = new RobotState(
                                request.goal().x(), request.goal().y(), 0, 0);
                        return PlanResult.found(
                                new Trajectory.Builder()
                                        .add(0, request.start(), 0)
                                        .add(0.1, end, 0)
                                        .build(),
                                SearchTree.EMPTY);
                    }

                    @Override
                    public double clearance() {
                        return 0;
                    }
                }),
                "continuous");
    }

    @Test
    void findsUnmarkedSettings() {
        record Bare(double gain) {}
        fails(
                () -> Contracts.checkPlugin(new Plugin() {
                    @Override
                    public List<Factory<?, BarrierConstraint>> constraints() {
                        return List.of(
                                new Factory<>("fence", "A fence.", Bare.class, (settings, context) -> new Fence()));
                    }
                }),
                "@Setting");
    }
}
