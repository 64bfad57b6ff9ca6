package dev.sightline.campaign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.GroupSetup;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.campaign.draw.ObstacleDraw;
import dev.sightline.campaign.results.RunRecord;
import dev.sightline.input.Numbers;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.mission.Summary;
import dev.sightline.navigator.MissionListener;
import dev.sightline.scenario.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** One run of a campaign. It depends on nothing but its group's setup and its seed. */
final class Trial {
    /** A run's row and, unless it threw, what its own folder would hold. */
    record Finished(RunRecord row, Optional<Scenario> scenario, Optional<RunResult> result) {}

    private final Manifest campaign;
    private final GroupSetup setup;
    private final int run;
    private final Consumer<String> warnings;
    private Optional<MissionRun> current = Optional.empty();
    private boolean interrupted;

    Trial(Manifest campaign, GroupSetup setup, int run, Consumer<String> warnings) {
        this.campaign = campaign;
        this.setup = setup;
        this.run = run;
        this.warnings = warnings;
    }

    /** The run's scenario, with its seed and its drawn obstacles. */
    ObstacleDraw.Drawn prepare() {
        Scenario seeded = setup.scenario().withSeed(campaign.seedOf(run));
        return campaign.planOnly()
                ? new ObstacleDraw.Drawn(seeded, List.of())
                : setup.draw().into(seeded, this::firstPlan);
    }

    /** The navigator plans after its first scan, so only a run itself can tell what its first plan is. */
    private Optional<Trajectory> firstPlan(Scenario scenario) {
        MissionRun rehearsal = begin(scenario);
        MissionListener stopper = new MissionListener() {
            @Override
            public void planned(double time, PlanResult result, double wallMillis) {
                rehearsal.interrupt();
            }
        };
        return rehearsal.drive(stopper, warnings).plan();
    }

    /** Runs it; empty if it was interrupted. Whatever a part throws becomes a row with the outcome {@code fault}. */
    Optional<Finished> perform() {
        long began = System.nanoTime();
        Finished finished;
        try {
            ObstacleDraw.Drawn drawn = prepare();
            MissionRun mission = begin(drawn.scenario());
            RunResult result = campaign.planOnly()
                    ? mission.plan(MissionRun.UNWATCHED)
                    : mission.drive(MissionRun.UNWATCHED, warnings);
            finished = new Finished(
                    row(result.summary(), drawn.discs().size(), began),
                    Optional.of(drawn.scenario()),
                    Optional.of(result));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            var summary = new Summary(
                    campaign.seedOf(run),
                    Outcome.FAULT,
                    "the run could not be made: " + failure,
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    0,
                    List.of(),
                    List.of(),
                    Optional.empty());
            finished = new Finished(row(summary, 0, began), Optional.empty(), Optional.empty());
        }
        return isInterrupted() ? Optional.empty() : Optional.of(finished);
    }

    private RunRecord row(Summary summary, int drawn, long began) {
        ObjectNode fields = CampaignJson.MAPPER.valueToTree(summary.fields());
        return new RunRecord(fields.put(Column.DRAWN.key(), drawn)
                .put(Column.RUN_MS.key(), Numbers.round((System.nanoTime() - began) / 1e6, 3))
                .put(Column.RUN.key(), run));
    }

    private synchronized MissionRun begin(Scenario scenario) {
        var mission = new MissionRun(scenario);
        current = Optional.of(mission);
        if (interrupted) {
            mission.interrupt();
        }
        return mission;
    }

    private synchronized boolean isInterrupted() {
        return interrupted;
    }

    /** Any thread may call it. */
    synchronized void interrupt() {
        interrupted = true;
        current.ifPresent(MissionRun::interrupt);
    }
}
