package dev.sightline.falsifier;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.sim.Audit;
import java.util.Optional;

/** The places in a mission's world that the camera's guarantee leaves out. Missions that come to grief there are counted apart. */
record Exemptions(PitRim rim, Optional<Ramp> steep) {
    enum Kind {
        PIT_RIM,
        STEEP_RAMP
    }

    /** Which of them the body is over at the end of a run. */
    Optional<Kind> at(Footprint body, Pose end, Audit audit) {
        if (steep.filter(ramp -> isPastFoot(body, end, ramp)).isPresent()) {
            return Optional.of(Kind.STEEP_RAMP);
        }
        return rim.isAllThatIsUnder(body, end, audit.hidden()) ? Optional.of(Kind.PIT_RIM) : Optional.empty();
    }

    private static boolean isPastFoot(Footprint body, Pose pose, Ramp ramp) {
        double along = Math.atan2(
                ramp.to().y() - ramp.from().y(), ramp.to().x() - ramp.from().x());
        double reach = body.extent(along - pose.heading());
        return ramp.progress(pose.x() + reach * Math.cos(along), pose.y() + reach * Math.sin(along)) > 0;
    }
}
