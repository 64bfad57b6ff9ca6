package dev.sightline.planner.rrt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.plan.PlanRequest;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.planner.PlanningProblems;
import dev.sightline.planner.grid.FreeSpace;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CreepTest {
    /** A wall across the room at x = 6, with a door of 0.85 m at y = 5. */
    private static final List<Shape> WALL = IntStream.rangeClosed(0, 150)
            .filter(i -> Math.abs(i - 50) >= 5)
            .<Shape>mapToObj(i -> new Circle(6, i / 10.0, 0.075))
            .toList();

    @Test
    void aStalledTreeIsTakenThroughADoorWithNoSampleAtAll() {
        PlannerComponents components = PlannerComponents.of(
                PlanningProblems.settings(null, 0.85, null, Objective.TIME, PlanningProblems.LQR),
                PlanningProblems.context(PlanningProblems.ROBOT),
                0.1);
        PlanRequest request = PlanningProblems.request(WALL, 1);
        GuidePath guide = new GuideFinder(components, request).find().orElseThrow();
        FreeSpace space = components.freeSpace(request.surroundings());
        var tree = new Tree();
        var steerer = new Steerer(components, tree, request);
        var selector = new PrimitiveSelector(components, tree, new SplittableRandom(1));
        steerer.setSlowest(components.limits().crawl());
        selector.free();
        var creep = new Creep(tree, steerer, selector, guide, space, Creep.HURRIED);
        Runnable vainSample = () -> creep.afterSample(node -> guide.notice(tree.x(node), tree.y(node)));

        IntStream.range(0, 20).forEach(sample -> vainSample.run());
        assertThat(tree.size()).as("before it has stalled").isOne();
        IntStream.range(0, 400).forEach(sample -> vainSample.run());

        int arrival = IntStream.range(0, tree.size())
                .filter(node -> tree.link(node).arrives())
                .findFirst()
                .orElseThrow();
        PlanningProblems.assertDrivable(steerer.extract(arrival).orElseThrow(), PlanningProblems.ROBOT);
    }
}
