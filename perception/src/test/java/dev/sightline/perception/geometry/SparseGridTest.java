package dev.sightline.perception.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SparseGridTest {
    @Test
    void aCopyOfAVastGridIsItsOwn() {
        var grid = new SparseGrid<>(4000, 3000, "");
        grid.set(17, 2999, "old");
        var copy = new SparseGrid<>(grid);

        copy.set(17, 2999, "changed");
        copy.set(3999, 0, "new");

        assertThat(contents(grid)).containsExactly("17 2999 old");
        assertThat(contents(copy)).containsExactly("3999 0 new", "17 2999 changed");
        assertThat(copy.get(18, 2999)).isEmpty();
    }

    private static List<String> contents(SparseGrid<String> grid) {
        List<String> all = new ArrayList<>();
        grid.forEach((column, row, value) -> all.add(column + " " + row + " " + value));
        return all;
    }
}
