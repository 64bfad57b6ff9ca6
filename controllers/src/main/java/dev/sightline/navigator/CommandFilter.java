package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.link.Tick;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Scan;
import java.util.List;
import java.util.Optional;

/** A safety filter with the map and the predictions that it needs, and no planner. */
public final class CommandFilter {

    private final Controller controller;
    private final ControlPipeline pipeline;

    /** The controller gets no plan, so its nominal one must have another source of commands. */
    public CommandFilter(Context context, Mapper mapper, Controller controller) {

        this.controller = controller;
        pipeline = new ControlPipeline(context, mapper, controller, DriftCorrection.NONE, true);
    }

    /** One control cycle. */
    public Decision step(Tick tick, List<Scan> scans) {
        ControlPipeline.Estimate now = pipeline.sense(tick, scans);
        Optional<String> hold = pipeline.breach()
                .or(now::hold)
                .or(() -> Optional.of("the body touches something").filter(touch -> tick.contact()));
        Decision decision = hold.isPresent()
                ? controller.brake(now.state(), pipeline.surroundings(now))
                : controller.decide(
                        now.state(), new Progress(Manoeuvres.stand(now.state()), 0), pipeline.surroundings(now));
        return new Decision(
                pipeline.send(decision.command()),
                hold.isPresent() ? Decision.Mode.BACKUP : decision.mode(),
                hold.orElse(decision.reason()),
                decision.committedStop());
    }
}
