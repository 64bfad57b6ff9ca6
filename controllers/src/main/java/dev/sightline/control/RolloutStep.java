package dev.sightline.control;

import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.model.RobotState;

/** One period of a simulated motion: what is decided, and where that leads. */
record RolloutStep(Decision decision, RobotState to, Progress progress) {}
