package dev.sightline.mujoco;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A random layout for room.xml, as MuJoCo's geoms. Three barriers cross the room, each from a wall to beyond the straight
 * line to the goal. They start from alternate walls, so that going round one leads towards the next.
 */
final class Workshop {
    enum Barrier {
        /** A row of boxes 6 to 20 cm high, too close together to pass between. */
        BOXES,
        /** A table that is too low for the robot. A high one fills the rest, so the only way is under that. */
        TABLES,
        /** A hole in the floor, with steps going down. */
        STAIRWELL
    }

    /** As in room.xml, m. */
    private static final double LENGTH = 12;

    private static final double WIDTH = 7;

    /** The first barrier's middle, clear of the start disc, and the distance between two, m. */
    private static final double FIRST = 3.7;

    private static final double SPACING = 2.6;

    /** The underside of the floor's slabs, below the lowest step, m. */
    private static final double BOTTOM = -1.5;

    /** The thickness of a table's top and the width of its legs, m. */
    private static final double TOP = 0.03;

    private static final double LEG = 0.04;

    /** Of a step, m. */
    private static final double TREAD = 0.28;

    private static final double RISER = 0.17;

    private final SplittableRandom random;
    private final StringBuilder geoms = new StringBuilder();
    private boolean mirrored;

    private Workshop(SplittableRandom random) {
        this.random = random;
    }

    /** With the barriers in a random order. */
    static String geoms(long seed) {
        var random = new SplittableRandom(seed);
        List<Barrier> order = new ArrayList<>(List.of(Barrier.values()));
        Collections.shuffle(order, new Random(random.nextLong()));
        return new Workshop(random).build(order);
    }

    /** With this barrier nearest to the start. */
    static String startingWith(Barrier first) {
        List<Barrier> order = new ArrayList<>(List.of(Barrier.values()));
        Collections.swap(order, 0, order.indexOf(first));
        return new Workshop(new SplittableRandom(0)).build(order);
    }

    private String build(List<Barrier> order) {
        mirrored = random.nextBoolean();
        double x = FIRST;
        for (Barrier barrier : order) {
            double half = random.nextDouble(0.4, 0.6);
            double end = WIDTH / 2 + random.nextDouble(0.5, 1.5);
            switch (barrier) {
                case BOXES -> boxes(x, end);
                case TABLES -> {
                    // The robot is 0.4 m tall.
                    table(x - half, x + half, 0, end, random.nextDouble(0.22, 0.38));
                    table(x - half, x + half, end, WIDTH, random.nextDouble(0.55, 0.75));
                }
                case STAIRWELL -> floorWithStairwell(x - half, x + half, end);
            }
            x += SPACING;
            mirrored = !mirrored;
        }
        return geoms.toString();
    }

    private void boxes(double x, double end) {
        for (double y = end; y > 0; y -= random.nextDouble(0.6, 0.8)) {
            double halfHeight = random.nextDouble(0.06, 0.2) / 2;
            geoms.append(String.format(
                    Locale.ROOT,
                    "<geom type='box' pos='%f %f %f' size='%f %f %f' euler='0 0 %d'/>%n",
                    x + random.nextDouble(-0.15, 0.15),
                    across(y),
                    halfHeight,
                    random.nextDouble(0.15, 0.25),
                    random.nextDouble(0.15, 0.25),
                    halfHeight,
                    random.nextInt(90)));
        }
    }

    private void table(double west, double east, double from, double to, double underside) {
        block("", west, east, from, to, underside, underside + TOP);
        for (double x : List.of(west, east - LEG)) {
            for (double y : List.of(from, to - LEG)) {
                block("", x, x + LEG, y, y + LEG, 0, underside);
            }
        }
    }

    /** The steps go down away from the start or towards it, so the robot meets either the top step or a sheer edge. */
    private void floorWithStairwell(double west, double east, double end) {
        String floor = "class='floor'";
        block(floor, 0, west, 0, WIDTH, BOTTOM, 0);
        block(floor, west, east, end, WIDTH, BOTTOM, 0);
        block(floor, east, LENGTH, 0, WIDTH, BOTTOM, 0);
        boolean away = random.nextBoolean();
        int steps = (int) Math.round((east - west) / TREAD);
        double tread = (east - west) / steps;
        for (int step = 0; step < steps; step++) {
            double x = west + step * tread;
            block("", x, x + tread, 0, end, BOTTOM, -RISER * (away ? step + 1 : steps - step));
        }
    }

    private void block(String attributes, double west, double east, double from, double to, double low, double high) {
        geoms.append(String.format(
                Locale.ROOT,
                "<geom %s type='box' pos='%f %f %f' size='%f %f %f'/>%n",
                attributes,
                (west + east) / 2,
                across((from + to) / 2),
                (low + high) / 2,
                (east - west) / 2,
                (to - from) / 2,
                (high - low) / 2));
    }

    /** The y at a distance from the wall where the barrier starts. */
    private double across(double distance) {
        return mirrored ? WIDTH - distance : distance;
    }
}
