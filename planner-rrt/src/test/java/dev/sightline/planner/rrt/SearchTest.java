package dev.sightline.planner.rrt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.plan.PlanRequest;
import dev.sightline.planner.PlanningProblems;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    /** The root is at x = 2 and its child at x = 4, both facing east. The sample lies just behind the child. */
    @ParameterizedTest
    @CsvSource({"SOONEST, 2", "CLOSEST, 4"})
    void onlyThePapersNearestTakesANodeThatFacesAway(RrtStarSettings.Nearest rule, double expectedX) {
        RrtStarSettings settings = new RrtStarSettings(
                1,
                1,
                null,
                0.1,
                Objective.TIME,
                RrtStarSettings.Speed.FREE,
                rule,
                0,
                0,
                2.5,
                PlanningProblems.UNICYCLE,
                PlanningProblems.LQR,
                List.of());
        PlannerComponents components =
                PlannerComponents.of(settings, PlanningProblems.context(PlanningProblems.ROBOT), 0.1);
        PlanRequest request = PlanningProblems.request(List.of(), 1);
        SplittableRandom random = new SplittableRandom(1);
        Tree tree = new Tree();
        Search search = new Search(
                components,
                tree,
                new Steerer(components, tree, request),
                new PrimitiveSelector(components, tree, random),
                new Sampler(components, request, null, random),
                null,
                null,
                request.surroundings().obstacles().bounds());
        search.plant(List.of(new MotionPrimitive(4, 2, 0, 1, 2, 1)));

        int node = search.nearest(new Sample(3.5, 2, Double.NaN, 3.5, 2, 0, Rewirer.Effort.FULL));
        assertThat(tree.x(node)).isCloseTo(expectedX, within(0.01));
    }
}
