package dev.sightline.sim;

import java.util.SplittableRandom;

/** How the simulator's true errors lie within their declared bounds. */
public enum ErrorMode {
    /** Steady errors are drawn evenly, and the others wander. */
    WANDER,
    /** Each sits at one end of its bound. Those that need not be steady leap to the other end now and then. */
    WORST;

    /** A steady error from 0 to 1. */
    double draw(SplittableRandom random) {
        return this == WANDER ? random.nextDouble() : random.nextInt(2);
    }
}
