package dev.sightline.perception;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Hazard;
import dev.sightline.api.world.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No sensor vouches for what it could not have seen. */
class SensorHeightsTest {
    private static final HeightBand CAMERA = new HeightBand(0.05, 0.4);
    private static final HeightBand PLANE = new HeightBand(0.38, 0.38);
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int BEAMS = 121;

    private double time;

    private static WorldMapper mapper(HeightBand... sensors) {
        List<FieldOfView> views = Stream.of(sensors)
                .map(heights -> new FieldOfView(1.05, 3, 0, Pose.ORIGIN, heights))
                .toList();
        var mission = new Mission(Pose.ORIGIN, new Goal(3, 0, 1), 0.5, 60);
        return new WorldMapper(
                Context.of(new Robot(0.25, 1, 1, 1, 0), views, Noise.NONE, mission, 0.05, 1),
                new Bounds(-6, -6, 6, 6),
                List.of());
    }

    /** Ten scans from a place on the x axis, whose middle beams end at a range. */
    private void look(WorldMapper mapper, int sensor, double x, double range, Hazard hazard, double clear) {
        double[] ranges = new double[BEAMS];
        Arrays.setAll(ranges, beam -> Math.abs(beam - BEAMS / 2) < 10 ? range : NEVER);
        double[] limits = new double[BEAMS];
        Arrays.fill(limits, clear);
        Hazard[] hazards = new Hazard[BEAMS];
        Arrays.fill(hazards, hazard);
        double step = Math.toRadians(0.5);
        for (int i = 0; i < 10; i++) {
            time += 0.05;
            mapper.update(new Scan(time, new Pose(x, 0, 0), -step * (BEAMS - 1) / 2, step, 0, 3, ranges)
                    .clearTo(limits, hazards)
                    .fromSensor(sensor));
        }
    }

    private static boolean hasPointAt(WorldMapper mapper, double x) {
        return mapper.live().obstacles().distance(x, 0, 1) < 0.05;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLaserThatLooksOverABoxDoesNotEraseItOrTakeItForAMover(boolean hasHeight) {
        WorldMapper mapper = mapper(CAMERA, hasHeight ? PLANE : HeightBand.UNSTATED);

        look(mapper, 1, 0, NEVER, Hazard.OBSTACLE, NEVER);
        look(mapper, 0, 0, 1.5, Hazard.OBSTACLE, NEVER);
        look(mapper, 1, 0, NEVER, Hazard.OBSTACLE, NEVER);

        assertThat(hasPointAt(mapper, 1.5)).isTrue();
        assertThat(mapper.live().tracks()).isEmpty();
        look(mapper, 0, 0, NEVER, Hazard.OBSTACLE, NEVER);
        assertThat(hasPointAt(mapper, 1.5))
                .as("once the camera sees that it has gone")
                .isFalse();
    }

    @Test
    void aGlimpseOfABoxThatHasLongStoodThereDoesNotEraseIt() {
        WorldMapper mapper = mapper(CAMERA, HeightBand.UNSTATED);
        look(mapper, 1, 0, NEVER, Hazard.OBSTACLE, NEVER);
        look(mapper, 0, 0, 1.5, Hazard.OBSTACLE, NEVER);
        look(mapper, 0, 0, 1.5, Hazard.OBSTACLE, NEVER);
        lookAway(mapper);

        look(mapper, 0, 0, 1.5, Hazard.OBSTACLE, NEVER);
        lookAway(mapper);

        assertThat(hasPointAt(mapper, 1.5)).isTrue();
    }

    private void lookAway(WorldMapper mapper) {
        time += 3;
        mapper.advance(time, RobotState.atRest(Pose.ORIGIN), Pose.ORIGIN);
    }

    @Test
    void aLaserWithAHeightAddsObstaclesButClearsGroundOnlyWithoutACamera() {
        WorldMapper beside = mapper(CAMERA, PLANE);
        WorldMapper alone = mapper(PLANE);

        look(beside, 1, 0, 2, Hazard.OBSTACLE, NEVER);
        look(alone, 0, 0, 2, Hazard.OBSTACLE, NEVER);

        assertThat(hasPointAt(beside, 2)).isTrue();
        assertThat(beside.live().seen().contains(1, 0)).isFalse();
        assertThat(alone.live().seen().contains(1, 0)).isTrue();
    }

    @Test
    void aBeamThatIsClearOnlyPartOfTheWayNeitherFreesNorErasesBeyond() {
        WorldMapper mapper = mapper(CAMERA);

        look(mapper, 0, 0, 2, Hazard.OBSTACLE, 1.2);
        look(mapper, 0, 0, NEVER, Hazard.OBSTACLE, 1.2);

        assertThat(mapper.live().seen().contains(1.1, 0)).isTrue();
        assertThat(mapper.live().seen().contains(1.25, 0)).isFalse();
        assertThat(hasPointAt(mapper, 2)).isTrue();
    }

    @Test
    void aDropIsErasedOnlyFromAsNearAsItWasFound() {
        WorldMapper mapper = mapper(CAMERA);
        look(mapper, 0, 1, 1, Hazard.DROP, NEVER);

        look(mapper, 0, 0, NEVER, Hazard.OBSTACLE, NEVER);
        assertThat(hasPointAt(mapper, 2)).isTrue();
        look(mapper, 0, 1.1, NEVER, Hazard.OBSTACLE, NEVER);
        assertThat(hasPointAt(mapper, 2)).isFalse();
    }
}
