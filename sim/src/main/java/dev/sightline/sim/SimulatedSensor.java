package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.RangeProbe;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.world.Scan;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Casts a fan of beams each cycle, and spoils the readings as a real sensor does. */
final class SimulatedSensor implements Sensor {
    static final String TYPE = "simulated";

    /** A beam is on an edge when its neighbour reaches this much farther, m. */
    private static final double EDGE_STEP = 0.3;

    private final SimPlugin.SensorSettings settings;
    private final FieldOfView view;
    private final Noise noise;
    private final SplittableRandom random;
    private final double[] truth;
    private final double[] ranges;
    private final BoundedError rangeBias;
    private boolean atWorst;
    private @Nullable RangeProbe probe;

    SimulatedSensor(Context context, SimPlugin.SensorSettings settings) {
        this.settings = settings;
        view = context.view();
        noise = context.noise();
        // Each of several sensors has errors of its own.
        random = new SplittableRandom(context.seed() + ((long) context.views().indexOf(view) << Integer.SIZE))
                .split()
                .split();
        ranges = new double[(int) Math.ceil(view.angle() / Math.toRadians(settings.beamSpacingDeg()) - 1e-9) + 1];
        truth = new double[ranges.length];
        rangeBias = BoundedError.persistent(ErrorMode.WORST, false, random);
    }

    @Override
    public void attach(Backend backend) {
        atWorst = backend.service(Simulator.class)
                .filter(simulator -> simulator.errors() == ErrorMode.WORST)
                .isPresent();
        probe = backend.service(RangeProbe.class)
                .orElseThrow(
                        () -> new SetupException("the sensor 'simulated' needs a simulator; this backend's own is '"
                                + backend.defaultSensor() + "'"));
    }

    @Override
    public Optional<Scan> read(Tick tick) {
        RangeProbe rays = Objects.requireNonNull(probe, "the sensor is not attached");
        double step = view.angle() / (ranges.length - 1);
        for (int beam = 0; beam < ranges.length; beam++) {
            truth[beam] = rays.cast(beam * step - view.angle() / 2, view.range());
        }
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = reading(beam);
        }
        return Optional.of(new Scan(
                tick.time(),
                tick.state().pose().compose(view.mount()),
                -view.angle() / 2,
                step,
                view.minRange(),
                view.range(),
                ranges));
    }

    private double reading(int beam) {
        if (random.nextDouble() < noise.droppedBeams()) {
            return Double.NaN;
        }
        double range = truth[beam];
        if (random.nextDouble() < settings.strayReturns()) {
            return random.nextDouble() * Math.min(range, view.range());
        }
        double behind = Math.max(truth[Math.max(0, beam - 1)], truth[Math.min(truth.length - 1, beam + 1)]);
        double step = Math.min(behind, view.range()) - range;
        if (step > EDGE_STEP && random.nextDouble() < settings.edgePoints()) {
            range += step * random.nextDouble();
        }
        return range + noise.range() * (atWorst ? rangeBias.first() : random.nextDouble(-1, 1));
    }
}
