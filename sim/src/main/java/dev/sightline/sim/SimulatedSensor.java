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

/** Casts a fan of beams each cycle, and spoils the readings by up to the declared noise. */
final class SimulatedSensor implements Sensor {
    static final String TYPE = "simulated";

    private final FieldOfView view;
    private final Noise noise;
    private final SplittableRandom random;
    private final double[] ranges;
    private @Nullable RangeProbe probe;

    SimulatedSensor(Context context, double beamSpacing) {
        view = context.view();
        noise = context.noise();
        random = new SplittableRandom(context.seed()).split().split();
        ranges = new double[(int) Math.ceil(view.angle() / beamSpacing - 1e-9) + 1];
    }

    @Override
    public void attach(Backend backend) {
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
            double range =
                    rays.cast(beam * step - view.angle() / 2, view.range()) + noise.range() * random.nextDouble(-1, 1);
            ranges[beam] = random.nextDouble() < noise.droppedBeams() ? Double.NaN : range;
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
}
