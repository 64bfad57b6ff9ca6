package dev.sightline.planner.grid;

import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Free space as squares, made as a search asks for them: coarse in the open, and fine where there may be a narrow passage.
 * A cell's point is moved off its centre, away from obstacles, where that makes it passable, so even a coarse grid finds a
 * gap that is barely wide enough.
 */
final class Quadtree {
    /** A gap with no more than this to spare is closed, m. */
    static final double SPARE = 0.004;

    /** The coarsest cells are no more than this many, which bounds a search that finds nothing. */
    private static final int MOST_ROOTS = 1 << 21;

    /** A cell beside a lone surface stays whole if any other leaves this share of its side to spare. */
    private static final double ELBOW_ROOM = 0.25;

    private static final double HALF_DIAGONAL = Math.sqrt(0.5);

    /** The coarsest cells are kept in pages with 2^5 along a side. */
    private static final int PAGE_SHIFT = 5;

    private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

    private FreeSpace space;
    private Obstacles obstacles;
    private final Bounds bounds;
    private final double needed;
    private final int levels;
    private final double size;
    private final int columns;
    private final int rows;
    private final int pagesAcross;
    private final @Nullable Cell[] @Nullable [] pages;
    private final Surface surface = new Surface();
    private final Consumer<Surface> tally = this::tally;

    /** The cells that the current search has written in. */
    private final List<Cell> marked = new ArrayList<>();

    private int cellsMade;

    // What the last census found.
    private int surfaces;
    private final Surface nearest = new Surface();
    private double least;

    /** The finest cells have a side of {@code cellSize} m, or more in a huge world; the coarsest are 2^levels of them across. */
    Quadtree(FreeSpace space, double cellSize, int levels) {
        this.space = space;
        this.levels = levels;
        obstacles = space.obstacles();
        bounds = obstacles.bounds();
        needed = space.keep() + SPARE;
        size = Math.max(cellSize, Math.sqrt(bounds.width() * bounds.height() / MOST_ROOTS) / (1 << levels));
        columns = (int) Math.ceil(bounds.width() / size);
        rows = (int) Math.ceil(bounds.height() / size);
        pagesAcross = (columns >> (levels + PAGE_SHIFT)) + 1;
        pages = new Cell[pagesAcross * ((rows >> (levels + PAGE_SHIFT)) + 1)][];
    }

    /** Begins another search, in a space that differs at most in its surfaces and its further condition. */
    void reuseFor(FreeSpace next) {
        space = next;
        obstacles = next.obstacles();
        marked.forEach(Cell::forgetSearch);
        marked.clear();
    }

    /** Notes that the search is about to write in a cell. */
    void mark(Cell cell) {
        if (!cell.isFlooded && Double.isInfinite(cell.cost)) {
            marked.add(cell);
        }
    }

    /** Has each cell surveyed anew that a surface in an area can bear on. */
    void forgetNear(Bounds area) {
        double side = size * (1 << levels);
        double reach = sensitiveWithin(side);
        int lastAcross = Math.min((columns - 1) >> levels, (int) ((area.maxX() + reach - bounds.minX()) / side));
        int lastUp = Math.min((rows - 1) >> levels, (int) ((area.maxY() + reach - bounds.minY()) / side));
        for (int up = Math.max(0, (int) ((area.minY() - reach - bounds.minY()) / side)); up <= lastUp; up++) {
            for (int across = Math.max(0, (int) ((area.minX() - reach - bounds.minX()) / side));
                    across <= lastAcross;
                    across++) {
                @Nullable Cell[] page = pages[pageOf(across, up)];
                if (page != null) {
                    forgetNear(area, page[slotOf(across, up)]);
                }
            }
        }
    }

    private void forgetNear(Bounds area, @Nullable Cell cell) {
        if (cell == null) {
            return;
        }
        double side = cell.span * size;
        double left = bounds.minX() + cell.column * size;
        double bottom = bounds.minY() + cell.row * size;
        double dx = Math.max(0, Math.max(area.minX() - left - side, left - area.maxX()));
        double dy = Math.max(0, Math.max(area.minY() - bottom - side, bottom - area.maxY()));
        double reach = sensitiveWithin(side);
        if (dx * dx + dy * dy <= reach * reach) {
            cell.state = Cell.State.UNSURVEYED;
            for (Cell quarter : cell.quarters) {
                forgetNear(area, quarter);
            }
        }
    }

    /** No query of a survey reaches farther than this beyond its cell, m. */
    private double sensitiveWithin(double side) {
        double clear = levels == 0 ? needed : Math.max(needed, space.ample() + SPARE);
        return Math.max(space.keep() + space.comfort(), clear + side / 2);
    }

    int cellsMade() {
        return cellsMade;
    }

    /** The side of the finest cells, m. */
    double size() {
        return size;
    }

    /** The passable cells that come within about some metres of a point, each once. */
    List<Cell> around(double x, double y, double metres) {
        int reach = (int) Math.round(metres / size);
        int column = (int) ((x - bounds.minX()) / size);
        int row = (int) ((y - bounds.minY()) / size);
        int firstColumn = Math.max(0, column - reach);
        int firstRow = Math.max(0, row - reach);
        List<Cell> found = new ArrayList<>();
        for (int r = firstRow; r <= Math.min(rows - 1, row + reach); r++) {
            for (int c = firstColumn; c <= Math.min(columns - 1, column + reach); ) {
                Cell cell = at(c, r);
                if (cell.isPassable() && r == Math.max(firstRow, cell.row)) {
                    found.add(cell);
                }
                c = cell.column + cell.span;
            }
        }
        return found;
    }

    /** Lists the passable cells that touch one, at a side or a corner. A larger one may be listed twice. */
    void neighbours(Cell cell, List<Cell> into) {
        into.clear();
        addRow(cell, cell.row - 1, into);
        addColumn(cell, cell.column - 1, into);
        addColumn(cell, cell.column + cell.span, into);
        addRow(cell, cell.row + cell.span, into);
    }

    private void addRow(Cell beside, int row, List<Cell> into) {
        int last = row < 0 || row >= rows ? -1 : Math.min(columns - 1, beside.column + beside.span);
        for (int column = Math.max(0, beside.column - 1); column <= last; ) {
            Cell cell = at(column, row);
            if (cell.isPassable()) {
                into.add(cell);
            }
            column = cell.column + cell.span;
        }
    }

    private void addColumn(Cell beside, int column, List<Cell> into) {
        int end = column < 0 || column >= columns ? 0 : Math.min(rows, beside.row + beside.span);
        for (int row = beside.row; row < end; ) {
            Cell cell = at(column, row);
            if (cell.isPassable()) {
                into.add(cell);
            }
            row = cell.row + cell.span;
        }
    }

    /** The undivided cell that holds one of the finest. */
    private Cell at(int column, int row) {
        int across = column >> levels;
        int up = row >> levels;
        int number = pageOf(across, up);
        @Nullable Cell[] page = pages[number];
        if (page == null) {
            page = new Cell[1 << (2 * PAGE_SHIFT)];
            pages[number] = page;
        }
        Cell cell = madeIn(page, slotOf(across, up), column, row, 1 << levels);
        while (cell.state == Cell.State.DIVIDED) {
            int half = cell.span >> 1;
            cell = madeIn(
                    cell.quarters, ((row & half) == 0 ? 0 : 2) + ((column & half) == 0 ? 0 : 1), column, row, half);
        }
        return cell;
    }

    private int pageOf(int across, int up) {
        return (up >> PAGE_SHIFT) * pagesAcross + (across >> PAGE_SHIFT);
    }

    private static int slotOf(int across, int up) {
        return (up & PAGE_MASK) << PAGE_SHIFT | (across & PAGE_MASK);
    }

    private Cell madeIn(@Nullable Cell[] cells, int slot, int column, int row, int span) {
        Cell cell = cells[slot];
        if (cell == null) {
            cell = new Cell(column & -span, row & -span, span);
            cells[slot] = cell;
            cellsMade++;
        }
        if (cell.state == Cell.State.UNSURVEYED) {
            cell.x = bounds.minX() + (cell.column + span / 2.0) * size;
            cell.y = bounds.minY() + (cell.row + span / 2.0) * size;
            cell.state = span == 1 ? surveyFinest(cell) : surveyCoarse(cell);
        }
        return cell;
    }

    private Cell.State surveyFinest(Cell cell) {
        cell.room = space.room(cell.x, cell.y);
        if (cell.room < needed + size / 2 && cell.room > needed - size * HALF_DIAGONAL) {
            moveAwayFromObstacles(cell, size);
        }
        return cell.room >= needed ? Cell.State.OPEN : Cell.State.BLOCKED;
    }

    /** A passage takes two surfaces, and each surface is convex, so a cell with only one near it hides none. */
    private Cell.State surveyCoarse(Cell cell) {
        double side = cell.span * size;
        double free = space.ample() + SPARE + HALF_DIAGONAL * side;
        // Detected walls are many small surfaces, and the middle of a large cell often shows enough of them.
        if (needed <= HALF_DIAGONAL * side && census(cell, side / 2) > 1) {
            return divide(cell);
        }
        census(cell, free + ELBOW_ROOM * side);
        cell.room = least;
        if (least < needed - HALF_DIAGONAL * side) {
            return Cell.State.BLOCKED;
        } else if (least < free && surfaces == 1) {
            moveAwayFromNearest(cell, side);
        }
        if (least >= free || (surfaces == 1 && cell.room >= space.ample() + SPARE && bounds.contains(cell.x, cell.y))) {
            return Cell.State.OPEN;
        }
        return divide(cell);
    }

    /** Quarters from an earlier survey are kept. */
    private static Cell.State divide(Cell cell) {
        cell.quarters = cell.quarters.length == 0 ? new Cell[4] : cell.quarters;
        return Cell.State.DIVIDED;
    }

    /** Counts the surfaces within some metres of a cell's point, and notes the nearest. */
    private int census(Cell cell, double metres) {
        surfaces = 0;
        least = metres;
        obstacles.forEachWithin(cell.x, cell.y, metres, surface, tally);
        return surfaces;
    }

    private void tally(Surface near) {
        surfaces++;
        if (near.distance() < least) {
            least = near.distance();
            nearest.set(near.dx(), near.dy(), near.radius(), near.isFlat());
        }
    }

    /** As far as gives it comfort, within the cell. */
    private void moveAwayFromNearest(Cell cell, double side) {
        double move = Math.max(0, Math.min(side / 2, space.ample() + space.comfort() - least));
        double scale = move / Math.max(SPARE, least + nearest.radius());
        cell.x += scale * nearest.dx();
        cell.y += scale * nearest.dy();
        cell.room = move == 0 ? least : space.room(cell.x, cell.y);
    }

    /** Climbs the distance field within the cell, in ever shorter steps. */
    private void moveAwayFromObstacles(Cell cell, double side) {
        double centreX = cell.x;
        double centreY = cell.y;
        for (double step = side / 2;
                step > SPARE && obstacles.nearest(cell.x, cell.y, needed + side / 2, surface);
                step /= 2) {
            double scale = step / (surface.distance() + surface.radius());
            double x = Math.max(centreX - side / 2, Math.min(centreX + side / 2, cell.x + scale * surface.dx()));
            double y = Math.max(centreY - side / 2, Math.min(centreY + side / 2, cell.y + scale * surface.dy()));
            double there = space.room(x, y);
            if (there > cell.room && bounds.contains(x, y)) {
                cell.room = there;
                cell.x = x;
                cell.y = y;
            }
        }
    }
}
