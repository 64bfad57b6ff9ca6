package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

final class SensorContract {
    private static final int CYCLES = 40;
    private static final Command CREEP = new Command(0.1, 0.5);

    private SensorContract() {}

    static void check(Function<Context, Sensor> maker, Function<Context, Backend> backend) {
        List<Double> readings = readings(maker, backend);
        require(!readings.isEmpty(), "a scan comes within " + CYCLES + " cycles");
        require(isRealTime(backend) || readings.equals(readings(maker, backend)), "scans are repeatable");
    }

    private static boolean isRealTime(Function<Context, Backend> maker) {
        try (Backend backend = maker.apply(TestWorld.CONTROL)) {
            return backend.isRealTime();
        }
    }

    private static List<Double> readings(Function<Context, Sensor> maker, Function<Context, Backend> backendMaker) {
        List<Double> readings = new ArrayList<>();
        Sensor sensor = maker.apply(TestWorld.CONTROL);
        try (Backend backend = backendMaker.apply(TestWorld.CONTROL)) {
            sensor.attach(backend);
            backend.start();
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                Tick tick = backend.awaitTick();
                sensor.read(tick).ifPresent(scan -> {
                    checkScan(scan, tick);
                    IntStream.range(0, scan.size()).forEach(beam -> readings.add(scan.range(beam)));
                });
                backend.send(CREEP);
            }
        }
        return readings;
    }

    private static void checkScan(Scan scan, Tick tick) {
        Pose origin = scan.origin();
        require(
                finite(scan.time(), origin.x(), origin.y(), origin.heading(), scan.bearing(0), scan.maxRange()),
                "a scan's time, origin, bearings and range are finite",
                tick);
        require(
                scan.time() <= tick.time() + TestWorld.CONTROL.period(),
                "a scan is not from the future",
                tick,
                scan.time());
        require(
                scan.minRange() >= 0 && scan.minRange() < scan.maxRange(),
                "a scan's least range is from zero to below its greatest",
                tick);
    }
}
