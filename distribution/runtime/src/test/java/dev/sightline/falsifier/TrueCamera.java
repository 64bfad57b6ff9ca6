package dev.sightline.falsifier;

import dev.sightline.api.world.Intrinsics;
import dev.sightline.perception.depth.CameraSimulator;
import dev.sightline.perception.depth.LensPose;

/** A depth camera as it truly is, whatever the scenario says of its mount. */
record TrueCamera(Intrinsics intrinsics, LensPose lens, CameraSimulator.Model model) {}
