package dev.sightline.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A row of a trajectory.csv. */
record TruthRow(double time, double x, double y, double speed, double yawRate) {
    /** The whole rows of a file, which may still be growing. */
    static List<TruthRow> readAll(Path file) throws IOException {
        String text = Files.readString(file);
        return text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(cells -> new TruthRow(cells[0], cells[1], cells[2], cells[4], cells[5]))
                .toList();
    }

    boolean isAtRest() {
        return speed == 0 && yawRate == 0;
    }
}
