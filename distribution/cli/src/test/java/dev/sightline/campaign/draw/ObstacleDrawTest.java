package dev.sightline.campaign.draw;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.campaign.draw.ObstacleDraw.Kind;
import dev.sightline.fixtures.Workspace;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plan goes 6 m east, turns left on the spot at the corner of a block, and goes 6 m north. */
class ObstacleDrawTest {
    private static final String CORNER = """
            world:
              bounds: [0, 0, 10, 10]
              known: [{type: polygon, points: [[3, 2.5], [6.5, 2.5], [6.5, 6], [3, 6]]}]
            mission: {start: {x: 1, y: 2}, goal: {x: 7, y: 8}}
            """;
    private static final double BODY = 0.25;
    private static final int SEEDS = 20;
    private static final Trajectory PLAN = plan();

    private final Workspace files;

    ObstacleDrawTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private static Trajectory plan() {
        var rows = new Trajectory.Builder();
        IntStream.rangeClosed(0, 60).forEach(i -> rows.add(i * 0.1, new RobotState(1 + i * 0.1, 2, 0, 1), 0));
        IntStream.rangeClosed(0, 60)
                .forEach(i -> rows.add(7 + i * 0.1, new RobotState(7, 2 + i * 0.1, Math.PI / 2, 1), 0));
        return rows.build();
    }

    private static ObstacleDraw draw(int nearKnown, int ambushes, Kind... kinds) {
        return new ObstacleDraw(
                new ObstacleDraw.NearKnown(nearKnown, 0.3, 0.5),
                new ObstacleDraw.Ambushes(ambushes, 0.1, List.of(kinds)));
    }

    private List<Circle> overSeeds(ObstacleDraw draw, String... overlays) {
        Scenario scenario = files.load(overlays);
        return LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> draw.into(scenario.withSeed(seed), unused -> Optional.of(PLAN)))
                .flatMap(drawn -> drawn.discs().stream())
                .toList();
    }

    private static double gapToBlock(Circle disc) {
        double dx = Math.max(0, Math.max(3 - disc.x(), disc.x() - 6.5));
        double dy = Math.max(0, Math.max(2.5 - disc.y(), disc.y() - 6));
        return Math.hypot(dx, dy) - disc.radius();
    }

    private static double gapToPlan(Circle disc) {
        return IntStream.range(0, PLAN.size())
                .mapToDouble(row -> Math.hypot(PLAN.x(row) - disc.x(), PLAN.y(row) - disc.y()) - disc.radius() - BODY)
                .min()
                .orElseThrow();
    }

    private static void assertSparesBothEnds(Circle disc) {
        assertThat(Math.hypot(disc.x() - 1, disc.y() - 2) - disc.radius()).isGreaterThan(1);
        assertThat(Math.hypot(disc.x() - 7, disc.y() - 8) - disc.radius()).isGreaterThan(0.3 + BODY);
    }

    @Test
    void ambushesTouchThePlannedBodyFromBothSidesAndAreNotSeenFromTheStart() {
        List<Circle> discs = overSeeds(draw(0, 3, Kind.values()), CORNER);
        assertThat(discs).hasSize(3 * SEEDS).allSatisfy(disc -> {
            assertThat(gapToPlan(disc)).isBetween(-BODY - 0.1, -0.015);
            assertThat(gapToBlock(disc)).isNotNegative();
            assertThat(disc.x()).isGreaterThan(4);
            assertSparesBothEnds(disc);
        });
        assertThat(discs).anyMatch(disc -> disc.x() > 7.1).anyMatch(disc -> disc.y() > 3 && disc.x() < 6.9);
    }

    @Test
    void aTurnHidesThemOnItsInside() {
        assertThat(overSeeds(draw(0, 1, Kind.TURN), CORNER)).hasSize(SEEDS).allSatisfy(disc -> {
            assertThat(disc.x()).isBetween(6.6, 6.9);
            assertThat(disc.y()).isBetween(2.0, 2.7);
        });
    }

    @Test
    void aKnownObstacleHidesThemJustRoundItsCorner() {
        assertThat(overSeeds(draw(0, 1, Kind.BEHIND), CORNER)).hasSize(SEEDS).allSatisfy(disc -> {
            assertThat(disc.x()).isBetween(6.6, 7.4);
            assertThat(disc.y()).isBetween(2.5, 4.0);
        });
    }

    @Test
    void noAmbushClosesANarrowPassage() {
        String passage = "world: {known: {1: {type: polygon, points: [[7.35, 2.5], [9, 2.5], [9, 6], [7.35, 6]]}}}";
        assertThat(overSeeds(draw(0, 2, Kind.FLANK), CORNER, passage))
                .hasSize(2 * SEEDS)
                .noneMatch(disc -> disc.y() > 2.8 && disc.y() < 5.7);
    }

    @Test
    void discsNearKnownObstaclesLieAllRoundThemAndDoNotDependOnTheStack() {
        List<Circle> discs = overSeeds(draw(2, 0, Kind.FLANK), CORNER);
        assertThat(discs).hasSize(2 * SEEDS).doesNotHaveDuplicates().allSatisfy(disc -> {
            assertThat(gapToBlock(disc)).isBetween(0.0, 0.501);
            assertSparesBothEnds(disc);
        });
        assertThat(discs)
                .anyMatch(disc -> disc.x() < 3)
                .anyMatch(disc -> disc.x() > 6.5)
                .anyMatch(disc -> disc.y() < 2.5)
                .anyMatch(disc -> disc.y() > 6);
        assertThat(overSeeds(draw(2, 0, Kind.FLANK), CORNER, "planner: a-star")).isEqualTo(discs);
    }

    @Test
    void withNoRoomOrNoPlanNoneIsDrawn() {
        assertThat(overSeeds(draw(1, 1, Kind.FLANK), CORNER, "mission: {start_clear_radius: 12}"))
                .isEmpty();
        assertThat(draw(0, 1, Kind.FLANK)
                        .into(files.load(), unused -> Optional.empty())
                        .discs())
                .isEmpty();
    }
}
