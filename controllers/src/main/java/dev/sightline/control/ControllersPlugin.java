package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Part;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.control.Controller;
import dev.sightline.api.plan.BarrierConstraint;
import java.util.ArrayList;
import java.util.List;

/** Offers the built-in controllers. */
public final class ControllersPlugin implements Plugin {
    /** The settings of {@code gatekeeper}. */
    public record GatekeeperSettings(
            @Setting(
                    about = "The controller whose commands are filtered.",
                    byDefault = "{type: cbf-qp, constraints: []}")
            Part<Controller> nominal,

            @Setting(
                    about =
                            "What every candidate must satisfy, besides staying in seen space. The nominal CBF-QP obeys them too.",
                    byDefault = "[{type: collision-cbf}]")
            List<Part<BarrierConstraint>> constraints,

            @Setting(
                    about = "The longest that the nominal controller is simulated before a backup takes over.",
                    byDefault = "0.4",
                    unit = "s",
                    positive = true,
                    max = 30)
            double horizon,

            @Setting(
                    about = "How far a mover's velocity may stray from the tracked one, beyond the track's own error.",
                    byDefault = "0.45",
                    unit = "m/s",
                    min = 0,
                    max = 20)
            double moverDeviation) {}

    /** The settings of {@code cbf-qp}. */
    public record CbfQpSettings(
            @Setting(
                    about = "What the command must satisfy, besides the constraints of an enclosing Gatekeeper.",
                    byDefault = "[{type: collision-cbf}]")
            List<Part<BarrierConstraint>> constraints,

            @Setting(
                    about =
                            "The cost of changing the yaw rate against that of changing the acceleration, each as a share of its limit.",
                    byDefault = "100",
                    min = 0.001,
                    max = 1000)
            double steeringWeight) {}

    @Override
    public List<Factory<?, Controller>> controllers() {
        return List.of(
                new Factory<>(
                        "gatekeeper",
                        "Lets the nominal controller act only while a stop inside seen space is proved.",
                        GatekeeperSettings.class,
                        ControllersPlugin::gatekeeper),
                new Factory<>(
                        "cbf-qp",
                        "Tracks the plan with the least change that keeps every barrier. It takes unseen space to be free.",
                        CbfQpSettings.class,
                        ControllersPlugin::cbfQp));
    }

    private static Controller gatekeeper(GatekeeperSettings settings, Context context) {
        List<BarrierConstraint> constraints = build(settings.constraints(), context);
        Controller nominal = settings.nominal().create(context.withConstraints(settings.constraints()));
        if (nominal.hasMemory()) {
            throw new SetupException("controller.nominal '" + settings.nominal().type()
                    + "' remembers its calls, so Gatekeeper cannot simulate it");
        }
        return new Gatekeeper(context, nominal, constraints, settings.horizon(), settings.moverDeviation());
    }

    private static Controller cbfQp(CbfQpSettings settings, Context context) {
        List<Part<BarrierConstraint>> parts = new ArrayList<>(settings.constraints());
        parts.addAll(context.constraints());
        return new CbfQp(context, build(parts, context), settings.steeringWeight());
    }

    private static List<BarrierConstraint> build(List<Part<BarrierConstraint>> parts, Context context) {

        List<BarrierConstraint> constraints = new ArrayList<>();
        for (Part<BarrierConstraint> part : parts) {
            BarrierConstraint constraint = part.create(context);
            if (constraint.memory() > 0) {
                throw new SetupException("the constraint '" + part.type()
                        + "' depends on the path so far and has no QP form; list it under planner.constraints");
            }
            constraints.add(constraint);
        }
        return constraints;
    }
}
