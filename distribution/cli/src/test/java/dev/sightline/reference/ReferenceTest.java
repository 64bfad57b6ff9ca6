package dev.sightline.reference;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(JsonSchema.of(Workspace.BUILT_IN), InputFormat.JSON);

    @ParameterizedTest
    @CsvSource({"reference,docs/configuration.md", "schema,docs/scenario.schema.json"})
    void theGeneratedDocsAreCurrent(String command, String file) {
        assertThat(new Workspace(Workspace.ROOT).read(file).replace("\r\n", "\n"))
                .withFailMessage("%s is stale. Run: %s", file, ReferencePage.REGENERATE)
                .isEqualTo(Invocation.of(command).out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "planner: a-star\ncontroller: cbf-qp",
                "backend: mavlink",
                "backend: rosbridge\nsensor: depth-image"
            })
    void theSchemaAdmitsOverlaysAndResolvedScenarios(String overlay, @TempDir Path folder) {
        assertThat(SCHEMA.validate("x-note: 1\n" + overlay, InputFormat.YAML)).isEmpty();
        assertThat(SCHEMA.validate(new Workspace(folder).load(overlay).toYaml(), InputFormat.YAML))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "planer: {}",
                "version: 2",
                "robot: {radius: -1}",
                "sensor: {fov_deg: 400}",
                "sensor: {type: sonar}",
                "planner: {type: a-star, iterations: 5}",
                "controller: {nominal: {constraints: [{type: gone}]}}",
                "world: {known: [{type: circle, x: 1, y: 1}]}"
            })
    void theSchemaRefusesMistakes(String yaml) {
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
    }
}
