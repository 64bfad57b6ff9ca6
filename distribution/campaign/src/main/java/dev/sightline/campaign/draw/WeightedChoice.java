package dev.sightline.campaign.draw;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** Picks indices with chances in proportion to their weights. */
final class WeightedChoice {
    private final double[] sums;

    WeightedChoice(int size, IntToDoubleFunction weight) {
        sums = new double[size + 1];
        for (int i = 0; i < size; i++) {
            sums[i + 1] = sums[i] + weight.applyAsDouble(i);
        }
    }

    double total() {
        return sums[sums.length - 1];
    }

    /** An index; the total must be above zero. */
    int pick(RandomGenerator random) {
        int found = Arrays.binarySearch(sums, 0, sums.length - 1, random.nextDouble(total()));
        return found >= 0 ? found : -found - 2;
    }
}
