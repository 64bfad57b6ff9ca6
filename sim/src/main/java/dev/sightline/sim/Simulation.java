package dev.sightline.sim;

import dev.sightline.api.link.RangeProbe;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.perception.depth.CameraSimulator;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.perception.geometry.Shape;
import java.util.List;

/** The service through which a simulated backend is given its world and asked what truly happened. */
public interface Simulation extends CameraSimulator {

    /** Sets the true world, before the backend starts. Of a map, only the occupied cells are solid. */
    void populate(Bounds bounds, List<Shape> known, List<Shape> hidden);

    /** Adds a hidden obstacle that is there from one time until another, s. It may be called between any two cycles. */
    void schedule(Shape shape, double from, double until);

    /**
     * Gives the world its third dimension, before the backend starts.
     *
     * @param body the heights at which something stops the robot
     */
    void addRelief(List<Prism> prisms, List<Ramp> ramps, HeightBand body);

    /** Adds movers. Touching one does not end a run. */
    void addMovers(List<MovingDisc> movers);

    /** Keeps no trajectory and no obstacle that has gone, so that it can run for ever. There is no audit then. */
    void keepNoHistory();

    /** The least gap so far between the body and any obstacle, m. */
    double minClearance();
    /** Rays from a sensor's mount, at its height. */
    RangeProbe probe(FieldOfView view);

    /** Where the robot truly is now. Unlike the audit, it costs nothing. */
    RobotState trueState();

    /** What has truly happened so far. */
    Audit audit();
}
