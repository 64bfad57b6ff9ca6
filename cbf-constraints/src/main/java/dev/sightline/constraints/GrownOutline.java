package dev.sightline.constraints;

import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Footprint;
import java.util.ArrayList;
import java.util.List;

/**
 * The polygon that {@code sight} draws round the body: its sides in short chords, and a fan of chords round each convex
 * corner. A disc is all one fan.
 *
 * @param growth how much farther from the core a fan's corners are than its chords
 */
record GrownOutline(List<ChordChain> chains, double growth) {
    /** Of half a disc. */
    private static final int FEWEST_CHORDS = 8;

    private static final int MOST_CHORDS = 30;

    /** The widest angle of a chord round a polygon's corner, rad. */
    private static final double FAN_STEP = Math.PI / 4;

    /** A chord of a side is at most this share of the body's width. */
    private static final double SIDE_SHARE = 0.25;

    /** But it may always be this long, m. */
    private static final double SHORTEST_CHORD = 0.04;

    /** Chords are short enough to fit in half the view, seen from the body's origin. */
    static GrownOutline of(BodyShape body, double halfView) {
        int chords = Math.max(FEWEST_CHORDS, Math.min(MOST_CHORDS, (int) Math.ceil(Math.PI / halfView)));
        double growth = 1 / Math.cos((body.isDisc() ? Math.PI / chords : FAN_STEP) / 2);
        List<ChordChain.Corner> ring = new ArrayList<>();
        if (body.isDisc()) {
            for (int corner = 0; corner < 2 * chords; corner++) {
                double angle = Math.PI * corner / chords;
                ring.add(new ChordChain.Corner(0, 0, Math.sin(angle) * growth, -Math.cos(angle) * growth));
            }
        }
        double longest = Math.max(SHORTEST_CHORD, 2 * body.halfWidth() * SIDE_SHARE * FEWEST_CHORDS / chords);
        for (int corner = 0; corner < body.footprint().corners(); corner++) {
            addCornerAndSide(body.footprint(), corner, longest, ring);
        }
        ring.add(ring.get(0));
        List<ChordChain> chains = new ArrayList<>();
        for (int from = 0; from < ring.size() - 1; from += ChordChain.MOST_CHORDS) {
            chains.add(new ChordChain(ring.subList(from, Math.min(ring.size(), from + ChordChain.MOST_CHORDS + 1))));
        }
        return new GrownOutline(chains, growth);
    }

    private static void addCornerAndSide(Footprint body, int corner, double longest, List<ChordChain.Corner> ring) {
        int next = (corner + 1) % body.corners();
        double x = body.x(corner);
        double y = body.y(corner);
        double before = normal(body, (corner + body.corners() - 1) % body.corners());
        double after = normal(body, corner);
        double turn = Angles.wrap(after - before);
        // A reflex corner has no fan, only the point where its two grown sides meet.
        int parts = Math.max(1, (int) Math.ceil(turn / FAN_STEP - 1e-9));
        double out = 1 / Math.cos(Math.min(Math.PI / 3, Math.abs(turn) / parts / 2));
        for (int part = 0; part < parts; part++) {
            double angle = before + turn * (part + 0.5) / parts;
            ring.add(new ChordChain.Corner(x, y, out * Math.cos(angle), out * Math.sin(angle)));
        }
        int chords = (int) Math.ceil(Math.hypot(body.x(next) - x, body.y(next) - y) / longest);
        for (int chord = 1; chord < chords; chord++) {
            double share = (double) chord / chords;
            ring.add(new ChordChain.Corner(
                    x + share * (body.x(next) - x), y + share * (body.y(next) - y), Math.cos(after), Math.sin(after)));
        }
    }

    /** The outward direction of the side that begins at a corner. */
    private static double normal(Footprint body, int corner) {
        int next = (corner + 1) % body.corners();
        return Math.atan2(body.x(corner) - body.x(next), body.y(next) - body.y(corner));
    }
}
