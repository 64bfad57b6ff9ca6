package dev.sightline.api.testing;

import dev.sightline.api.Context;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SteeringFunction;
import java.util.function.Function;

/**
 * Checks that a part keeps the promises of its extension point. Each check builds the part as Sightline would, tries it
 * on seeded samples in a small world, and throws an {@link AssertionError} that names the broken promise and the
 * sample. It needs no test framework.
 *
 * <pre>{@code
 * Contracts.checkConstraint(context -> new KeepOut(settings, context));
 * }</pre>
 *
 * <p>The world spans 0 to 10 m in x and y, and holds three discs. The robot has a radius of 0.25 m, and limits of 1
 * m/s, 0.5 m/s^2 and 1 rad/s. Its sensor covers 70 degrees and 3 m.
 */
public final class Contracts {
    private Contracts() {}

    /** Names are well formed and not repeated, and every component of a settings record is a {@link Setting}. */
    public static void checkPlugin(Plugin plugin) {
        PluginContract.check(plugin);
    }

    /**
     * The model is finite, repeatable, affine in its inputs and moves along its heading, and its derivative agrees with
     * finite differences of its steps.
     */
    public static void checkDynamics(Function<Context, Dynamics> maker) {
        DynamicsContract.check(maker.apply(TestWorld.CONTROL));
    }

    /**
     * The barrier is finite, repeatable and does not fall when the speed does. Its QP rows agree with its finite
     * differences, and inputs that obey them stay in the safe set. So do the poses that it lets a planner keep. Of a
     * constraint with a memory only the planner's form is tried.
     *
     * <p>Choose settings that put the edge of the safe set inside the world: the check fails if it never meets the
     * edge.
     */
    public static void checkConstraint(Function<Context, BarrierConstraint> maker) {
        BranchContract.check(maker);
        if (maker.apply(TestWorld.CONTROL).memory() == 0) {
            new BarrierContract(maker).check();
        }
    }

    /**
     * The steps are finite, repeatable and no longer than allowed; steering ends, and gets nearer to a target ahead.
     */
    public static void checkSteering(Function<Context, SteeringFunction> maker) {
        SteeringContract.check(maker);
    }

    /**
     * Commands are finite and repeatable, take the robot along a straight plan, and use no memory that is not declared.
     */
    public static void checkController(Function<Context, Controller> maker) {
        ControllerContract.check(maker);
    }

    /** The plan is finite, repeatable and continuous from the start to the goal, and touches nothing. */
    public static void checkPlanner(Function<Context, Planner> maker) {
        PlannerContract.check(maker);
    }

    /**
     * Scans come, have a finite origin and time, and are not from the future. Unless the backend runs in real time, they
     * are repeatable.
     *
     * @param backend makes a backend that is ready to start, such as a simulator or a stub
     */
    public static void checkSensor(Function<Context, Sensor> maker, Function<Context, Backend> backend) {
        SensorContract.check(maker, backend);
    }

    /**
     * Ticks are finite and in order from time zero. The robot begins at the mission's start, drives a gentle arc for about a
     * second as it is told, and stops. A backend that does not run in real time is repeatable. <b>This moves the robot</b>,
     * so give a link an emulator.
     */
    public static void checkBackend(Function<Context, Backend> maker) {
        BackendContract.check(maker);
    }
}
