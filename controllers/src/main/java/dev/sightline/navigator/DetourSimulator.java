package dev.sightline.navigator;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.RobotState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drives tactics along a frame, among movers that keep their velocity, and prices the outcomes. The robot's limits make most
 * tactics begin alike, so their steps form a tree, and each is priced once.
 */
final class DetourSimulator {
    /** Seconds that are simulated. */
    static final double HORIZON = 4;

    static final int STEPS = (int) Math.round(HORIZON / Detour.STEP);

    /** An offset that is left at the end is made up for over this distance, m. */
    private static final double REJOIN = 5;

    /** Delay in the first so many steps counts this much more, or the robot would put off going for ever. */
    private static final int EARLY_STEPS = 5;

    private static final double EARLY_WEIGHT = 0.4;

    /** Each radian of turning counts as this much delay, s, or the robot would weave where it should slow down. */
    private static final double TURN_DELAY = 0.2;

    private final DetourSteering steering;
    private final double maxSpeed;
    private final FrenetFrame frame;
    private final MoverForecast movers;
    private final Node root;

    DetourSimulator(
            DetourSteering steering, double maxSpeed, RobotState start, FrenetFrame frame, MoverForecast movers) {
        this.steering = steering;
        this.maxSpeed = maxSpeed;
        this.frame = frame;
        this.movers = movers;
        root = new Node(OrientedState.of(start));
    }

    /** One tactic, simulated a step at a time, so that it can be left once another is sure to be cheaper. */
    final class Trial {
        private final Detour.Tactic tactic;
        private final double topSpeed;
        private Node node = root;

        Trial(Detour.Tactic tactic, double topSpeed) {
            this.tactic = tactic;
            this.topSpeed = topSpeed;
        }

        Detour.Tactic tactic() {
            return tactic;
        }

        boolean isOver() {
            return node.step == STEPS
                    || (node.step > 0 && node.left <= 0 && node.state().speed() <= 0);
        }

        void advance() {
            boolean isEarly = node.step * Detour.STEP < tactic.seconds() - 1e-9;
            Command wanted = steering.steer(
                    node.state(),
                    frame,
                    node.station,
                    isEarly ? tactic.offset() : tactic.laterOffset(),
                    isEarly ? tactic.speedShare() : tactic.laterShare(),
                    node.left);
            double speed = steering.speedAfter(node.state(), Math.min(topSpeed, wanted.speed()));
            node = node.child(speed, steering.yawRateAfter(node.state(), speed, wanted.yawRate()));
        }

        /** The expected contacts with movers so far, discounted by how far off they are. */
        double risk() {
            return node.risk;
        }

        /** Seconds lost so far against driving the frame at top speed. Later steps cannot win them back. */
        double delay() {
            double extra = 0;
            if (isOver()) {
                double ahead = Math.max(0, Math.min(node.left, REJOIN));
                double aside = frame.station(node.station)
                        .lateral(node.state().x(), node.state().y());
                extra = Math.sqrt(ahead * ahead + aside * aside) - ahead;
            }
            return TURN_DELAY * node.turned
                    + EARLY_WEIGHT * node.earlyDelay
                    + node.step * Detour.STEP
                    - (root.left - Math.max(0, node.left) - extra) / maxSpeed;
        }

        Detour finish() {
            while (!isOver()) {
                advance();
            }
            List<RobotState> states = new ArrayList<>(node.step + 1);
            for (Node at = node; at != null; at = at.parent) {
                states.add(at.state());
            }
            Collections.reverse(states);
            return new Detour(tactic, states);
        }
    }

    /** Where some steps lead, and what they have cost. */
    private final class Node {
        final @Nullable Node parent;
        final OrientedState robot;
        final int step;
        final int station;

        /** Metres to the frame's end. */
        final double left;

        final double earlyDelay;
        final double turned;
        final double risk;

        /** Each mover's greatest chance of contact so far. */
        private final double[] nearest;

        // What the last step asked for, which Gatekeeper may not have allowed.
        private final double askedSpeed;
        private final double askedYawRate;

        private final @Nullable Node sibling;
        private @Nullable Node lastChild;

        Node(OrientedState start) {
            parent = null;
            sibling = null;
            robot = start;
            askedSpeed = 0;
            askedYawRate = 0;
            step = 0;
            station = frame.abreast(0, state().x(), state().y());
            left = frame.remaining(station, state().x(), state().y());
            earlyDelay = 0;
            turned = 0;
            risk = 0;
            nearest = new double[movers.movers()];
        }

        private Node(Node from, double speed, double yawRate) {
            parent = from;
            sibling = from.lastChild;
            askedSpeed = speed;
            askedYawRate = yawRate;
            OrientedState asked = from.robot.after(Detour.STEP, speed, yawRate);
            double braked = steering.speedAfter(from.state(), 0);
            robot = speed > braked && movers.isGuarded(asked, from.step)
                    ? from.robot.after(Detour.STEP, braked, steering.yawRateAfter(from.state(), braked, yawRate))
                    : asked;
            step = from.step + 1;
            station = frame.abreast(from.station, state().x(), state().y());
            left = frame.remaining(station, state().x(), state().y());
            earlyDelay = step <= EARLY_STEPS ? step * Detour.STEP - (root.left - left) / maxSpeed : from.earlyDelay;
            turned = from.turned + Math.abs(state().yawRate()) * Detour.STEP;
            nearest = from.nearest.clone();
            risk = from.risk + movers.addedRisk(from.state(), robot, from.step, nearest);
        }

        RobotState state() {
            return robot.state();
        }

        Node child(double speed, double yawRate) {
            for (Node child = lastChild; child != null; child = child.sibling) {
                if (child.askedSpeed == speed && child.askedYawRate == yawRate) {
                    return child;
                }
            }
            lastChild = new Node(this, speed, yawRate);
            return lastChild;
        }
    }
}
