package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.internal.link.LinkInspector;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A real rover behind any {@link RoverLink}: it ticks by a {@link RoverClock}, and stops the rover whenever it is
 * unsure.
 */
public final class RoverBackend implements Backend, LinkInspector {
    private static final double RECONNECT_PAUSE = 0.2;

    /** However soon the rover stands, this many zeros are sent, since single messages get lost. */
    private static final int LEAST_ZEROS = 5;

    /** Allowed for a stop, beyond the braking time from full speed, s. */
    private static final double STOP_ALLOWANCE = 1;

    /** A standing rover's speed estimate wanders within this, m/s. */
    private static final double SPEED_DEADBAND = 0.01;

    /** The time that a plan is expected to take, s. */
    private static final double PLAN_LATENCY = 0.3;

    private final RoverLink link;
    private final Telemetry telemetry;
    private final RoverClock clock;
    private final OdometryFrame frame;
    private final String defaultSensor;
    private final Context context;
    private final FailSafe limits;
    private final Watchdog watchdog;
    private final CommandPublisher publisher;

    private final ResponseCheck response;
    private final Thread stopAtExit = new Thread(this::stopAtExit, "sightline-stop");
    private volatile boolean exiting;
    private volatile boolean closed;
    private double firstTick = Double.NaN;
    private double lastTick = Double.NaN;
    private double tickDue = Double.POSITIVE_INFINITY;
    private boolean holding = true;
    private boolean late;
    private Command lastCommand = Command.STOP;

    public RoverBackend(
            RoverLink link, Telemetry telemetry, OdometryFrame frame, String defaultSensor, Context context) {
        this.link = link;
        this.telemetry = telemetry;
        this.clock = telemetry.clock();
        this.frame = frame;
        this.defaultSensor = defaultSensor;
        this.context = context;
        this.limits = telemetry.limits();
        this.watchdog = new Watchdog(telemetry, limits.giveUpAfter());
        this.response = new ResponseCheck(telemetry, context.period());
        this.publisher = new CommandPublisher(link, telemetry, context);
        if (context.noise().localisation().isPresent() && link.localiser().isEmpty()) {
            throw new SetupException(
                    "noise.localisation is declared, but this link reads no localiser's corrections; remove it, and drive on odometry");
        }
    }

    @Override
    public String defaultSensor() {
        return defaultSensor;
    }

    @Override
    public boolean isRealTime() {
        return true;
    }

    @Override
    public double planLatency() {
        return PLAN_LATENCY;
    }

    @Override
    public <T> Optional<T> service(Class<T> type) {
        return Stream.concat(Stream.of(this, link, telemetry), link.services().stream())
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    @Override
    public void warnTo(Consumer<String> listener) {
        telemetry.warnTo(listener);
    }

    @Override
    public void start() {
        Runtime.getRuntime().addShutdownHook(stopAtExit);
        startListening();
        awaitReady();
        link.engage(this::isCancelled);
        publisher.start();
        // The operator may have driven it to the start in the meantime.
        awaitReady();
        link.localiser().ifPresent(this::checkStart);
        telemetry.poses().anchor(link.localiser().isPresent() ? OdometryFrame.START : frame, context.mission());
    }

    /** The start disc is vouched for only at the mission's start. */
    private void checkStart(Localiser localiser) {
        Pose found = localiser
                .odometryInMap()
                .compose(telemetry.poses().newest().orElseThrow().pose());
        Pose off = context.mission().start().inverse().compose(found);
        Noise.Localisation bound = context.noise().localisation().orElseThrow();
        if (off.distanceTo(0, 0) > bound.position() + limits.poseJump()
                || Math.abs(off.heading()) > bound.heading() + Math.toRadians(limits.headingJumpDeg())) {
            throw new BackendFault("the localiser has the rover at " + MessageText.pose(found) + ", which is "
                    + MessageText.number(off.distanceTo(0, 0)) + " m and "
                    + MessageText.number(Math.abs(Math.toDegrees(off.heading())))
                    + " deg from mission.start; move one of them, or give the localiser its initial pose");
        }
    }

    @Override
    public List<Finding> inspect() {
        List<Finding> asked = link.survey();
        startListening();
        return Stream.concat(asked.stream(), new LinkInspection(link, telemetry, context.period()).run().stream())
                .toList();
    }

    private void startListening() {
        Thread listener = new Thread(this::keepListening, "sightline-link");
        listener.setDaemon(true);
        listener.start();
    }

    private void keepListening() {
        while (!closed) {
            try {
                link.listen();
            } catch (IOException e) {
                telemetry.disconnected(MessageText.cause(e));
            } catch (RuntimeException e) {
                telemetry.fail("the link failed: " + e);
            }
            WallClock.sleepUntil(WallClock.now() + RECONNECT_PAUSE);
        }
    }

    private void awaitReady() {
        double deadline = WallClock.now() + limits.startTimeout();
        while (true) {
            link.prepare();
            double now = clock.now();
            Optional<String> trouble = telemetry.trouble(now);
            if (trouble.isEmpty() && telemetry.poses().isAtRest(now)) {
                return;
            }
            if (isCancelled()) {
                throw new BackendFault("stopped while waiting for the rover");
            }
            if (WallClock.now() > deadline) {
                throw new BackendFault("the rover is not ready after " + MessageText.number(limits.startTimeout())
                        + " s: "
                        + trouble.map(cause -> cause + "; " + link.startHint()).orElse("it is moving"));
            }
            WallClock.sleepUntil(WallClock.now() + context.period());
        }
    }

    private boolean isCancelled() {
        return exiting || Thread.currentThread().isInterrupted();
    }

    @Override
    public Tick awaitTick() {
        if (!Double.isNaN(firstTick)) {
            // Missed ticks are skipped: a burst of them would act on one pose many times.
            double missed = Math.floor((clock.lastPassed(lastTick) + clock.resolution() - tickDue) / context.period());
            tickDue += (missed + 1) * context.period();
            clock.sleepUntil(tickDue);
        }
        double now = clock.now();
        // The beat follows a tick that came a rounding error early, so that those errors cannot add up.
        tickDue = Math.min(tickDue, now);
        late = now > commandExpiry() && !lastCommand.equals(Command.STOP);
        firstTick = Double.isNaN(firstTick) ? now : firstTick;
        lastTick = now;
        Optional<String> hold =
                watchdog.check(now).or(() -> late ? Optional.of("the control loop ran late") : Optional.empty());
        holding = hold.isPresent();
        Odometry report = telemetry.poses().newest().orElseThrow();
        response.observe(lastCommand, report);
        // With an older report the rover has been held for long.
        double age =
                Math.max(0, Math.min(2 * limits.poseTimeout(), telemetry.poses().age(report.stamp(), now)));
        Pose correction = correction();
        RobotState state = Frames.shifted(stateOf(report), correction);
        return new Tick(now - firstTick, state, report.yawRate(), hold, false, age, correction);
    }

    /** The stack's odometry begins at the mission's start, so the localiser's frame is taken from there too. */
    private Pose correction() {
        return link.localiser()
                .map(localiser -> localiser
                        .odometryInMap()
                        .compose(telemetry.poses().toMap(Pose.ORIGIN).inverse()))
                .orElse(Pose.ORIGIN);
    }

    private RobotState stateOf(Odometry report) {
        Pose pose = telemetry.poses().toMap(report.pose());
        boolean standing = lastCommand.speed() == 0 && Math.abs(report.speed()) < SPEED_DEADBAND;
        return new RobotState(pose.x(), pose.y(), pose.heading(), standing ? 0 : report.speed());
    }

    private double commandExpiry() {
        return lastTick + context.period() + limits.lateCommand();
    }

    @Override
    public void send(Command command) {
        if (!Double.isFinite(command.speed() + command.yawRate())) {
            publisher.halt();
            throw new BackendFault("the controller's command is invalid (NaN or infinite)");
        }
        // A hold lets the stop that was proved safe run its course. Once zeros have gone out, only zeros follow.
        lastCommand = holding && (late || lastCommand.equals(Command.STOP)) ? Command.STOP : withinLimits(command);
        publisher.post(lastCommand, commandExpiry());
    }

    Command lastCommand() {
        return lastCommand;
    }

    private Command withinLimits(Command command) {
        Robot robot = context.robot();
        return new Command(
                robot.limitSpeed(command.speed()),
                Math.max(-robot.maxYawRate(), Math.min(robot.maxYawRate(), command.yawRate())));
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        try {
            if (publisher.isRunning() && !bringToRest() && !link.hasYielded()) {
                telemetry.warn("the rover was not seen to come to rest; check that it has stopped");
            }
            link.release();
        } finally {
            closed = true;
            publisher.close();
            link.close();
            forgetStopAtExit();
        }
        if (telemetry.dropped() > 0) {
            telemetry.warn("unusable messages dropped: " + telemetry.dropped());
        }
        // A rover that runs away from its goal has not arrived.
        publisher.runaway().ifPresent(cause -> {
            throw new BackendFault(cause);
        });
    }

    /** Sends zeros until the rover is seen to stand, or for as long as any stop can take. */
    private boolean bringToRest() {
        publisher.halt();
        double braking = context.robot().maxSpeed() / context.robot().maxAccel()
                + ReliableLimits.of(context).responseTime();
        // A command that is still on its way could yet move a rover that stands now.
        double settled = clock.now() + ReliableLimits.of(context).responseTime();
        BooleanSupplier stands = () -> publisher.zerosSinceHalt() >= LEAST_ZEROS
                && clock.now() >= settled
                && telemetry.poses().isAtRest(clock.now());
        clock.await(
                braking + STOP_ALLOWANCE + LEAST_ZEROS * context.period(),
                () -> stands.getAsBoolean() || link.hasYielded() || closed);
        boolean stood = stands.getAsBoolean();
        if (!stood && !closed) {
            link.forceStop();
        }
        return stood;
    }

    /** Stops the rover when the JVM exits, even if the control loop hangs or nobody closes this backend. */
    private void stopAtExit() {
        exiting = true;
        if (publisher.isRunning()) {
            bringToRest();
        }
    }

    private void forgetStopAtExit() {
        try {
            Runtime.getRuntime().removeShutdownHook(stopAtExit);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and ends now that the backend is closed.
        }
    }
}
