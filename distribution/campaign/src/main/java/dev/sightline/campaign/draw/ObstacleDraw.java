package dev.sightline.campaign.draw;

import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.Trajectory;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.scenario.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The {@code draw} block: hidden discs that a campaign adds to each run, from the run's seed. */
public record ObstacleDraw(
        @Setting(about = "Discs beside known obstacles, the same whatever the stack.", byDefault = "{}")
        NearKnown nearKnown,

        @Setting(about = "Discs that the body would touch on the first plan.", byDefault = "{}")
        Ambushes ambushes) {
    /** The block's key, at the top of a file. */
    public static final String KEY = "draw";

    static final int MAX_COUNT = 100;

    /** Keeps the draws apart from the planner's and the simulator's use of the same seed. */
    private static final long SALT = 0x5DEECE66D1CE4E5BL;

    /** {@code draw.near_known}. */
    public record NearKnown(
            @Setting(about = "How many.", byDefault = "0", min = 0, max = MAX_COUNT)
            int count,

            @Setting(about = "Their radius.", byDefault = "0.3", unit = "m", positive = true, max = 100)
            double radius,

            @Setting(about = "The widest gap to the known obstacle.", byDefault = "1", unit = "m", min = 0, max = 100)
            double maxGap) {}

    /** {@code draw.ambushes}. */
    public record Ambushes(
            @Setting(about = "How many.", byDefault = "0", min = 0, max = MAX_COUNT)
            int count,

            @Setting(about = "Their radius.", byDefault = "0.1", unit = "m", positive = true, max = 100)
            double radius,

            @Setting(about = "The kinds, which take turns.", byDefault = "[flank, turn, behind]")
            List<Kind> kinds) {
        public Ambushes {
            if (kinds.isEmpty()) {
                throw new SetupException("kinds is empty; expected some of flank, turn and behind");
            }
        }
    }

    /** Where an ambush lies. */
    public enum Kind {
        /** Anywhere along the plan, on either side. */
        FLANK,
        /** On the inside of a turn. */
        TURN,
        /** Where a known obstacle hides it for longest. */
        BEHIND
    }

    /** How many discs a run asks for. */
    public int count() {
        return nearKnown.count() + ambushes.count();
    }

    /**
     * A scenario with its seed's discs hidden in it. There are fewer than {@link #count} if there is no room, and no
     * ambushes if there is no plan.
     *
     * @param firstPlan gives the plan that a run of a scenario begins with
     */
    public Drawn into(Scenario scenario, Function<Scenario, Optional<Trajectory>> firstPlan) {
        if (count() == 0) {
            return new Drawn(scenario, List.of());
        }
        var random = new SplittableRandom(scenario.context().seed() ^ SALT);
        var ground = new PlacementRules(scenario);
        new ScatterSampler(ground, random.split()).place(nearKnown);
        if (ambushes.count() > 0) {
            firstPlan
                    .apply(ground.drawn().scenario())
                    .ifPresent(plan -> new AmbushSampler(ground, plan, random.split()).place(ambushes));
        }
        return ground.drawn();
    }

    /** A scenario, and those of its hidden obstacles that were drawn. */
    public record Drawn(Scenario scenario, List<Circle> discs) {}
}
