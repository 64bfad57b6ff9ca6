package dev.sightline.rover.drive;

/**
 * A simulator's time, at any rate: it advances with the stamps of the poses. When they stop, it waits and then runs on
 * with the wall clock, so that a paused or lost simulator goes stale as a real rover does. Thread-safe.
 */
public final class SimulatedClock implements RoverClock {
    /** The sentence for each backend's {@code simulated_time} setting. */
    public static final String ABOUT =
            "Whether to keep time by the poses' stamps, for a simulator that does not run in real time.";

    /** Nobody can say when the next stamp comes, so a wait is cut into these, s. */
    private static final double SLICE = 0.002;

    /** Stamps are rounded, and a simulator in lockstep sends no other to make up for that, s. */
    private static final double STAMP_ROUNDING = 1e-4;

    private final RoverClock wall;
    private final double patience;
    private double lastStamp = Double.NaN;
    private double timeAtStamp;
    private double wallAtStamp;

    /** It waits {@code patience} seconds of the wall clock for a stamp. */
    SimulatedClock(RoverClock wall, double patience) {
        this.wall = wall;
        this.patience = patience;
        this.wallAtStamp = wall.now();
    }

    /** The clock that a backend's {@code simulated_time} setting asks for. */
    public static RoverClock orWall(boolean simulated, FailSafe limits) {
        return simulated ? new SimulatedClock(WallClock.CLOCK, limits.poseTimeout()) : WallClock.CLOCK;
    }

    @Override
    public synchronized double now() {
        return timeAtStamp + Math.max(0, wall.now() - wallAtStamp - patience);
    }

    @Override
    public synchronized void stamped(double stamp) {
        if (stamp > lastStamp) {
            timeAtStamp = Math.max(now(), timeAtStamp + (stamp - lastStamp));
            wallAtStamp = wall.now();
        }
        lastStamp = stamp;
    }

    /** This time comes in leaps, and a simulator in lockstep makes the next only after the tick that is due. */
    @Override
    public double lastPassed(double lastTick) {
        return lastTick;
    }

    @Override
    public double resolution() {
        return STAMP_ROUNDING;
    }

    /** However little is left, it passes only with the next stamp. */
    @Override
    public void park(double seconds) {
        wall.park(SLICE);
    }

    /** After a pause the stamps are behind by all of it. */
    @Override
    public double drift() {
        return 1;
    }
}
