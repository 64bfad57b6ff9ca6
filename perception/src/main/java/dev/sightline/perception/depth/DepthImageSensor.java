package dev.sightline.perception.depth;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.world.Scan;
import java.util.Optional;
import java.util.function.Function;

/** A depth camera. Its frames come from a simulator, or over a rover's link. */
public final class DepthImageSensor implements Sensor {
    public static final String TYPE = "depth-image";

    /** The service of a backend that can read a real camera. */
    public interface Link {
        /** A sensor that is yet to be attached. */
        Sensor depthSensor(DepthSettings settings, Context context);
    }

    private final DepthSettings settings;
    private final Context context;
    private Function<Tick, Optional<Scan>> source = tick -> {
        throw new IllegalStateException("the sensor is not attached");
    };
    private long lastFrame = -1;

    public DepthImageSensor(DepthSettings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    public void attach(Backend backend) {
        source = backend.service(CameraSimulator.class).map(this::simulated).orElseGet(() -> {
            Sensor topics = backend.service(Link.class)
                    .orElseThrow(() ->
                            new SetupException("the " + TYPE + " sensor needs the simulator or the rosbridge backend"))
                    .depthSensor(settings, context);
            topics.attach(backend);
            return topics::read;
        });
    }

    private Function<Tick, Optional<Scan>> simulated(CameraSimulator simulator) {
        FieldOfView view = context.view();
        CameraSimulator.Camera camera = simulator.camera(view, settings.rig().lens(), settings.simulatedAs());
        DepthProjection projection = settings.projection(camera.intrinsics(), context);
        return tick -> {
            long frame = (long) (tick.time() * settings.maxRate() + 1e-9);
            if (frame == lastFrame) {
                return Optional.empty();
            }
            lastFrame = frame;
            return Optional.of(projection.project(
                    camera.frames().get(), tick.time(), tick.state().pose().compose(view.mount())));
        };
    }

    @Override
    public Optional<Scan> read(Tick tick) {
        return source.apply(tick);
    }
}
