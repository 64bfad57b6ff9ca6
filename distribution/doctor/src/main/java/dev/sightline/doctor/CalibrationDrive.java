package dev.sightline.doctor;

import dev.sightline.api.Context;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.assembly.Stack;
import dev.sightline.input.Numbers;
import dev.sightline.navigator.SensorArray;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Steps a base's commands within the start disc, and records how it answers. Nothing is known of the base at first, so
 * it begins slowly, and each stop tells how fast the next move may be.
 */
final class CalibrationDrive {
    /** Before any stop has been seen, one is taken to last this long, s. */
    private static final double UNKNOWN_STOP = 2;

    /** The first speed, m/s, and for how long the first commands last, s. */
    private static final double FIRST_SPEED = 0.1;

    private static final double FIRST_MOVE = 2.5;

    /** A move is at most this many times as fast as the one before. */
    private static final double SPEED_UP = 2.5;

    /** Room is left for this many times the expected stop. */
    private static final double STOP_MARGIN = 1.3;

    /** Speeds are tried downwards by this factor until one fits. */
    private static final double SLOWER = 0.95;

    private static final int STRAIGHTS = 6;

    /** How long a settled command is kept, s. Longer where the yaw rate's error is measured, which may wander. */
    private static final double STEADY_DRIVE = 0.3;

    private static final double STEADY_ARC = 1.5;
    private static final double STEADY_TURN = 6;

    /** A move counts if it lasted this long after the base had settled, s. */
    private static final double LEAST_STEADY = 0.1;

    /** An arc's share of the fastest turn. A steered base's is nearer to its lock. */
    private static final double PIVOT_ARC = 0.5;

    private static final double STEERED_ARC = 0.8;

    /** A steered base turns only on its arcs, so it drives more of them. */
    private static final int STEERED_ROUNDS = 4;

    /** A base that reaches less than this share of its first command has not moved. */
    private static final double LEAST_GAIN = 0.1;

    /** A stop is watched until the base has stood for this long, and fails after the second, s. */
    private static final double STOOD = 0.5;

    private static final double LONGEST_STOP = 15;

    /** A move that a hold has spoilt is tried so often. */
    private static final int TRIES = 4;

    /** The way back ends this near, m or rad, or after so many seconds. */
    private static final double HOME = 0.02;

    private static final double LONGEST_RETURN = 10;

    private final Context context;
    private final Robot robot;
    private final Backend backend;
    private final SensorArray sensors;

    /** The sensor with the widest view, whose scans the turns are checked against. */
    private final int widest;

    private final StartDisc disc;
    private final TwistCheck twist;
    private final TurnComparison turns;
    private final List<StepResponse> steps = new ArrayList<>();
    private final Map<MotionRate, StepModel> lastStop = new EnumMap<>(MotionRate.class);
    private final Map<MotionRate, StepModel> lastStart = new EnumMap<>(MotionRate.class);
    private double speedGain = 1;
    private double lastSpeed;
    private boolean pivoting;
    private Pose fromOdometry = Pose.ORIGIN;
    private Tick tick = new Tick(0, RobotState.atRest(Pose.ORIGIN), 0, Optional.empty(), false);

    /** Moves nothing yet. */
    CalibrationDrive(Stack stack) {
        context = stack.context();
        robot = context.robot();
        backend = stack.backend();
        sensors = stack.sensors();
        widest = context.views().indexOf(SensorSuite.widest(context.views()));
        disc = new StartDisc(context, stack.mapper().live().obstacles());
        twist = new TwistCheck(context.noise());
        turns = new TurnComparison(context.views().get(widest).mount());
    }

    List<StepResponse> steps() {
        return List.copyOf(steps);
    }

    List<Finding> findings() {
        return List.of(
                turns.finding(),
                Finding.note(
                        "pose",
                        "by its odometry the rover stands " + Math.round(100 * pose().distanceTo(0, 0)) + " cm and "
                                + Math.round(Math.abs(Math.toDegrees(pose().heading()))) + " deg from where it began"));
    }

    /** Starts the backend, which the caller closes. The turns come first, since they show the sensor the whole disc. */
    void run() {
        backend.start();
        tick = backend.awaitTick();
        fromOdometry =
                tick.odometryFrame().inverse().compose(tick.state().pose()).inverse();
        look();
        // The first cycles are slow, which is no delay of the base's.
        stop();
        if (robot.canPivot()) {
            pivots();
        }
        lastSpeed = Math.min(FIRST_SPEED, robot.maxSpeed());
        move(FIRST_MOVE, new Command(lastSpeed, 0));
        for (int i = 0; i < STRAIGHTS; i++) {
            double ahead = pose().inverse().x();
            lastSpeed = speedFor(disc.room() + Math.abs(ahead), STEADY_DRIVE);
            move(driveTime(lastSpeed, STEADY_DRIVE), new Command(Math.copySign(lastSpeed, ahead), 0));
        }
        goHome();
        for (int i = 0; i < (robot.canPivot() ? 1 : STEERED_ROUNDS); i++) {
            arcs();
            goHome();
        }
    }

    private void pivots() {
        double fastest = robot.maxYawRate();
        pivoting = true;
        move(FIRST_MOVE, new Command(0, fastest / 2));
        double seconds = settlingTime(MotionRate.YAW_RATE, 2 * fastest) + STEADY_TURN;
        move(seconds, new Command(0, -fastest));
        // A reversal is the largest step that a mission can ask for.
        move(seconds, new Command(0, fastest), new Command(0, -fastest));
        move(seconds, new Command(0, fastest));
        pivoting = false;
    }

    /** To each side, and back along the same arc. */
    private void arcs() {
        double steady = robot.canPivot() ? STEADY_DRIVE : STEADY_ARC;
        double speed = speedFor(disc.room(), steady);
        double yawRate =
                robot.canPivot() ? PIVOT_ARC * robot.maxYawRate() : STEERED_ARC * robot.maxYawRateAt(speedGain * speed);
        double seconds = driveTime(speed, steady);
        for (double side : new double[] {1, -1}) {
            move(seconds, new Command(speed, side * yawRate));
            move(seconds, new Command(-speed, -side * yawRate));
        }
    }

    /** The fastest speed at which the base can settle, stay so for some seconds, and stop within some metres. */
    private double speedFor(double metres, double steady) {
        double speed = Math.min(robot.maxSpeed(), SPEED_UP * lastSpeed);
        while (speed > FIRST_SPEED && lengthAt(speed, steady) > metres) {
            speed *= SLOWER;
        }
        return speed;
    }

    /** A start falls behind a steady drive by as much as a like stop runs on. */
    private double lengthAt(double command, double steady) {
        double speed = speedGain * command;
        double behind = Objects.requireNonNull(lastStart.get(MotionRate.SPEED))
                .scaledTo(speed)
                .stoppingDistance();
        return speed * driveTime(command, steady) - behind + overrun(Math.max(speed, command));
    }

    private double driveTime(double speed, double steady) {
        return settlingTime(MotionRate.SPEED, speedGain * speed) + steady;
    }

    private double settlingTime(MotionRate rate, double size) {
        return Objects.requireNonNull(lastStart.get(rate)).scaledTo(size).settlingTime();
    }

    /** The room for a stop that is ordered in the next cycle. */
    private double overrun(double speed) {
        StepModel stop = lastStop.get(MotionRate.SPEED);
        return speed * (context.period() + tick.age())
                + (stop == null
                        ? speed * UNKNOWN_STOP
                        : STOP_MARGIN * stop.scaledTo(speed).stoppingDistance());
    }

    /** Gives each command for some seconds, or until the room runs out, and then stops. */
    private void move(double seconds, Command... commands) {
        for (int tries = 1; ; tries++) {
            List<List<Tick>> phases = new ArrayList<>();
            for (Command command : commands) {
                phases.add(hold(command, seconds));
            }
            phases.add(stop());
            Optional<String> spoilt = phases.stream()
                    .flatMap(List::stream)
                    .flatMap(each -> each.hold().stream())
                    .findFirst();
            if (spoilt.isEmpty()) {
                record(List.of(commands), phases);
                return;
            } else if (tries == TRIES) {
                throw new BackendFault("the test drive was held " + TRIES + " times in one move: " + spoilt.get());
            }
            goHome();
        }
    }

    private void record(List<Command> commands, List<List<Tick>> phases) {
        for (MotionRate rate : MotionRate.values()) {
            if (rate.of(commands.get(0)) == 0) {
                continue;
            }
            List<StepResponse> responses = IntStream.range(0, phases.size())
                    .mapToObj(i ->
                            StepResponse.of(rate, i < commands.size() ? commands.get(i) : Command.STOP, phases.get(i)))
                    .toList();
            StepResponse start = responses.get(0);
            double reached = responses.get(1).from() / start.command();
            if (reached < LEAST_GAIN && !lastStart.containsKey(rate)) {
                throw new BackendFault("the rover's " + rate.label + " was "
                        + Numbers.brief(responses.get(1).from()) + " " + rate.unit
                        + " when told " + Numbers.brief(start.command())
                        + "; check its emergency stop, the command's topic"
                        + " and type, and the signs of its odometry");
            }
            // Where the room cut a move short, its last speed would pass for the one at which the base settles.
            StepModel started = StepFit.of(start);
            if (!lastStart.containsKey(rate)
                    || (reached >= LEAST_GAIN && start.duration() > started.settlingTime() + LEAST_STEADY)) {
                steps.addAll(responses);
                lastStart.put(rate, started);
                lastStop.put(rate, StepFit.of(responses.get(responses.size() - 1)));
                speedGain = rate == MotionRate.SPEED ? started.target() / start.command() : speedGain;
            }
        }
        // Fitting may have taken a cycle, and the next step must begin with one.
        cycle(Command.STOP);
    }

    private List<Tick> hold(Command command, double seconds) {
        List<Tick> ticks = new ArrayList<>(List.of(tick));
        double end = tick.time() + seconds;
        while (tick.time() < end && tick.hold().isEmpty() && hasRoomFor(command)) {
            cycle(command);
            ticks.add(tick);
        }
        return ticks;
    }

    /** A stop ends within its length of here, and within its length times its turn of the point straight ahead. */
    private boolean hasRoomFor(Command command) {
        if (command.speed() == 0) {
            return true;
        }
        double speed = Math.max(
                Math.abs(command.speed()) * Math.max(1, speedGain),
                Math.abs(tick.state().speed()));
        double length = overrun(speed);
        double turn = Math.abs(command.yawRate()) * length / speed;
        double straight = pose().compose(new Pose(Math.copySign(length, command.speed()), 0, 0))
                .distanceTo(0, 0);
        return Math.min(pose().distanceTo(0, 0) + length, straight + length * turn) <= disc.room();
    }

    private List<Tick> stop() {
        List<Tick> ticks = new ArrayList<>(List.of(tick));
        double began = tick.time();
        // A command may still be on its way to a base that stands.
        double moved = began
                + lastStart.values().stream()
                        .mapToDouble(StepModel::delay)
                        .max()
                        .orElse(0);
        while (tick.time() < moved + STOOD) {
            cycle(Command.STOP);
            ticks.add(tick);
            if (tick.hold().isPresent()) {
                // The backend gives up by itself.
                began = tick.time();
            }
            if (tick.hold().isPresent() || !Rest.isStill(tick.state().speed(), tick.yawRate())) {
                moved = Math.max(moved, tick.time());
            }
            if (moved - began > LONGEST_STOP) {
                throw new BackendFault(
                        "the rover still reports motion " + (int) LONGEST_STOP + " s after it was told to stop");
            }
        }
        return ticks;
    }

    /** A steered base comes back only along its heading. */
    private void goHome() {
        if (robot.canPivot() && Math.abs(pose().inverse().y()) > 2 * HOME) {
            double line = Math.atan2(pose().y(), pose().x());
            approach(MotionRate.YAW_RATE, () -> Math.IEEEremainder(line - pose().heading(), Math.PI));
        }
        approach(MotionRate.SPEED, () -> pose().inverse().x());
        if (robot.canPivot()) {
            approach(MotionRate.YAW_RATE, () -> -pose().heading());
        }
    }

    /** Proportional control, slow enough beside the base's response not to swing. */
    private void approach(MotionRate rate, DoubleSupplier error) {
        StepModel stop = lastStop.get(rate);
        double time = 2 * (stop == null ? UNKNOWN_STOP : stop.settlingTime() / 2 + context.period());
        double most = rate == MotionRate.SPEED ? Math.min(lastSpeed, SPEED_UP * FIRST_SPEED) : robot.maxYawRate() / 2;
        double end = tick.time() + LONGEST_RETURN;
        while (Math.abs(error.getAsDouble()) > HOME && tick.time() < end) {
            double value = ReliableLimits.towards(0, error.getAsDouble() / time, most);
            cycle(rate == MotionRate.SPEED ? new Command(value, 0) : new Command(0, value));
        }
        stop();
    }

    private void cycle(Command command) {
        if (Thread.currentThread().isInterrupted()) {
            throw new BackendFault("the test drive was interrupted");
        }
        backend.send(tick.hold().isPresent() ? Command.STOP : command);
        tick = backend.awaitTick();
        if (tick.contact()) {
            throw new BackendFault("the rover touched an obstacle inside mission.start_clear_radius");
        }
        look();
        disc.check(pose());
        twist.observe(tick.time() - tick.age(), pose(), tick.state().speed());
    }

    private void look() {
        sensors.read(tick).forEach(scan -> {
            Pose origin = fromStart(scan.origin());
            disc.observe(scan, origin);
            if (pivoting && scan.sensor() == widest) {
                turns.observe(scan, origin.heading());
            }
        });
    }

    /** The robot, relative to the start. */
    private Pose pose() {
        return fromStart(tick.state().pose());
    }

    /** By the odometry alone, so that a localiser's jump does not move the disc. */
    private Pose fromStart(Pose onMap) {
        return fromOdometry.compose(tick.odometryFrame().inverse()).compose(onMap);
    }
}
