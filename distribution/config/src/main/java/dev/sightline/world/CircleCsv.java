package dev.sightline.world;

import dev.sightline.input.InputException;
import dev.sightline.perception.geometry.Circle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads circles from a {@link CsvTable}. */
public final class CircleCsv {
    /** The most circles in a file, and the most obstacles in a world. */
    public static final int MAX_CIRCLES = 200_000;

    private static final CsvTable.Field X = CsvTable.Field.coordinate("x");
    private static final CsvTable.Field Y = CsvTable.Field.coordinate("y");
    private static final CsvTable.Field RADIUS = new CsvTable.Field("r", "radius", "m", true, Obstacle.FAR);

    private CircleCsv() {}

    static List<Circle> read(Path path) {
        List<Circle> circles = new ArrayList<>();
        CsvTable.read(path, List.of(X, Y, RADIUS), "metres", row -> {
            if (circles.size() == MAX_CIRCLES) {
                throw new InputException(row.at(), "", "more than the limit of " + MAX_CIRCLES + " circles");
            }
            circles.add(new Circle(row.number(X), row.number(Y), row.number(RADIUS)));
        });
        return circles;
    }
}
