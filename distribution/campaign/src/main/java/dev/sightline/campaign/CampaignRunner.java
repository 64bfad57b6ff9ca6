package dev.sightline.campaign;

import dev.sightline.campaign.design.CampaignDesign;
import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.GroupSetup;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.campaign.results.Results;
import dev.sightline.campaign.results.RunRecord;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Does the runs of a campaign that its folder lacks, on several threads, and saves each as it finishes. */
public final class CampaignRunner {
    private static final int MAX_JOBS = 4096;

    /** Which runs leave a folder of their own. */
    public enum Keep {
        NONE,
        FAILED,
        ALL;

        /** Reads the value of {@code --keep}. */
        public static Keep parse(String word) {
            List<String> words = Stream.of(values())
                    .map(keep -> keep.name().toLowerCase(Locale.ROOT))
                    .toList();
            if (!words.contains(word)) {
                throw new InputException(Location.option("--keep"), "", Names.unknown("value", word, words));
            }
            return valueOf(word.toUpperCase(Locale.ROOT));
        }
    }

    /**
     * How to run a campaign. None of it changes a row.
     *
     * @param restart whether to discard what the folder holds, instead of resuming it
     */
    public record Options(Path out, int jobs, Keep keep, boolean restart) {
        public Options {
            if (jobs < 1 || jobs > MAX_JOBS) {
                throw new InputException(
                        Location.option("--jobs"), "", "expected 1 to " + MAX_JOBS + ", but found " + jobs);
            }
        }
    }

    /** Hears how a campaign goes, on any thread. */
    public interface Observer {
        /** The folder has {@code done} of {@code total} runs from before. */
        default void began(int done, int total) {}

        /** One more run is saved. */
        default void advanced() {}

        void warn(String warning);
    }

    private final CampaignDesign design;
    private final Manifest campaign;
    private final Options options;
    private final Observer observer;
    private final AtomicInteger turns = new AtomicInteger();
    private final Set<Trial> active = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    public CampaignRunner(CampaignDesign design, Options options, Observer observer) {
        this.design = design;
        this.campaign = design.manifest();
        this.options = options;
        this.observer = observer;
    }

    /** Works until the campaign is complete or interrupted, and writes its files either way. */
    public Results run() {
        try (var folder = new CampaignFolder(options.out(), campaign, options.restart())) {
            int total = campaign.shard().share(campaign.runs());
            observer.began(folder.journal().size(), total);
            List<CompletableFuture<Void>> workers = Stream.generate(() -> CompletableFuture.runAsync(
                            () -> work(folder), task -> new Thread(task, "sightline-bench").start()))
                    .limit(Math.min(options.jobs(), total))
                    .toList();
            try {
                CompletableFuture.allOf(workers.toArray(CompletableFuture<?>[]::new))
                        .join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error fatal) {
                    throw fatal;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
            warnOfShortDraws(folder.journal());
            return folder.publish();
        }
    }

    /** Takes the groups in turn for each seed, so that an unfinished campaign covers all alike and its pace is even. */
    private void work(CampaignFolder folder) {
        int groups = campaign.groups().size();
        try {
            for (int turn = turns.getAndIncrement();
                    turn < campaign.runs() && !stopped;
                    turn = turns.getAndIncrement()) {
                int run = campaign.run(turn % groups, turn / groups);
                if (campaign.shard().has(run) && !folder.journal().has(run)) {
                    perform(run).ifPresent(finished -> save(finished, folder));
                }
            }
        } catch (RuntimeException | Error failure) {
            interrupt();
            throw failure;
        }
    }

    private Optional<Trial.Finished> perform(int run) {
        var trial = new Trial(campaign, design.setups().get(campaign.groupOf(run)), run, observer::warn);
        active.add(trial);
        try {
            return stopped ? Optional.empty() : trial.perform();
        } finally {
            active.remove(trial);
        }
    }

    /** The row comes last, so a run that the journal has is whole. */
    private void save(Trial.Finished finished, CampaignFolder folder) {
        RunRecord row = finished.row();
        if (options.keep() == Keep.ALL || (options.keep() == Keep.FAILED && !row.isSuccess())) {
            finished.result()
                    .ifPresent(result ->
                            folder.keep(row.run()).write(finished.scenario().orElseThrow(), result, Optional.empty()));
        }
        folder.journal().add(row);
        observer.advanced();
    }

    private void warnOfShortDraws(Journal journal) {
        long lacking = 0;
        for (int group = 0; group < design.setups().size() && !campaign.planOnly(); group++) {
            GroupSetup setup = design.setups().get(group);
            lacking += journal.of(group)
                    .filter(row -> row.hasPlan()
                            && row.number(Column.DRAWN) < setup.draw().count())
                    .count();
        }
        if (lacking > 0) {
            observer.warn(lacking + " runs had no room for all their drawn obstacles; see the column 'drawn'");
        }
    }

    /** Drops the runs in progress and lets {@link #run} finish. Any thread may call it. */
    public void interrupt() {
        stopped = true;
        active.forEach(Trial::interrupt);
    }
}
