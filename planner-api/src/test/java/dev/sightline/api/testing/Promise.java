package dev.sightline.api.testing;

import java.util.Arrays;

/** The kit's one assertion. */
final class Promise {
    private Promise() {}

    /** Fails with the promise, and the evidence against it. */
    static void require(boolean kept, String promise, Object... evidence) {
        if (!kept) {
            throw new AssertionError("broken promise: " + promise
                    + (evidence.length == 0 ? "" : "; at " + Arrays.deepToString(evidence)));
        }
    }

    static boolean finite(double... values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
