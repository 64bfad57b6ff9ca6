package dev.sightline.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanarQpTest {
    private final SplittableRandom random = new SplittableRandom(9);

    /** Whole numbers make parallel, repeated, empty and concurrent rows common. */
    private double number(boolean degenerate) {
        return degenerate ? random.nextInt(-2, 3) : random.nextDouble(-2, 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solutionsMeetTheKktConditionsAndFailuresHaveNoFeasiblePoint(boolean degenerate) {
        PlanarQp qp = new PlanarQp();
        int solved = 0;
        for (int trial = 0; trial < 4000; trial++) {
            List<double[]> rows = Stream.generate(
                            () -> new double[] {number(degenerate), number(degenerate), number(degenerate)})
                    .limit(random.nextInt(9))
                    .toList();
            double[] target = {number(degenerate), number(degenerate)};
            qp.clear();
            rows.forEach(row -> qp.add(row[0], row[1], row[2]));
            if (qp.solve(target[0], target[1])) {
                assertThat(isFeasible(rows, qp.first(), qp.second())).isTrue();
                List<double[]> active = rows.stream()
                        .filter(row -> slack(row, qp.first(), qp.second()) < 1e-6)
                        .toList();
                assertThat(isInCone(active, qp.first() - target[0], qp.second() - target[1]))
                        .as("multipliers exist and are not negative")
                        .isTrue();
                solved++;
            } else {
                assertThat(hasFeasiblePoint(rows)).isFalse();
            }
        }
        assertThat(solved).isBetween(1000, 3500);
    }

    @Test
    void aRowThatIsNotFiniteCannotBeMet() {
        PlanarQp qp = new PlanarQp();
        qp.add(1, Double.NaN, 1);
        assertThat(qp.solve(0, 0)).isFalse();
    }

    private static double slack(double[] row, double x, double y) {
        return row[0] * x + row[1] * y + row[2];
    }

    private static boolean isFeasible(List<double[]> rows, double x, double y) {
        return rows.stream().allMatch(row -> slack(row, x, y) >= -1e-7);
    }

    /** In the plane, a sum of normals with weights that are not negative needs two of them at most. */
    private static boolean isInCone(List<double[]> normals, double x, double y) {
        for (double[] a : normals) {
            if (Math.abs(a[0] * y - a[1] * x) < 1e-6 && a[0] * x + a[1] * y > 0) {
                return true;
            }
            for (double[] b : normals) {
                double determinant = a[0] * b[1] - a[1] * b[0];
                if (determinant != 0
                        && (x * b[1] - y * b[0]) / determinant >= 0
                        && (a[0] * y - a[1] * x) / determinant >= 0) {
                    return true;
                }
            }
        }
        return Math.hypot(x, y) < 1e-7;
    }

    /** A polygon that is not empty holds the origin, the origin's foot on a row, or a corner. */
    private static boolean hasFeasiblePoint(List<double[]> rows) {
        for (double[] a : rows) {
            double share = -a[2] / (a[0] * a[0] + a[1] * a[1]);
            if (isFeasible(rows, share * a[0], share * a[1])) {
                return true;
            }
            for (double[] b : rows) {
                double determinant = a[0] * b[1] - a[1] * b[0];
                if (determinant != 0
                        && isFeasible(
                                rows,
                                (a[1] * b[2] - a[2] * b[1]) / determinant,
                                (a[2] * b[0] - a[0] * b[2]) / determinant)) {
                    return true;
                }
            }
        }
        return isFeasible(rows, 0, 0);
    }
}
