package dev.sightline.campaign.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A campaign as its folder records it: enough to resume it, to match its shards and to replay any run. Runs are
 * numbered from 1, group by group and within a group by seed.
 *
 * @param format the version of the folder's format
 * @param program a digest of the code of Sightline and its plugins
 * @param varied the axes' names
 */
public record Manifest(
        int format,
        String name,
        String program,
        boolean planOnly,
        Seeds seeds,
        Shard shard,
        List<String> varied,
        List<Group> groups) {
    /** The newest format that this program reads. */
    public static final int FORMAT = 1;

    static final int MAX_RUNS = 10_000_000;

    /** Refuses what only a damaged file could hold. */
    public Manifest {
        int axes = varied.size();
        if (groups.isEmpty()
                || groups.stream().anyMatch(group -> group.values().size() != axes)
                || seeds.size() < 1
                || seeds.size() > MAX_RUNS / groups.size()
                || shard.index() < 0
                || shard.index() >= shard.count()) {
            throw new IllegalArgumentException("the groups, the seeds or the shard are out of range");
        }
    }

    /**
     * The runs that differ only in their seed.
     *
     * @param values one for each axis
     * @param digest of the settings and the obstacles, wherever their files lie
     * @param setup as {@link GroupSetup#toYaml} writes it
     */
    public record Group(List<String> values, String digest, String setup) {}

    /** How many runs the whole campaign has. */
    public int runs() {
        return groups.size() * runsInGroup();
    }

    /** Whether the world of any group has a list of movers that is not empty. */
    public boolean hasMovers() {
        return groups.stream().flatMap(group -> group.setup().lines()).anyMatch("  movers:"::equals);
    }

    public int runsInGroup() {
        return Math.toIntExact(seeds.size());
    }

    /** The index of a run's group. */
    public int groupOf(int run) {
        return (run - 1) / runsInGroup();
    }

    public long seedOf(int run) {
        return seeds.get((run - 1) % runsInGroup());
    }

    /** The run of a group at an index into the seeds. */
    public int run(int group, int seedIndex) {
        return group * runsInGroup() + seedIndex + 1;
    }

    /** A group's value on each axis, by the axis's name and in order. */
    public Map<String, String> valuesOf(int group) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int axis = 0; axis < varied.size(); axis++) {
            values.put(varied.get(axis), groups.get(group).values().get(axis));
        }
        return Collections.unmodifiableMap(values);
    }

    /** Such as {@code sensor.fov_deg=45 stack=paper}, or the campaign's name if nothing is varied. */
    public String label(int group) {
        return varied.isEmpty()
                ? name
                : valuesOf(group).entrySet().stream()
                        .map(value -> value.getKey() + "=" + value.getValue())
                        .collect(Collectors.joining(" "));
    }

    public Manifest withShard(Shard share) {
        return new Manifest(format, name, program, planOnly, seeds, share, varied, groups);
    }

    /** How this campaign differs from another, in words, if it does. Shards are not compared. */
    public Optional<String> differenceFrom(Manifest other) {
        List<String> found = new ArrayList<>();
        if (!seeds.equals(other.seeds)) {
            found.add("its seeds are " + seeds + ", not " + other.seeds);
        }
        if (planOnly != other.planOnly) {
            found.add(planOnly ? "it only plans" : "it drives as well as plans");
        }
        if (!varied.equals(other.varied)) {
            found.add("it varies " + varied + ", not " + other.varied);
        } else if (!values().equals(other.values())) {
            found.add("it has other values of " + String.join(", ", varied));
        } else {
            IntStream.range(0, groups.size())
                    .filter(i ->
                            !groups.get(i).digest().equals(other.groups.get(i).digest()))
                    .filter(i -> program.equals(other.program) || keys(i).equals(other.keys(i)))
                    .findFirst()
                    .ifPresent(i -> found.add(settingDifference(i, other)));
        }
        if (!program.equals(other.program)) {
            found.add("it was run by another build of Sightline or of a plugin");
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", found));
    }

    private List<List<String>> values() {
        return groups.stream().map(Group::values).toList();
    }

    /**
     * A group's settings without their values. Another build may write more keys for the same campaign, and then
     * neither the digests nor the lines can be compared.
     */
    private List<String> keys(int group) {
        return Digest.settings(groups.get(group).setup()).stream()
                .map(line -> line.substring(0, line.indexOf(':') + 1))
                .toList();
    }

    private String settingDifference(int group, Manifest other) {
        List<String> mine = Digest.settings(groups.get(group).setup());
        List<String> theirs = Digest.settings(other.groups.get(group).setup());
        String where = varied.isEmpty() ? "" : " at " + label(group);
        return IntStream.range(0, Math.min(mine.size(), theirs.size()))
                        .filter(line -> !mine.get(line).equals(theirs.get(line)))
                        .mapToObj(line -> "it has '" + mine.get(line).strip() + "', not '"
                                + theirs.get(line).strip() + "'")
                        .findFirst()
                        .orElse("its obstacle files differ")
                + where;
    }
}
