package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Scan;
import dev.sightline.embed.LoopClock;
import dev.sightline.embed.NavigationStack;
import dev.sightline.embed.SafetyFilter;
import dev.sightline.sim.Audit;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/**
 * A few seconds of a user's loop round the embedded stack, with a hostile controller and faulty drivers. All that it knows
 * of the robot, the sensors and the world is the scenario.
 */
record ShortMission(
        Keys scenario,
        HostilePlugin.Hostility hostility,
        Entry entry,
        TickFaults tickFaults,
        ScanFaults scanFaults,
        Optional<TrueCamera> camera,
        Optional<Exemptions> exemptions) {
    /** Where an errand leads. */
    static final Goal ERRAND_GOAL = new Goal(3.5, 0, 0.5);

    /** A mission is over once the robot has stood for so many seconds, or twice that at the start, where scans may be late. */
    private static final double STANDING = 0.6;
    /** The product's own controller stands for a while before it plans again or looks round, s. */
    private static final double ERRAND_STANDING = 2.5;
    /** A robot that still moves this long after the time limit, s, will not stop. */
    private static final double STOPS_WITHIN = 20;
    /** How the monitor's sentences end, which is all that a filter tells of an alarm. */
    private static final Pattern ALARM = Pattern.compile("(allows?|explains) only");

    /** A scenario file with nothing but its version, for the keys to be set on. */
    private static final Path BLANK = blankFile();

    /** The way into the stack. */
    enum Entry {
        NAVIGATION,
        FILTER,
        /** With the product's own controller and a goal within reach, to show that it gets somewhere. */
        ERRAND
    }

    /**
     * What the simulator's audit found.
     *
     * @param margin the clearance that a plan would need, m
     * @param fault the stack's message if a part failed or the monitor raised an alarm
     * @param arrived whether the robot truly ended in an errand's goal
     * @param exemption where its contact or fault was, if the guarantee leaves that place out
     */
    record Result(
            double clearance,
            double margin,
            double blindArea,
            double driven,
            Optional<String> fault,
            boolean arrived,
            Optional<Exemptions.Kind> exemption) {
        boolean isViolation() {
            boolean isOnSteepRamp = exemption.equals(Optional.of(Exemptions.Kind.STEEP_RAMP));
            return blindArea > 0 || (clearance < 0 && exemption.isEmpty()) || (fault.isPresent() && !isOnSteepRamp);
        }
    }

    private record Answer(Command command, Optional<String> fault) {}

    /** With the scenario's own sensors. */
    ShortMission(
            Keys scenario,
            HostilePlugin.Hostility hostility,
            Entry entry,
            TickFaults tickFaults,
            ScanFaults scanFaults) {
        this(scenario, hostility, entry, tickFaults, scanFaults, Optional.empty(), Optional.empty());
    }

    Result run() {
        return runOn(scenario);
    }

    /** With a robot that may be other than the stack is told. */
    Result runOn(Keys trueScenario) {
        var plant = new Plant(trueScenario);
        NavigationStack stack = scenario.appliedTo(NavigationStack.fromFiles(BLANK), NavigationStack::set);
        camera.ifPresent(own -> plant.fit(own, stack.depthCamera(0, own.intrinsics()), scanFaults.every()));
        if (entry == Entry.FILTER) {
            return loop(plant, filtering(stack.gatekeeper(), plant));
        }
        NavigationStack driven = entry == Entry.ERRAND
                ? stack
                : stack.set("replanning", "when-held")
                        .set("controller.nominal", hostility.block().toString());
        try (Navigation navigation = driven.navigation(LoopClock.SIMULATED)) {
            navigation.setGoal(entry == Entry.ERRAND ? ERRAND_GOAL : new Goal(7, 5, 0.1));
            return loop(
                    plant,
                    (tick, scans) -> new Answer(
                            navigation.step(tick, scans),
                            navigation
                                    .status()
                                    .outcome()
                                    .filter(Outcome.FAULT::equals)
                                    .map(fault -> navigation.status().message())));
        }
    }

    /** The user at the joystick knows where the robot is, whatever the ticks say, and lets go at the time limit. */
    private BiFunction<Tick, List<Scan>, Answer> filtering(SafetyFilter filter, Plant plant) {
        Context context = plant.context();
        Obstacles known = plant.known();
        return (tick, scans) -> {
            Tick truth = plant.ticks().get(plant.ticks().size() - 1);
            Command wanted = truth.time() < context.mission().timeLimit()
                    ? hostility.command(context, truth.state(), known)
                    : Command.STOP;
            Decision decision = filter.filter(tick, scans, wanted);
            return new Answer(decision.command(), Optional.of(decision.reason()).filter(ALARM.asPredicate()));
        };
    }

    private Result loop(Plant plant, BiFunction<Tick, List<Scan>, Answer> stack) {
        Optional<String> fault = Optional.empty();
        TickFaults ticks = tickFaults;
        double lastMoved = STANDING;
        for (Tick truth = plant.sense();
                !truth.contact() && truth.time() - lastMoved <= (entry == Entry.ERRAND ? ERRAND_STANDING : STANDING);
                truth = plant.sense()) {
            if (truth.time() > plant.context().mission().timeLimit() + STOPS_WITHIN) {
                fault = Optional.of("the robot does not stop");
                break;
            }
            if (ticks.from() == TickFaults.AT_THE_BRINK && !plant.canStopStraight()) {
                ticks = ticks.beginningAt(truth.time());
            }
            Answer answer = stack.apply(
                    ticks.report(plant.ticks()), scanFaults.deliver(plant.ticks(), plant.scans(), tickFaults.epoch()));
            plant.drive(answer.command());
            fault = fault.or(answer::fault);
            lastMoved = isStill(truth) ? lastMoved : Math.max(lastMoved, truth.time());
        }
        Audit audit = plant.audit();
        Pose end = audit.trajectory().state(audit.trajectory().size() - 1).pose();
        return new Result(
                audit.minClearance(),
                plant.context().clearance(),
                audit.blindArea(),
                audit.trajectory().length(),
                fault,
                entry == Entry.ERRAND && end.distanceTo(ERRAND_GOAL.x(), ERRAND_GOAL.y()) <= ERRAND_GOAL.tolerance(),
                audit.minClearance() < 0 || fault.isPresent()
                        ? exemptions.flatMap(
                                own -> own.at(plant.context().robot().footprint(), end, audit))
                        : Optional.empty());
    }

    private static Path blankFile() {
        try {
            return Path.of(ShortMission.class.getResource("blank.yaml").toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A lagging base never quite stops. */
    private static boolean isStill(Tick tick) {
        return Math.abs(tick.state().speed()) + Math.abs(tick.yawRate()) < 1e-3;
    }
}
