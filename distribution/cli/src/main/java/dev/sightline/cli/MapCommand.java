package dev.sightline.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import dev.sightline.world.RosMap;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "map", description = "Print a ROS map's size and its counts of cells as one line of JSON.")
final class MapCommand implements Runnable {
    @Parameters(paramLabel = "MAP.yaml", description = "The map's YAML file.")
    Path file = Path.of("");

    @Mixin
    Console console = new Console();

    @Override
    public void run() {
        RosMap map = RosMap.read(file);
        console.warn(map.warnings());
        OccupancyGrid grid = map.grid();
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("width", grid.width())
                .put("height", grid.height())
                .put("resolution", grid.resolution())
                .put("free", grid.count(Cell.FREE))
                .put("occupied", grid.count(Cell.OCCUPIED))
                .put("unknown", grid.count(Cell.UNKNOWN));
        console.result(line + "\n");
    }
}
