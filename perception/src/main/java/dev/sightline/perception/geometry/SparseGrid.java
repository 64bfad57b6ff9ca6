package dev.sightline.perception.geometry;

import java.util.Arrays;

/**
 * A table of squares whose storage comes in pages, as they are first written. Its memory, and the cost of a copy, follow
 * what is in it and not its area. A copy shares the values, so they are replaced and never changed.
 */
public final class SparseGrid<T> {
    /** A page has 2^4 squares along a side. */
    private static final int SHIFT = 4;

    private static final int SIDE = 1 << SHIFT;
    private static final int MASK = SIDE - 1;

    /** Takes squares. */
    @FunctionalInterface
    public interface Visitor<T> {
        void visit(int column, int row, T value);
    }

    private final T blank;
    /** Stands for every page that was never written, so that reading needs no test. */
    private final Object[] blankPage;

    private final int pagesAcross;
    private final Object[][] pages;

    /** A table that holds {@code blank} everywhere. */
    public SparseGrid(int columns, int rows, T blank) {
        this.blank = blank;
        blankPage = new Object[SIDE * SIDE];
        Arrays.fill(blankPage, blank);
        pagesAcross = (columns + MASK) >> SHIFT;
        pages = new Object[Math.multiplyExact(pagesAcross, (rows + MASK) >> SHIFT)][];
        clear();
    }

    public SparseGrid(SparseGrid<T> source) {
        blank = source.blank;
        blankPage = source.blankPage;
        pagesAcross = source.pagesAcross;
        pages = source.pages.clone();
        Arrays.setAll(pages, at -> pages[at] == blankPage ? blankPage : pages[at].clone());
    }

    public void clear() {
        Arrays.fill(pages, blankPage);
    }

    @SuppressWarnings("unchecked") // Only values of T are stored.
    public T get(int column, int row) {
        return (T) pages[(row >> SHIFT) * pagesAcross + (column >> SHIFT)][(row & MASK) << SHIFT | (column & MASK)];
    }

    public void set(int column, int row, T value) {
        int page = (row >> SHIFT) * pagesAcross + (column >> SHIFT);
        if (pages[page] == blankPage) {
            if (blank.equals(value)) {
                return;
            }
            pages[page] = blankPage.clone();
        }
        pages[page][(row & MASK) << SHIFT | (column & MASK)] = value;
    }

    /** Visits the squares that are not blank. The visitor may replace the value that it is given. */
    public void forEach(Visitor<T> visitor) {
        for (int page = 0; page < pages.length; page++) {
            visitDifferences(page, blankPage, visitor);
        }
    }

    /** Visits the squares that do not hold the very same value in a table of the same size and blank. */
    void forEachDifference(SparseGrid<T> other, Visitor<T> visitor) {
        for (int page = 0; page < pages.length; page++) {
            visitDifferences(page, other.pages[page] == other.blankPage ? blankPage : other.pages[page], visitor);
        }
    }

    private void visitDifferences(int page, Object[] others, Visitor<T> visitor) {
        Object[] own = pages[page];
        for (int at = 0; own != others && at < SIDE * SIDE; at++) {
            if (own[at] != others[at]) {
                int column = page % pagesAcross * SIDE + (at & MASK);
                int row = page / pagesAcross * SIDE + (at >> SHIFT);
                visitor.visit(column, row, get(column, row));
            }
        }
    }
}
