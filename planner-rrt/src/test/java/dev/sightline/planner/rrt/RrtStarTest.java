package dev.sightline.planner.rrt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Bounds;
import dev.sightline.planner.PlanningProblems;
import dev.sightline.planner.motion.PoseBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RrtStarTest {
    private static Trajectory plan(Planner planner, PlanRequest request) {
        return planner.plan(request).trajectory().orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void theTreeStaysWholeThroughRewiring(Objective objective) {
        RrtStar planner = new RrtStar(
                PlanningProblems.settings(2500, 0.3, 0, objective, PlanningProblems.LQR),
                PlanningProblems.context(PlanningProblems.ROBOT));
        PlanningProblems.assertDrivable(
                plan(planner, PlanningProblems.request(PlanningProblems.PILLARS, 5)), PlanningProblems.ROBOT);
        Tree tree = planner.tree();
        int rewired = 0;
        for (int node = 1; node < tree.size(); node++) {
            Tree.Link link = tree.link(node);
            // Costs that rise strictly along every edge also rule out a cycle.
            assertThat(tree.cost(node)).isGreaterThan(tree.cost(link.parent()));
            assertEdgeJoins(tree, link);
            int end = link.first() + link.count() - 1;
            if (objective == Objective.TIME) {
                assertThat(tree.cost(node)).isCloseTo(tree.poses().time(end), within(1e-9));
            }
            rewired += link.parent() > node ? 1 : 0;
        }
        assertThat(rewired).as("nodes whose parent is younger").isGreaterThan(20);
    }

    /** An edge that was not steered again after its parent moved would not start at the parent. */
    private static void assertEdgeJoins(Tree tree, Tree.Link link) {
        PoseBuffer poses = tree.poses();
        int first = link.first();
        double step = poses.arc(first) - tree.arc(link.parent());
        assertThat(step).isBetween(0.0, 0.1 + 1e-9);
        assertThat(tree.distance(link.parent(), poses.x(first), poses.y(first))).isCloseTo(step, within(5e-4));
        assertThat(poses.heading(first) - tree.heading(link.parent()))
                .isCloseTo(step * poses.curvature(first), within(step > 0 ? 1e-9 : 0.1 + 1e-9));
    }

    @Test
    void aBarrierAloneMakesAKeepOutZoneOrASlowZone() {
        BarrierConstraint keepOut = (x, y, heading, speed, world) -> Math.hypot(x - 5, y - 2) - 1;
        BarrierConstraint slow = (x, y, heading, speed, world) -> 0.3 + Math.max(0, Math.abs(x - 8) - 0.5) - speed;
        Trajectory plan = plan(
                PlanningProblems.rrtStar(PlanningProblems.ROBOT, PlanningProblems.LQR, keepOut, slow),
                PlanningProblems.request(List.of(), 1));
        PlanningProblems.assertDrivable(plan, PlanningProblems.ROBOT);
        assertThat(PlanningProblems.states(plan))
                .allMatch(state -> Math.hypot(state.x() - 5, state.y() - 2) >= 1)
                .allMatch(state -> Math.abs(state.x() - 8) > 0.5 || state.speed() <= 0.3)
                .anyMatch(state -> state.speed() > 0.99);
    }

    @Test
    void aRobotThatCannotPivotKeepsItsTurningRadius() {
        Robot car = new Robot(0.25, 1, 0.5, 1, 1.5);
        PlanningProblems.assertDrivable(
                plan(
                        PlanningProblems.rrtStar(car, PlanningProblems.LQR),
                        PlanningProblems.request(PlanningProblems.PILLARS, 1)),
                car);
    }

    @Test
    void aPlanThatStillHoldsIsNeverTradedForAWorseOne() {
        PlanRequest first = PlanningProblems.request(PlanningProblems.PILLARS, 1);
        Trajectory good = plan(PlanningProblems.rrtStar(PlanningProblems.ROBOT, PlanningProblems.LQR), first);
        Planner idle = new RrtStar(
                PlanningProblems.settings(1, 0, 0, Objective.TIME, PlanningProblems.LQR),
                PlanningProblems.context(PlanningProblems.ROBOT));
        Trajectory again =
                plan(idle, new PlanRequest(first.start(), first.goal(), first.surroundings(), Optional.of(good), 2));
        PlanningProblems.assertDrivable(again, PlanningProblems.ROBOT);
        assertThat(again.duration()).isLessThan(good.duration() + 0.1);
    }

    @Test
    void aSpentTimeBudgetReturnsTheFirstPath() {
        RrtStarSettings many = PlanningProblems.settings(50_000, 0.85, 600, Objective.TIME, PlanningProblems.LQR);
        RrtStarSettings hurried = new RrtStarSettings(
                many.iterations(),
                1,
                1e-9,
                0.1,
                many.objective(),
                many.speed(),
                many.nearest(),
                many.guidance(),
                many.shortcuts(),
                many.maxEdge(),
                many.dynamics(),
                many.steering(),
                many.constraints());
        PlanResult result = new RrtStar(hurried, PlanningProblems.context(PlanningProblems.ROBOT))
                .plan(PlanningProblems.request(PlanningProblems.PILLARS, 1));
        PlanningProblems.assertDrivable(result.trajectory().orElseThrow(), PlanningProblems.ROBOT);
        assertThat(result.tree().size()).isLessThan(1000);
    }

    @Test
    void theIndexFindsTheNearestNodes() {
        SplittableRandom random = new SplittableRandom(6);
        NodeIndex index = new NodeIndex(new Bounds(0, 0, 20, 5), 8);
        List<Pose> nodes = Stream.generate(() -> new Pose(random.nextDouble(20), random.nextDouble(5), 0))
                .limit(1000)
                .toList();
        IntStream.range(0, nodes.size())
                .forEach(node ->
                        index.add(node, nodes.get(node).x(), nodes.get(node).y()));
        for (int trial = 0; trial < 100; trial++) {
            double x = random.nextDouble(-2, 22);
            double y = random.nextDouble(-2, 7);
            assertThat(IntStream.range(0, index.search(x, y, 5)).mapToObj(rank -> nodes.get(index.found(rank))))
                    .isEqualTo(nodes.stream()
                            .sorted(Comparator.comparingDouble(node -> node.distanceTo(x, y)))
                            .limit(5)
                            .toList());
        }
    }
}
