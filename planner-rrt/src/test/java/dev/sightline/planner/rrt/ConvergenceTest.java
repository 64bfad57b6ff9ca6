package dev.sightline.planner.rrt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.planner.PlanningProblems;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search without a given number of iterations. */
class ConvergenceTest {
    private static final Context CONTEXT = PlanningProblems.context(PlanningProblems.ROBOT);

    private static PlanResult plan(@Nullable Integer iterations, PlanRequest request) {
        return new RrtStar(
                        PlanningProblems.settings(iterations, 0.85, null, Objective.TIME, PlanningProblems.LQR),
                        CONTEXT)
                .plan(request);
    }

    /** A 60 m way to the goal, from the east. */
    private static PlanRequest longWay(List<Shape> known, Optional<Trajectory> previous, long seed) {
        var start = new Pose(70, 2, Math.PI);
        Context context = Context.of(
                PlanningProblems.ROBOT,
                CONTEXT.view(),
                Noise.NONE,
                new Mission(start, PlanningProblems.GOAL, 1, 100),
                0.05,
                1);
        return new PlanRequest(
                RobotState.atRest(start),
                PlanningProblems.GOAL,
                new WorldMapper(context, new Bounds(0, -20, 80, 20), known).live(),
                previous,
                seed);
    }

    private static List<Point> placesWestOf(double x, Trajectory plan) {
        return PlanningProblems.states(plan).stream()
                .filter(state -> state.x() < x)
                .map(state -> new Point(state.x(), state.y()))
                .toList();
    }

    @Test
    void itStopsEarlyWithAPathNearlyAsQuick() {
        double converged = 0;
        double thorough = 0;
        int nodes = 0;
        for (int seed = 1; seed <= 8; seed++) {
            PlanRequest request = PlanningProblems.request(PlanningProblems.PILLARS, seed);
            PlanResult early = plan(null, request);
            PlanResult late = plan(1000, request);
            PlanningProblems.assertDrivable(early.trajectory().orElseThrow(), PlanningProblems.ROBOT);
            converged += early.trajectory().orElseThrow().duration();
            thorough += late.trajectory().orElseThrow().duration();
            nodes += late.tree().size() - 2 * early.tree().size();
        }

        assertThat(converged).isLessThan(1.03 * thorough);
        assertThat(nodes)
                .as("by how much the thorough trees are over twice as large")
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aReplanGoesRoundWhatIsNewAndKeepsTheRest(long seed) {
        var farPost = new Circle(30, 2, 1);
        var newPost = new Circle(66, 2, 0.3);
        Trajectory old = plan(null, longWay(List.of(farPost), Optional.empty(), seed))
                .trajectory()
                .orElseThrow();
        PlanRequest request = longWay(List.of(farPost, newPost), Optional.of(old), seed);

        Trajectory mended = plan(null, request).trajectory().orElseThrow();

        PlanningProblems.assertDrivable(mended, PlanningProblems.ROBOT);
        assertThat(PlanningProblems.states(mended))
                .allMatch(state -> state.pose().distanceTo(66, 2) > 0.649);
        assertThat(placesWestOf(50, mended))
                .filteredOn(placesWestOf(50, old)::contains)
                .hasSizeGreaterThan(300);
        assertThat(PlanningProblems.states(plan(null, request).trajectory().orElseThrow()))
                .isEqualTo(PlanningProblems.states(mended));
    }

    @Test
    void aProvisionalReplanLosesLittle() {
        double provisional = 0;
        double thorough = 0;
        for (long seed = 1; seed <= 8; seed++) {
            Trajectory old = plan(null, longWay(List.of(), Optional.empty(), seed))
                    .trajectory()
                    .orElseThrow();
            List<Shape> posts = List.of(new Circle(68.4, 2, 1), new Circle(66, 0, 1), new Circle(66, 4, 1));
            provisional += plan(null, longWay(posts, Optional.of(old), seed))
                    .trajectory()
                    .orElseThrow()
                    .duration();
            thorough += plan(null, longWay(posts, Optional.empty(), seed))
                    .trajectory()
                    .orElseThrow()
                    .duration();
        }

        assertThat(provisional).isLessThan(1.02 * thorough);
    }

    @Test
    void aProvisionalSearchGivesUpSoonerUnlessItsTriesAreGiven() {
        RrtStarSettings free = PlanningProblems.settings(null, 0.85, null, Objective.TIME, PlanningProblems.LQR);
        RrtStarSettings given = PlanningProblems.settings(500, 0.85, null, Objective.TIME, PlanningProblems.LQR);
        OptionalDouble ideal = OptionalDouble.of(10);

        assertThat(vainTries(Budget.forSamples(free, ideal, Budget.Polish.FULL), 0))
                .isEqualTo(128);
        assertThat(vainTries(Budget.forSamples(free, ideal, Budget.Polish.PROVISIONAL), 0))
                .isEqualTo(16);
        assertThat(vainTries(Budget.forSamples(given, OptionalDouble.empty(), Budget.Polish.FULL), 0))
                .isEqualTo(500);
    }

    @Test
    void provisionalShortcutsStopSoonerOnALongPath() {
        RrtStarSettings free = PlanningProblems.settings(null, 0.85, null, Objective.TIME, PlanningProblems.LQR);
        RrtStarSettings given = PlanningProblems.settings(null, 0.85, 200, Objective.TIME, PlanningProblems.LQR);
        OptionalDouble ideal = OptionalDouble.of(10);

        assertThat(vainTries(Budget.forShortcuts(free, ideal, Budget.Polish.PROVISIONAL), 1))
                .isEqualTo(128);
        assertThat(vainTries(Budget.forShortcuts(free, ideal, Budget.Polish.PROVISIONAL), 8))
                .isEqualTo(20);
        assertThat(vainTries(Budget.forShortcuts(free, ideal, Budget.Polish.FULL), 8))
                .isEqualTo(128);
        assertThat(vainTries(Budget.forShortcuts(given, ideal, Budget.Polish.PROVISIONAL), 8))
                .isEqualTo(200);
    }

    private static int vainTries(Budget budget, int edgesEach) {
        int tries = 0;
        while (budget.allows(20)) {
            budget.spend(edgesEach);
            tries++;
        }
        return tries;
    }

    @Test
    void aReplanKeepsNothingThatIsBlockedFartherOn() {
        Trajectory old =
                plan(null, longWay(List.of(), Optional.empty(), 1)).trajectory().orElseThrow();

        Trajectory mended = plan(
                        null, longWay(List.of(new Circle(66, 2, 0.3), new Circle(25, 2, 0.3)), Optional.of(old), 1))
                .trajectory()
                .orElseThrow();

        assertThat(PlanningProblems.states(mended))
                .allMatch(state -> state.pose().distanceTo(25, 2) > 0.649);
    }
}
