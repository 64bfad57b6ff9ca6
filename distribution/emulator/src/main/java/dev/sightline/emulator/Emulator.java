package dev.sightline.emulator;

import dev.sightline.api.SetupException;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.RobotState;
import dev.sightline.input.InputException;
import dev.sightline.output.OutputFolder;
import dev.sightline.output.TrajectoryCsv;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Audit;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A simulated rover that serves a link in real time, and keeps a file of where it truly was. */
public final class Emulator implements AutoCloseable {
    private static final String TRAJECTORY = "trajectory.csv";
    private static final double GARBAGE_INTERVAL = 1;

    private final Consumer<String> log;
    private final SimulatedRover rover;
    private final MotorController base;
    private final FaultSchedule faults;
    private final ProtocolServer server;
    private final String urls;
    private final Path trajectory;
    private final double timeScale;
    private double garbageDue;
    private volatile boolean touched;
    private volatile boolean stopped;

    /** Starts to listen. Nothing is sent until {@link #run}. */
    public Emulator(Scenario scenario, EmulatorOptions options, Path out, Consumer<String> log) {
        options.check();
        this.log = log;
        rover = new SimulatedRover(scenario, options.mapFrame);
        base = new MotorController(options.baseTimeout());
        faults = new FaultSchedule(options.parsedFaults(), log);
        trajectory = OutputFolder.claim(out, List.of(TRAJECTORY)).resolve(TRAJECTORY);
        timeScale = options.timeScale;

        try {
            server = options.isMavlink()
                    ? new MavlinkServer(options, base, faults, log)
                    : new RosbridgeServer(options, new RosEncoder(options, scenario), base, faults);
        } catch (IOException e) {
            throw new SetupException(
                    "cannot listen on " + ProtocolServer.HOST + ":" + options.port + ": " + e.getMessage());
        }
        String address = "://" + ProtocolServer.HOST + ":" + server.port();
        urls = options.isMavlink() ? "udpout" + address + " and tcp" + address : "ws" + address;
    }

    /** What to give as {@code backend.url}. */
    public String urls() {
        return urls;
    }

    /** The truth against which {@code sightline doctor --drive} can be checked. */
    public String describeBase() {
        return rover.describeBase();
    }

    /** Serves until {@link #stop}. {@code ready} runs once the file is begun. */
    public void run(Runnable ready) {
        try (Writer rows = Files.newBufferedWriter(trajectory)) {
            rows.append(TrajectoryCsv.HEADER).flush();
            ready.run();
            long began = System.nanoTime();
            while (!stopped) {
                // After a delay the steps catch up, so the rover does not wait for a slow machine.
                long due = began + Math.round(1e9 / timeScale * (rover.tick().time() + SimulatedRover.STEP));
                long early = due - System.nanoTime();
                if (early > 0) {
                    LockSupport.parkNanos(early);
                } else {
                    rows.append(step(due)).flush();
                    publish();
                }
            }
        } catch (IOException e) {
            throw InputException.of(trajectory, "write it", e);
        }
    }

    /** Moves the rover on, and returns the row for where it was. */
    private String step(long due) {
        double time = rover.tick().time();
        RobotState before = rover.trueState();
        rover.step(base.next(SimulatedRover.STEP, due));
        Tick tick = rover.tick();
        faults.advance(tick.time(), tick.state().speed() != 0 || tick.yawRate() != 0);
        if (tick.contact() && !touched) {
            touched = true;
            log.accept(String.format(
                    Locale.ROOT,
                    "%.2f s: the rover touched an obstacle at (%.2f, %.2f)",
                    time,
                    before.x(),
                    before.y()));
        }
        return TrajectoryCsv.line(time, before, tick.yawRate());
    }

    private void publish() {
        if (faults.has(Fault.Kind.LINK_LOSS)) {
            server.disconnect();
        } else if (!faults.has(Fault.Kind.SILENCE)) {
            RoverReport report = rover.report(faults);
            server.publish(report);
            if (faults.has(Fault.Kind.GARBAGE) && report.time() >= garbageDue) {
                server.sendGarbage();
                garbageDue = report.time() + GARBAGE_INTERVAL;
            }
        }
    }

    /** What the rover touched, once {@link #run} has ended. */
    public String describeContacts() {
        List<Audit.Contact> contacts = rover.moverContacts();
        if (contacts.isEmpty()) {
            return "the rover touched " + (touched ? "an obstacle" : "nothing");
        }
        return "the rover touched " + (touched ? "an obstacle" : "no obstacle") + "; contacts with movers: "
                + contacts.size() + ", at fault: "
                + contacts.stream().filter(Audit.Contact::atFault).count();
    }

    /** Whether the rover has touched an obstacle so far. */
    public boolean hasTouched() {
        return touched;
    }

    int port() {
        return server.port();
    }

    MotorController base() {
        return base;
    }

    /** Ends {@link #run}. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    @Override
    public void close() {
        server.close();
    }
}
