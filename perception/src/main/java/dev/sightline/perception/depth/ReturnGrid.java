package dev.sightline.perception.depth;

import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.Arrays;

/** One frame's returns, cell by cell: those on the floor, those above it that the body would hit, and those below it. */
final class ReturnGrid {
    /** Returns count up to so many pixels above the robot's top. */
    private static final double TOP_PIXELS = 2;

    private final Intrinsics camera;
    private final PolarGrid grid;
    private final GroundProfile ground;
    private final float minHeight;
    private final float top;
    /** For each metre ahead. What reaches only just below the robot's top may be met by no ray that low. */
    private final float topMargin;

    private final int[] floorTo;
    private final int[] raisedFrom;
    private final int[] raised;
    private final int[] sunken;
    /** The bits of the run of each cell's lowest ray. Of those that fall, the steepest has the least. */
    private final int[] lowestRay;
    /** The rays of the row in hand. They are worked out in plain loops, which the compiler vectorises. */
    private final float[] aheads;

    private final float[] lefts;
    private final float[] ups;
    private final float[] runs;
    private final float[] columns;
    private boolean anyDepth;
    private double lensHeight;

    ReturnGrid(Intrinsics camera, CameraRig rig, PolarGrid grid, GroundProfile ground) {
        this.camera = camera;
        this.grid = grid;
        this.ground = ground;
        minHeight = (float) rig.minHeight();
        top = (float) rig.top();
        topMargin = (float) (TOP_PIXELS / camera.fy());
        int cells = grid.beams() * grid.bins();
        floorTo = new int[cells];
        raisedFrom = new int[cells];
        raised = new int[cells];
        sunken = new int[cells];
        lowestRay = new int[cells];
        aheads = new float[camera.width()];
        lefts = new float[camera.width()];
        ups = new float[camera.width()];
        runs = new float[camera.width()];
        columns = new float[camera.width()];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = column;
        }
    }

    /** Whether any pixel had a depth. */
    boolean hasDepth() {
        return anyDepth;
    }

    /** How far ahead a cell's returns show floor, m; zero if none of them does. */
    double floorTo(int bin, int beam) {
        return Float.intBitsToFloat(floorTo[cell(bin, beam)]);
    }

    int raised(int bin, int beam) {
        return bin < grid.bins() ? raised[cell(bin, beam)] : 0;
    }

    /** How far ahead the nearest raised return of a cell is, m, if it has one. */
    double raisedFrom(int bin, int beam) {
        return Float.intBitsToFloat(raisedFrom[cell(bin, beam)]);
    }

    /** The rays that went through the floor's level in a cell, and met something lower. */
    int sunken(int bin, int beam) {
        return sunken[cell(bin, beam)];
    }

    /** How high above the ground of a nearer bin the lowest ray to a cell's floor or raised returns has passed, m. */
    double passedOver(int nearer, int bin, int beam) {
        float run = Float.intBitsToFloat(lowestRay[cell(bin, beam)]);
        return lensHeight + (nearer + 0.5) * PolarGrid.BIN / run - ground.heightAt(nearer, beam);
    }

    private int cell(int bin, int beam) {
        return bin * grid.beams() + beam;
    }

    void update(DepthImage image, PixelRays rays, double lensHeight) {
        Arrays.fill(floorTo, 0);
        Arrays.fill(raised, 0);
        Arrays.fill(raisedFrom, Integer.MAX_VALUE);
        Arrays.fill(sunken, 0);
        Arrays.fill(lowestRay, Integer.MAX_VALUE);
        this.lensHeight = lensHeight;
        anyDepth = false;
        for (int row = 0; row < camera.height(); row++) {
            addRow(image, row, rays, (float) lensHeight);
        }
    }

    private void addRow(DepthImage image, int row, PixelRays rays, float lensHeight) {
        rays.ahead().fill(aheads, columns, row);
        rays.left().fill(lefts, columns, row);
        rays.up().fill(ups, columns, row);
        for (int column = 0; column < runs.length; column++) {
            runs[column] = aheads[column] / ups[column];
        }
        grid.toTableIndex(aheads, lefts);
        // Where a beam is several columns wide, half of them show a level floor as well as all. That only ever clears
        // less.
        int skipMask = grid.columnsInBeam() > 3 ? 1 : 0;
        float skippedBelow = minHeight - ground.relief();
        boolean any = false;
        float ceiling = top + (float) (ground.relief() + topMargin * grid.range());
        for (int column = 0; column < runs.length; column++) {
            float depth = (float) image.depth(column, row);
            if (depth > 0) {
                any = true;
                float height = lensHeight + depth * ups[column];
                if (height <= ceiling && ((column & skipMask) == 0 || Math.abs(height) >= skippedBelow)) {
                    int beam = grid.beamAt(lefts[column]);
                    float ahead = depth * aheads[column];
                    if (beam >= 0 && ahead > 0) {
                        add(beam, ahead, height, lensHeight, runs[column]);
                    }
                }
            }
        }
        anyDepth |= any;
    }

    /** The ray goes {@code run} metres ahead for each metre that it rises. */
    private void add(int beam, float ahead, float height, float lensHeight, float run) {
        int bin = PolarGrid.binAt(ahead);
        float level = ground.heightAt(bin, beam);
        float above = height - level;
        if (above >= minHeight) {
            if (bin < grid.bins() && above <= top + topMargin * ahead) {
                int cell = cell(bin, beam);
                raisedFrom[cell] = Math.min(raisedFrom[cell], bits(ahead));
                raised[cell]++;
                lowestRay[cell] = Math.min(lowestRay[cell], bits(run));
            }
            return;
        }
        // A return that lies low may be smeared over an edge. It tells only of the place where its ray met the ground.
        float crossing = Math.abs((level - lensHeight) * run);
        if (above > -minHeight) {
            if (bin < grid.bins()) {
                int cell = cell(bin, beam);
                floorTo[cell] = Math.max(floorTo[cell], Math.min(bits(ahead), bits(crossing)));
                lowestRay[cell] = Math.min(lowestRay[cell], bits(run));
            }
        } else if (PolarGrid.binAt(crossing) < grid.bins() && Float.isFinite(ahead)) {
            sunken[cell(PolarGrid.binAt(crossing), beam)]++;
        }
    }

    /** Positive floats are in the order of their bits, and integers compare without a branch that noise would upset. */
    private static int bits(float distance) {
        return Float.floatToRawIntBits(distance);
    }
}
