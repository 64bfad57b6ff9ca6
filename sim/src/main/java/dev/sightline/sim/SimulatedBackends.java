package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Physics;
import dev.sightline.api.link.RangeProbe;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.Optional;

/** Joins backends to the true world. */
public final class SimulatedBackends {
    /** Between two ticks the body is checked each time that a point of it may have moved this far, m. */
    private static final double CHECK_STEP = 0.005;

    private SimulatedBackends() {}

    /** A backend that offers {@link Physics}, with the true world round it; any other as it is. */
    public static Backend audited(Backend backend, Context context) {
        return backend.service(Physics.class)
                .<Backend>map(physics -> new Audited(backend, physics, context))
                .orElse(backend);
    }

    /** A backend as one of several sensors is to see it: with rays from that sensor's own mount. */
    public static Backend seenFrom(FieldOfView view, Backend backend, Context context) {
        if (backend.service(RangeProbe.class).isEmpty()
                || view.equals(context.views().get(0))) {
            return backend;
        }
        Optional<RangeProbe> own = backend.service(Simulation.class).map(simulation -> simulation.probe(view));
        return new ForwardingBackend(backend) {
            @Override
            public <T> Optional<T> service(Class<T> type) {
                return type == RangeProbe.class ? own.map(type::cast) : super.service(type);
            }
        };
    }

    private static final class Audited extends ForwardingBackend {
        private final Auditor auditor;
        private final double radius;

        Audited(Backend backend, Physics physics, Context context) {
            super(backend);
            auditor = new Auditor(context, physics::trueState, physics::populate);
            radius = context.robot().radius();
        }

        @Override
        public <T> Optional<T> service(Class<T> type) {
            return super.service(type).or(() -> auditor.service(type));
        }

        @Override
        public Tick awaitTick() {
            Tick tick = super.awaitTick();
            RobotState from = auditor.trueState();
            auditor.advanceTo(tick.time());
            RobotState to = auditor.trueState();
            double turn = Angles.wrap(to.heading() - from.heading());
            double steps = Math.ceil((from.pose().distanceTo(to.x(), to.y()) + radius * Math.abs(turn)) / CHECK_STEP);
            for (int step = 1; step <= steps; step++) {
                double share = step / steps;
                auditor.pass(new Pose(
                        from.x() + share * (to.x() - from.x()),
                        from.y() + share * (to.y() - from.y()),
                        from.heading() + share * turn));
            }
            return new Tick(
                    tick.time(),
                    tick.state(),
                    tick.yawRate(),
                    tick.hold(),
                    tick.contact() || auditor.hasTouched(),
                    tick.age(),
                    tick.odometryFrame());
        }
    }
}
