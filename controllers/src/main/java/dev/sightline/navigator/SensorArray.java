package dev.sightline.navigator;

import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.world.Scan;
import java.util.List;
import java.util.stream.IntStream;

/** A robot's sensors, attached to its backend, in the scenario's order. */
public record SensorArray(List<Sensor> sensors) {

    public SensorArray {
        sensors = List.copyOf(sensors);
    }

    /** The scans that are new at a tick, each marked with its sensor. */
    public List<Scan> read(Tick tick) {
        return IntStream.range(0, sensors.size())
                .boxed()
                .flatMap(index -> sensors.get(index).read(tick).map(scan -> scan.fromSensor(index)).stream())
                .toList();
    }
}
