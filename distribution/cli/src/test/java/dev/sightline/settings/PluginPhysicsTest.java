package dev.sightline.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.Sightline;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.testing.Contracts;
import dev.sightline.fixtures.PhysicsPlugin;
import dev.sightline.fixtures.Workspace;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin's model is honoured or refused, and its simulator is audited. */
class PluginPhysicsTest {
    private static final String POST = "world: {hidden: [{type: circle, x: 3.5, y: 2, radius: 0.2}]}";

    private final Workspace files;
    private final Path plugins;

    PluginPhysicsTest(@TempDir Path folder) {
        files = new Workspace(folder);
        plugins = files.pluginFolder("physics.jar", Map.of(), PhysicsPlugin.class.getName());
    }

    private Sightline room(String overlay) {
        return Sightline.scenario(files.room(), files.write("over.yaml", overlay))
                .plugins(plugins);
    }

    private static double greatest(Trajectory motion, IntToDoubleFunction measure) {
        return IntStream.range(0, motion.size() - 1).mapToDouble(measure).max().orElseThrow();
    }

    @Test
    void aPlanningModelThatGivesNoNumbersIsRefusedUnderAnySteering() {
        assertThatThrownBy(() ->
                        room("planner: {steering: dubins, dynamics: broken}").check())
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("planner.dynamics 'broken'", "NaN");
    }

    @Test
    void aModelThatOutrunsItsOwnSpeedIsRefused() {
        assertThatThrownBy(() -> room("robot: {dynamics: racing}").check())
                .hasMessageContainingAll("robot.dynamics", "along its heading at its speed");
    }

    @Test
    void dubinsPathsKeepToThePlanningModel() {
        Trajectory plan = room("{planner: {steering: dubins, dynamics: wide-turning}, mission: {goal: {y: 3.2}}}")
                .plan()
                .plan()
                .orElseThrow();

        assertThat(greatest(
                        plan,
                        row -> Math.abs(plan.yawRate(row))
                                * (plan.time(row + 1) - plan.time(row))
                                / (plan.arc(row + 1) - plan.arc(row))))
                .isBetween(0.05, 0.5);
    }

    @Test
    void aModelWhoseInputIsNotTheYawRateTurnsAsCommanded() {
        Sightline.Result result = room("{robot: {dynamics: eager}, mission: {start: {heading_deg: 180}}}")
                .run();
        Trajectory run = result.trajectory().orElseThrow();

        assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.REACHED);
        assertThat(greatest(run, row -> Math.abs(run.yawRate(row)))).isBetween(1.3, 1.5 + 1e-6);
    }

    @Test
    void aRobotThatAsksMoreThanItsModelCanDoIsRefused() {
        assertThatThrownBy(() -> room("robot: {dynamics: car}").check())
                .hasMessageContainingAll("0.500 m", "robot.min_turn_radius");
        assertThat(room("robot: {dynamics: car, min_turn_radius: 0.5}").run().outcome())
                .isEqualTo(Outcome.REACHED);
    }

    @Test
    void aPluginsSimulatorHasTheTrueWorldAndTheAudit() {
        Contracts.checkBackend(PhysicsPlugin.Toy::new);
        Sightline.Result seeing = room(POST).set("backend", "toy").run();
        Sightline.Result blind = room(POST)
                .set("backend", "toy")
                .set("controller", "cbf-qp")
                .set("planner", "a-star")
                .set("sensor.mount.heading_deg", "180")
                .run();

        assertThat(seeing.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(seeing.figure("min_clearance_m").orElseThrow()).isBetween(0.05, 0.5);
        assertThat(blind.outcome()).isEqualTo(Outcome.COLLISION);
        assertThat(blind.figure("blind_area_m2").orElseThrow()).isPositive();
    }

    @Test
    void aSensorThatFallsSilentHoldsTheRobotAndIsNamed() {
        Sightline.Result result =
                room("{sensors: [{fov_deg: 70, range: 3}, {type: dying, fov_deg: 10, range: 1}], mission: {time_limit: 60}}")
                        .run();

        assertThat(result.outcome()).isEqualTo(Outcome.FAULT);
        assertThat(result.message()).isEqualTo("sensors[1] has given no scan for 30 s");
        assertThat(result.trajectory().orElseThrow().length()).isBetween(1.0, 3.5);
    }
}
