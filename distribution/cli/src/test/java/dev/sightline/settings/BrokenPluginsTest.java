package dev.sightline.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Factory;
import dev.sightline.api.Factory.NoSettings;
import dev.sightline.api.Plugin;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ProbePlugin;
import dev.sightline.fixtures.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each is told in a plain sentence, with exit status 2, and nothing is run or written. */
public class BrokenPluginsTest {
    public static final class Usurper implements Plugin {
        @Override
        public List<Factory<?, BarrierConstraint>> constraints() {
            return List.of(new Factory<>(
                    "sight", "Another.", NoSettings.class, (settings, context) -> (x, y, heading, speed, world) -> 1));
        }
    }

    public static final class FailsAtLoad implements Plugin {
        public FailsAtLoad() {
            throw new IllegalStateException("no licence");
        }
    }

    public static final class LacksALibrary implements Plugin {
        @Override
        public List<Factory<?, Sensor>> sensors() {
            throw new NoClassDefFoundError("org/example/Library");
        }
    }

    public static final class Unmarked implements Plugin {
        public record Settings(double gain) {}

        @Override
        public List<Factory<?, BarrierConstraint>> constraints() {
            return List.of(new Factory<>(
                    "bare", "Bare.", Settings.class, (settings, context) -> (x, y, heading, speed, world) -> 1));
        }
    }

    private final Workspace files;

    BrokenPluginsTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private String refusal(Path plugins, String constraint) {
        Path out = files.folder().resolve("out");
        Invocation run = Invocation.of(
                "run",
                files.room(),
                "--plugins",
                plugins,
                "--set",
                "planner.constraints=[" + constraint + "]",
                "--out",
                out);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().startsWith("error: ");
        assertThat(out).doesNotExist();
        return run.err();
    }

    private Path folderWith(Class<? extends Plugin> plugin) {
        return files.pluginFolder("broken.jar", Map.of(), plugin.getName());
    }

    @Test
    void missing() {
        assertThat(refusal(files.folder().resolve("absent"), "sight")).contains("no such folder");
        assertThat(refusal(files.folder(), "pond")).contains("unknown constraint 'pond'", "--plugins");
        assertThat(refusal(files.pluginFolder("typo.jar", Map.of(), "org.example.Gone"), "sight"))
                .contains("typo.jar", "org.example.Gone cannot be loaded");
    }

    @Test
    void doublyNamed() {
        assertThat(refusal(folderWith(Usurper.class), "sight"))
                .contains("'sight' is offered twice", "Usurper", "ConstraintsPlugin");
    }

    @Test
    void twoVersionsOfOnePlugin() {
        files.pluginFolder("probe-1.jar", Map.of(), ProbePlugin.class.getName());
        assertThat(refusal(files.pluginFolder("probe-2.jar", Map.of(), ProbePlugin.class.getName()), "sight"))
                .contains("probe-1.jar", "probe-2.jar", "remove one");
    }

    @Test
    void brokenAtLoad() {
        assertThat(refusal(folderWith(FailsAtLoad.class), "sight")).contains("broken.jar", "no licence");
        assertThat(refusal(folderWith(LacksALibrary.class), "sight")).contains("needs the class org/example/Library");
        assertThat(refusal(folderWith(Unmarked.class), "bare")).contains("'gain' is not marked @Setting");
        assertThat(refusal(files.write("junk/half.jar", "PK").getParent(), "sight"))
                .contains("half.jar: cannot read it as a jar");
    }

    @Test
    void builtForANewerJava() throws IOException {
        try (InputStream in = Usurper.class.getResourceAsStream("BrokenPluginsTest$Usurper.class")) {
            byte[] bytes = in.readAllBytes();
            bytes[7] = 120; // the major version
            assertThat(refusal(
                            files.pluginFolder("new.jar", Map.of("org/example/New.class", bytes), "org.example.New"),
                            "sight"))
                    .contains("new.jar", "newer Java");
        }
    }

    @Test
    void brokenWhenBuilt() {
        assertThat(refusal(folderWith(ProbePlugin.class), "dud"))
                .contains("planner.constraints[0]: 'dud' failed while it was being built", "no fuse");
    }
}
