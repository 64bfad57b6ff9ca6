package dev.sightline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
    private final Workspace files;

    MistakesTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private List<String> errors(Object... scenario) {
        Invocation check = Invocation.of(
                Stream.concat(Stream.of("check"), Stream.of(scenario)).toArray());
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.out()).isEmpty();
        assertThat(check.err().lines()).allMatch(line -> line.startsWith("error: "));
        return files.local(check.err()).lines().toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sensor: {rnage: 3} | sensor.rnage: unknown key 'rnage'; did you mean 'range'?
            sensor: {fov: 70} | did you mean 'fov_deg'?
            planer: {} | did you mean 'planner'?
            planner: {type: rrtstar} | planner.type: unknown planner 'rrtstar'; did you mean 'rrt-star'?
            planner: {objective: tiem} | planner.objective: unknown value 'tiem'; did you mean 'time'?
            planner: {constraints: [keep-out]} | needs --plugins
            planner: {constraints: {type: sight}} | planner.constraints: expected a list
            planner: {iterations: 2.5} | planner.iterations: expected a whole number
            planner: {iterations: 2000000000} | planner.iterations: expected a whole number, at least 1, at most
            seed: 1e30 | seed: expected a whole number
            robot: {radius: 0.2, radius: 0.3} | robot.radius: repeated key; it is already set at over.yaml:2
            robot: {radius: .nan} | robot.radius: expected a finite number (m)
            robot: {radius: 1e999} | robot.radius: expected a finite number (m)
            robot: {radius: -1} | but found '-1'
            robot: {radius: 1,5} | write decimals with a point
            robot: {radius: '0,25'} | write decimals with a point
            robot: {radius:0.3} | expected a space after the colon
            robot: [1, 2] | robot: expected a block with radius
            sensor: [1] | sensor: expected a block
            sensor: {fov_deg: 1.22} | sensor.fov_deg: 1.22 looks like radians; expected degrees, such as 70
            sensor: {min_range: 3} | sensor.min_range: expected less than sensor.range
            mission: {start: {x: 4, y: 4}} | mission.start: (4, 4) is inside the obstacle world.known[0] (room.yaml:4)
            mission: {start: {x: 4, y: 3.4}} | is 0.1 m from the obstacle world.known[0]
            mission: {start: {x: 0.1}} | is 0.1 m from a wall
            mission: {goal: {x: 4, y: 4}} | mission.goal: (4, 4) is inside the obstacle
            mission: {goal: {x: 9}} | mission.goal: (9, 2) is out of bounds; expected x from 0 to 8
            world: {bounds: [8, 0, 0, 5]} | world.bounds: expected [xmin, ymin, xmax, ymax]
            world: {bounds: [0, 0, 8000, 5000]} | the limit is 2000 m
            world: {known: [{x: 1}]} | world.known[0]: expected a block with a type, one of: circle
            world: {known: [{type: circle, x: 1, y: 4}]} | world.known[0].radius: missing; expected a finite number (m), above 0
            world: {known: [{type: polygon, points: [[3, 3], [4, 4], [4, 3], [3, 4]]}]} | world.known[0]: the polygon crosses itself
            world: {known: [{type: polygon, points: [[3, 3], [4, 4], [5, 5]]}]} | has no area
            world: {known: [{type: polygon, points: [[3, 3], [4, 4, 1], [5, 3]]}]} | expected [x, y] as points[1]
            world: {known: [{type: map, file: gone.yaml}]} | world.known[0].file: gone.yaml: cannot read it: no such file
            version: 2 | version: format 2 needs a newer Sightline
            name: *gone | the alias *gone needs
            name: "C:\\maps" | write a path with /
            robot: {dynamics: unicycle} | robot.dynamics: 'unicycle' cannot be used: the robot needs a model
            planner: {dynamics: dynamic-unicycle} | is no planning model
            controller: {constraints: [sight]} | has no QP form
            sensor: {type: laser-scan} | sensor: 'laser-scan' cannot be used
            planner: {constraints: [{type: collision-cbf, gamma1: 1, gamma2: 4}]} | planner.constraints[0]: gamma2
            """)
    void aMistakeIsPlacedAndExplained(String overlay, String message) {
        assertThat(errors(files.room(), files.write("over.yaml", "# an overlay\n" + overlay)))
                .anySatisfy(line ->
                        assertThat(line).startsWith("error: over.yaml:2: ").contains(message));
    }

    @Test
    void allAreReportedAtOnceInOrder() {
        String text = Workspace.ROOM
                .replace("radius: 0.5}", "radius: -0.5}\n    - {type: circles, file: gone.csv}")
                .replace("max_speed", "max_sped")
                .replace("fov_deg: 70, range: 3", "fov_deg: 1.2, range: far")
                .replace("goal: {x: 6", "goal: {x: 60")
                .replace("time_limit: 30", "time_limit: 0");
        assertThat(errors(files.write("bad.yaml", text), "--set", "planner.iteratons=5"))
                .map(line -> line.replaceFirst("error: (\\S+ \\S+):.*", "$1"))
                .containsExactly(
                        "bad.yaml:4: world.known[0].radius",
                        "bad.yaml:5: world.known[1].file",
                        "bad.yaml:6: robot.max_sped",
                        "bad.yaml:6: robot.max_speed",
                        "bad.yaml:7: sensor.range",
                        "bad.yaml:7: sensor.fov_deg",
                        "bad.yaml:10: mission.goal",
                        "bad.yaml:11: mission.time_limit",
                        "--set: planner.iteratons");
    }

    @Test
    void filesThatAreNoScenarios() {
        assertThat(errors(files.write("empty.yaml", ""))).hasSize(4).allMatch(line -> line.contains("missing"));
        assertThat(errors(files.write("tabs.yaml", "world:\n\tbounds: []")))
                .singleElement()
                .asString()
                .contains("tabs.yaml:2", "tab");
        assertThat(errors(files.write("two.yaml", "a: 1\n---\nb: 2")))
                .singleElement()
                .asString()
                .contains("two.yaml:3", "one YAML document");
        assertThat(errors(files.write("image.yaml", new byte[] {'P', '5', 0, 1})))
                .singleElement()
                .asString()
                .contains("binary");
        assertThat(errors(files.folder(), "absent.yaml")).hasSize(2);
    }

    @Test
    void placesOnAMap() {
        files.map();
        Path onMap = files.write("over.yaml", "world: {known: [{type: map, file: floor.yaml}]}");
        assertThat(errors(files.room(), onMap, "--set", "mission.start.y=4", "--set", "mission.goal={x: 3, y: 4}"))
                .satisfiesExactly(
                        start -> assertThat(start).contains("mission.start", "inside an obstacle of the map"),
                        goal -> assertThat(goal).contains("mission.goal", "unknown cell", "unknown: free"));
        assertThat(errors(files.room(), onMap, "--set", "mission.start.y=2.9"))
                .singleElement()
                .asString()
                .contains("0.1 m from a blocked cell");
        assertThat(files.load(
                                "world: {known: [{type: map, file: floor.yaml, unknown: free}]}\nmission: {goal: {x: 3, y: 4}}")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aMapsImageIsBlamedOnTheLineThatNamesIt() throws IOException {
        Path map = files.map();
        files.write("floor.pgm", "P5 4 3 255 abcde");
        assertThat(files.local(Invocation.of("map", map).err()))
                .startsWith("error: floor.yaml:1: image: floor.pgm:")
                .contains("truncated");
        Files.delete(files.folder().resolve("floor.pgm"));
        assertThat(files.local(Invocation.of("map", map).err()))
                .startsWith("error: floor.yaml:1: image: floor.pgm:")
                .contains("no such file");
    }

    @Test
    void aStartInAHiddenObstacleIsAnError() {
        assertThatThrownBy(() -> files.load("world: {hidden: [{type: circle, x: 1.2, y: 2, radius: 0.1}]}"))
                .hasMessageContaining("would start inside the obstacle world.hidden[0]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sensor: {range: 0.6} | sensor.range: too short to drive at max_speed
            sensor: {fov_deg: 20} | mission.start_clear_radius: too small for this field of view
            robot: {radius: , footprint: [[1.2, 0], [-0.2, 0.2], [-0.2, -0.2]]} | robot.footprint reaches 1.2 m from the start
            sensor: {mount: {heading_deg: 90}} | does not see straight ahead
            sensor: {mount: {x: 0.3}} | sensor.mount: lies 0.05 m outside the body
            mission: {time_limit: 2} | mission.time_limit: too short
            mission: {goal: {x: 7.8, tolerance: 0.1}} | mission.goal: no point within the tolerance
            world: {hidden: [{type: circle, x: 1, y: 2.8, radius: 0.1}]} | is 0.7 m from the start
            """)
    void checkWarnsOfSettingsThatCannotWork(String overlay, String warning) {
        Invocation check = Invocation.of("check", files.room(), files.write("over.yaml", overlay));
        assertThat(check.status()).isZero();
        assertThat(check.err().lines())
                .singleElement()
                .asString()
                .startsWith("warning: ")
                .contains(warning);
    }

    @Test
    void onlyDebugShowsAStackTrace() {
        assertThat(Invocation.of("check", "absent.yaml", "--debug").err()).contains("\tat dev.sightline");
        assertThat(Invocation.of("--debug", "check", "absent.yaml").err()).contains("\tat dev.sightline");
    }
}
