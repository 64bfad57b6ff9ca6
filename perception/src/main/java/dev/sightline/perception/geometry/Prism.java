package dev.sightline.perception.geometry;

import dev.sightline.api.model.HeightBand;

/**
 * A shape between two heights above the ground. Below the ground it is a pit.
 *
 * @param bottom m
 * @param top m; infinite for something taller than any robot
 * @param dark whether it gives a depth camera no return
 * @param from s, when it appears
 * @param until s, when it goes
 */
public record Prism(Shape shape, double bottom, double top, boolean dark, double from, double until) {
    public boolean isPit() {
        return bottom < 0;
    }

    /** Whether it stops a body that rolls over what is lower than some heights, and fits under what is higher. */
    public boolean stops(HeightBand body) {
        return isPit() ? -bottom > body.low() : top > body.low() && bottom < body.high();
    }
}
