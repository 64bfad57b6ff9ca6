package dev.sightline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import dev.sightline.input.InputException;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files give the same result however they were saved, or are refused by name. */
class SavedFormsTest {
    private static final String CSV = "x,y,r\n7,4.125,0.1\n-0.5,4,0.25\n";
    private static final List<Circle> CIRCLES = List.of(new Circle(7, 4.125, 0.1), new Circle(-0.5, 4, 0.25));

    private final Workspace files;

    SavedFormsTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private List<Shape> circles(String csv) {
        files.write("posts.csv", csv);
        return files.load("world: {known: [{type: circles, file: posts.csv}]}").known();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false",
        "windows-1250,false",
        "IBM850,false"
    })
    void encodingsAndLineEnds(String charset, boolean mark) {
        Function<String, byte[]> saved = text -> ((mark ? "\ufeff" : "") + "# K\u00fcche, 70\u00b0\n" + text)
                .replace("\n", "\r\n")
                .getBytes(Charset.forName(charset));
        String text = Workspace.ROOM.replace(
                "radius: 0.5}",
                "radius: 0.5}\n    - {type: circles, file: posts.csv}\n    - {type: map, file: floor.yaml}");
        files.map();
        files.write("posts.csv", CSV);
        Invocation plain = Invocation.of("check", files.write("saved.yaml", text));
        Invocation plainMap = Invocation.of("map", files.map());

        files.write("posts.csv", saved.apply(CSV));
        assertThat(Invocation.of("map", files.write("floor.yaml", saved.apply(Workspace.MAP))))
                .isEqualTo(plainMap);
        Path scenario = files.write("saved.yaml", saved.apply(text));
        assertThat(Invocation.of("check", scenario)).isEqualTo(new Invocation(0, plain.out(), ""));
        assertThat(Scenario.load(List.of(scenario), List.of(), Workspace.BUILT_IN)
                        .known())
                .containsAll(CIRCLES);
    }

    @Test
    void aGuessedLetterInAValueIsNotSilent() {
        Path overlay = files.write("name.yaml", "name: K\u00fcche".getBytes(Charset.forName("windows-1252")));
        Invocation check = Invocation.of("check", files.room(), overlay);
        assertThat(check.out()).contains("K\u00fcche");
        assertThat(check.err()).contains("warning", "name.yaml:1", "Windows-1252");
    }

    @Test
    void anchorsMergeKeysAndQuotedNumbers() {
        Scenario scenario = files.load("""
                x-post: &post {type: circle, x: "7", y: '4.125', radius: &thin 1e-1}
                world:
                  known:
                    - *post
                    - {<<: *post, x: -.5, y: +4., radius: 0.25}
                sensor: {min_range: *thin}
                """);
        assertThat(scenario.known()).isEqualTo(CIRCLES);
        assertThat(scenario.context().view().minRange()).isEqualTo(0.1);
    }

    @Test
    void noBreakSpacesFromAWebPage() {
        assertThat(files.load("sensor:\u00a0\n\u00a0\u00a0range:\u00a05")
                        .context()
                        .view()
                        .range())
                .isEqualTo(5);
    }

    @Test
    void aFileWithNoCirclesIsNotSilent() {
        files.write("posts.csv", "x,y,r\n");
        assertThat(files.load("world: {known: [{type: circles, file: posts.csv}]}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("no circles");
    }

    @Test
    void windowsPathsAndTruthValues() {
        files.map();
        Path map = files.write(
                "my maps/floor.yaml",
                Workspace.MAP
                        .replace("floor.pgm", "..\\floor.pgm")
                        .replace("negate: 0", "negate: False\nmode: Trinary"));
        assertThat(Invocation.of("map", map)).isEqualTo(Invocation.of("map", files.map()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x;y;r\n7;4,125;0,1\n-0,5;4;0,25",
                "sep=;\nX;Y;R;\n7;4.125;0.1;\n-0.5;4;0.25;\n;;;\n",
                "Posts, as measured\n\n x , y , Radius \n\n7 , 4.125 , 0.1\n,,\n-0.5,4,0.25\n",
                "name\tr (m)\ty [m]\tx\n\"a\tb\"\t0.1\t4.125\t7\nc\t2.5E-01\t4\t\u22120.5\n",
                "\"x\",\"y\",\"r\"\r\"7\",\"4,125\",\"0,1\"\r\"-0,5\",\"4\",\"0,25\"\r",
                "name,x,y,r\n# 1,7,4.125,0.1\n# 2,-0.5,4,0.25\n",
                "# x,y,r\n7,4.125,0.1\n# the far one\n-0.5,4,0.25\n"
            })
    void spreadsheets(String csv) {
        assertThat(circles(csv)).isEqualTo(CIRCLES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,y,r/7,4,125,0,1 | posts.csv:2: expected 3 cells
            x;y;r/7;4.5;1/1,250;4;1 | posts.csv:3: ambiguous numbers
            x;y;r/1.234,5;4;1 | posts.csv:2: x: expected a finite number
            title//x,y,r/7,4,0.1//7,4,-1 | posts.csv:6: r: expected a finite number (m), above 0
            x,y,r/#REF!,4,1 | posts.csv:2: x: expected a finite number
            x,y,r/7,4 | posts.csv:2: r: expected a finite number
            x,y,r/7,NaN,1 | posts.csv:2: y: expected a finite number
            x,y,r/7,"4,1 | not valid CSV
            7,4,0.1 | posts.csv:1: expected a header
            x (cm),y (cm),r (cm)/7,4,1 | in metres
            x,y,r,X/7,4,1,2 | twice
            """)
    void whatIsAmbiguousIsRefused(String rows, String message) {
        assertThatThrownBy(() -> circles(rows.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ResourceLock(Resources.LOCALE)
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void localesChangeNoFile(String tag) {
        Function<String, List<String>> run = out -> {
            assertThat(Invocation.of(
                                    "plan",
                                    files.room(),
                                    "--set",
                                    "planner.objective=TIME",
                                    "--out",
                                    files.folder().resolve(out))
                            .status())
                    .isZero();
            return List.of(
                    files.read(out + "/plan.csv"),
                    files.read(out + "/scenario.yaml"),
                    files.read(out + "/summary.json").replaceAll(".*_ms.*", ""));
        };
        List<String> usual = run.apply("usual");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(run.apply("local")).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }
}
