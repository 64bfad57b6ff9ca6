package dev.sightline.world;

import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.perception.geometry.MovingDisc;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the timed points of movers from a {@link CsvTable}. The rows may come in any order. */
final class TrackCsv {
    private static final CsvTable.Field TIME = new CsvTable.Field("t", "time", "s", false, Mover.LATEST);
    private static final CsvTable.Field ID = new CsvTable.Field("id", "id", "", false, 0);
    private static final CsvTable.Field X = CsvTable.Field.coordinate("x");
    private static final CsvTable.Field Y = CsvTable.Field.coordinate("y");

    private record Entry(MovingDisc.Fix fix, Location at) {}

    private TrackCsv() {}

    /** The points of each id, in order of time. */
    static List<List<MovingDisc.Fix>> read(Path path) {
        Map<String, List<Entry>> byId = new LinkedHashMap<>();
        CsvTable.read(
                path,
                List.of(TIME, ID, X, Y),
                "seconds and metres",
                row -> byId.computeIfAbsent(canonical(row.text(ID)), id -> new ArrayList<>())
                        .add(new Entry(new MovingDisc.Fix(row.number(TIME), row.number(X), row.number(Y)), row.at())));
        var problems = new Problems();
        List<List<MovingDisc.Fix>> tracks = byId.entrySet().stream()
                .map(track -> inOrder(track.getKey(), track.getValue(), problems))
                .toList();
        problems.throwErrors();
        return tracks;
    }

    /** Spreadsheets write 7 as 7.0. */
    private static String canonical(String id) {
        return id.replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    private static List<MovingDisc.Fix> inOrder(String id, List<Entry> entries, Problems problems) {
        entries.sort(Comparator.comparingDouble(entry -> entry.fix().time()));
        for (int i = 1; i < entries.size(); i++) {
            Entry before = entries.get(i - 1);
            Entry entry = entries.get(i);
            if (entry.fix().time() == before.fix().time() && !entry.fix().equals(before.fix())) {
                problems.error(
                        entry.at(),
                        "t",
                        "the id " + Problem.quote(id) + " is somewhere else at the same time on line "
                                + before.at().line());
            }
        }
        return entries.stream().map(Entry::fix).distinct().toList();
    }
}
