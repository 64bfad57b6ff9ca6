package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;

/** What a stack is made of, apart from the robot and its sensor. */
public record NavigationParts(
        Context context,
        Mapper mapper,
        Planner planner,
        Controller controller,
        Replanning replanning,
        DriftCorrection driftCorrection) {}
