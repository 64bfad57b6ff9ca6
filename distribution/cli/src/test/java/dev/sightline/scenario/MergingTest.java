package dev.sightline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.world.Bounds;
import dev.sightline.fixtures.Workspace;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.perception.geometry.Circle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergingTest {
    private final Workspace files;

    MergingTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private static JsonNode tree(Scenario scenario) throws IOException {
        return new YAMLMapper().readTree(scenario.toYaml());
    }

    private static Scenario set(Scenario scenario, String assignment) {
        return scenario.with(List.of(KeyPath.assignment(assignment, Location.option("--set"))));
    }

    @Test
    void blocksMergeByKeyAndListsAreReplaced() {
        Scenario merged = files.load(
                "sensor: {range: 5}\nworld: {known: [{type: circle, x: 7, y: 4, radius: 0.1}]}", "sensor: {range: 4}");
        assertThat(merged.context().view()).isEqualTo(FieldOfView.fromDegrees(70, 4));
        assertThat(merged.known()).containsExactly(new Circle(7, 4, 0.1));
    }

    @Test
    void namingTheDefaultTypeKeepsTheBlock() throws IOException {
        assertThat(tree(files.load("planner: {type: rrt-star}"))
                        .at("/planner/iterations")
                        .asInt())
                .isEqualTo(100);
    }

    @Test
    void anotherTypeReplacesTheBlockWhole() throws IOException {
        JsonNode planner = tree(files.load(
                        "planner: {clearance: 0.33}", "planner: a-star", "planner: {resolution: 0.2}"))
                .get("planner");
        assertThat(planner.get("type").asText()).isEqualTo("a-star");
        assertThat(planner.has("iterations")).isFalse();
        assertThat(planner.get("clearance").asDouble()).isNotEqualTo(0.33);
        assertThat(planner.get("resolution").asDouble()).isEqualTo(0.2);
    }

    @Test
    void aRoverIsOneOverlayAndKeepsTheView() throws IOException {
        Scenario rover = files.load(
                "world: {hidden: [{type: circle, x: 3, y: 1, radius: 0.1}]}",
                "backend: {type: rosbridge}\nsensor: {type: depth-image}");
        assertThat(tree(rover).at("/sensor/fov_deg").asInt()).isEqualTo(70);
        assertThat(rover.warnings()).singleElement().asString().contains("world.hidden: ignored");
        assertThat(tree(files.load("backend: mavlink")).at("/sensor/type").asText())
                .isEqualTo("obstacle-distance");
        assertThat(tree(rover.simulated()).at("/sensor/type").asText()).isEqualTo("depth-image");
        assertThat(tree(files.load("backend: rosbridge", "sensor: {height: 0.3}")
                                .simulated())
                        .at("/sensor")
                        .toString())
                .contains("simulated", "\"height\":0.3");
        assertThat(rover.simulated().warnings()).isEmpty();
    }

    @Test
    void theKeysOfALinksDefaultSensorDoNotReachTheSimulator() throws IOException {
        Scenario rover = files.load("backend: rosbridge\nsensor: {topic: /front, range: 2}");
        assertThat(tree(rover.simulated()).at("/sensor/range").asInt()).isEqualTo(2);
    }

    @Test
    void anEmptyValueGoesBackToTheDefault() {
        assertThat(files.load("seed: 9", "seed:").context().seed()).isEqualTo(1);
    }

    @Test
    void overridesReachIntoLists() {
        Scenario room = files.load();
        assertThat(set(room, "world.known[0].radius=0.2").known()).containsExactly(new Circle(4, 4, 0.2));
        assertThat(set(room, "world.known.1={type: circle, x: 7, y: 4, radius: 0.1}")
                        .known())
                .hasSize(2);
        assertThatThrownBy(() -> set(room, "world.known[3].x=1"))
                .hasMessageContaining("--set: world.known[3]: no such item");
        assertThat(room.known()).containsExactly(new Circle(4, 4, 0.5));
    }

    @Test
    void aPathIsRelativeToTheFileThatNamesIt() {
        Path posts = files.write("else where/posts.csv", "x,y,r\n7,4,0.1\n");
        Path overlay = files.write("else where/over.yaml", "world: {known: [{type: circles, file: posts.csv}]}");
        Scenario scenario = Scenario.load(List.of(files.room(), overlay), List.of(), Workspace.BUILT_IN);
        assertThat(scenario.known()).containsExactly(new Circle(7, 4, 0.1));
        Path fromHere = Path.of("").toAbsolutePath().relativize(posts);
        assertThat(set(files.load(), "world.known=[{type: circles, file: '" + fromHere + "'}]")
                        .known())
                .isEqualTo(scenario.known());
    }

    @Test
    void boundsDefaultToTheKnownMapWithItsYaw() {
        files.map();
        String overlay = "world: {bounds: null, known: [{type: map, file: floor.yaml}]}";
        assertThat(files.load(overlay).bounds()).isEqualTo(new Bounds(0, -1, 8, 5));
        files.write("floor.yaml", Workspace.MAP.replace("[0, -1, 0]", "[6, 0, 1.5707963267948966]"));
        Bounds turned = files.load(overlay, "mission: {start: {x: 4}, goal: {x: 4, y: 6}}")
                .bounds();
        assertThat(new double[] {turned.minX(), turned.minY(), turned.maxX(), turned.maxY()})
                .containsExactly(new double[] {0, 0, 6, 8}, within(1e-9));
    }

    @Test
    void variationsReadNoFileAgainAndAreInTheResolvedScenario() throws IOException {
        Path posts = files.write("posts.csv", "x,y,r\n7,4,0.1\n");
        Scenario scenario = files.load("world: {hidden: [{type: circles, file: posts.csv}]}");
        Files.delete(posts);
        JsonNode varied = tree(scenario.withHidden(List.of(new Circle(3, 1, 1e-4), new Circle(5, 1, 0.1)))
                .withSeed(7));
        assertThat(varied.get("seed").asInt()).isEqualTo(7);
        assertThat(varied.at("/world/hidden").findValuesAsText("type")).containsExactly("circles", "circle", "circle");
        assertThat(varied.at("/world/hidden/1/radius").asDouble()).isEqualTo(1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "a: \"b\" # c", "K\u00fcche \ud83d\ude97", "two\nlines", "1e3"})
    void theResolvedScenarioResolvesToItself(String name) {
        String yaml = files.load()
                .with(List.of(KeyPath.overlay("name", new Node.Scalar(name, Location.DEFAULTS))))
                .toYaml();
        Scenario again = Scenario.load(List.of(files.write("resolved.yaml", yaml)), List.of(), Workspace.BUILT_IN);
        assertThat(again.name()).isEqualTo(name);
        assertThat(again.toYaml()).isEqualTo(yaml);
    }
}
