package dev.sightline.perception.depth;

import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.Arrays;

/** One frame's returns, cell by cell: those on the floor, those above it that the body would hit, and those below it. */
final class ReturnGrid {
    private final Intrinsics camera;
    private final PolarGrid grid;
    private final GroundProfile ground;
    private final float minHeight;
    private final float top;
    private final float[] floorTo;
    private final float[] raisedFrom;
    private final int[] raised;
    private final int[] sunken;
    private boolean anyDepth;

    ReturnGrid(Intrinsics camera, CameraRig rig, PolarGrid grid, GroundProfile ground) {
        this.camera = camera;
        this.grid = grid;
        this.ground = ground;
        minHeight = (float) rig.minHeight();
        top = (float) rig.top();
        int cells = grid.beams() * grid.bins();
        floorTo = new float[cells];
        raisedFrom = new float[cells];
        raised = new int[cells];
        sunken = new int[cells];
    }

    /** Whether any pixel had a depth. */
    boolean hasDepth() {
        return anyDepth;
    }

    /** How far ahead a cell's returns show floor, m; zero if none of them does. */
    double floorTo(int bin, int beam) {
        return floorTo[cell(bin, beam)];
    }

    int raised(int bin, int beam) {
        return bin < grid.bins() ? raised[cell(bin, beam)] : 0;
    }

    /** How far ahead the nearest raised return of a cell is, m, if it has one. */
    double raisedFrom(int bin, int beam) {
        return raisedFrom[cell(bin, beam)];
    }

    /** The rays that went through the floor's level in a cell, and met something lower. */
    int sunken(int bin, int beam) {
        return sunken[cell(bin, beam)];
    }

    private int cell(int bin, int beam) {
        return bin * grid.beams() + beam;
    }

    void update(DepthImage image, PixelRays rays, double lensHeight) {
        Arrays.fill(floorTo, 0);
        Arrays.fill(raised, 0);
        Arrays.fill(sunken, 0);
        anyDepth = false;
        for (int row = 0; row < camera.height(); row++) {
            addRow(image, row, rays, (float) lensHeight);
        }
    }

    private void addRow(DepthImage image, int row, PixelRays rays, float lensHeight) {
        float ceiling = top + (float) ground.highest();
        for (int column = 0; column < camera.width(); column++) {
            float depth = (float) image.depth(column, row);
            if (depth > 0 && depth < Float.POSITIVE_INFINITY) {
                anyDepth = true;
                float height = lensHeight + depth * rays.up().at(column, row);
                if (height <= ceiling) {
                    float ahead = rays.ahead().at(column, row);
                    int beam = grid.beamTowards(ahead, rays.left().at(column, row));
                    if (beam >= 0) {
                        add(beam, depth * ahead, height, lensHeight);
                    }
                }
            }
        }
    }

    private void add(int beam, float ahead, float height, float lensHeight) {
        int bin = PolarGrid.binAt(ahead);
        float level = ground.heightAt(Math.min(bin, grid.bins() - 1), beam);
        float above = height - level;
        // A return that lies low may be smeared over an edge. It tells only of the place where its ray was level.
        float crossing = above < 0 && level < lensHeight ? ahead * (lensHeight - level) / (lensHeight - height) : ahead;
        if (above <= -minHeight) {
            int crossed = PolarGrid.binAt(crossing);
            if (crossed < grid.bins()) {
                sunken[cell(crossed, beam)]++;
            }
        } else if (bin < grid.bins()) {
            int cell = cell(bin, beam);
            if (above < minHeight) {
                floorTo[cell] = Math.max(floorTo[cell], crossing);
            } else if (above <= top && (raised[cell]++ == 0 || ahead < raisedFrom[cell])) {
                raisedFrom[cell] = ahead;
            }
        }
    }
}
