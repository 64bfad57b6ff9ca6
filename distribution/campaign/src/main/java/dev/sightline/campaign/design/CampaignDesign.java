package dev.sightline.campaign.design;

import dev.sightline.campaign.draw.ObstacleDraw;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.KeyLayers;
import dev.sightline.settings.Registry;
import dev.sightline.world.ObstacleFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A campaign with every group resolved and checked, before anything runs.
 *
 * @param setups one for each of the manifest's groups
 */
public record CampaignDesign(Manifest manifest, List<GroupSetup> setups, List<Problem> warnings) {
    /** Reads the files. Each group merges them, then its level of each axis in order, then the overrides. */
    public static CampaignDesign of(CampaignRequest request, Shard shard, Registry plugins) {
        var problems = new Problems();
        var grid = new ParameterGrid(problems);
        List<Node.Mapping> base = new ArrayList<>();
        for (Path file : request.files()) {
            problems.attempt(() -> YamlReader.read(file, problems)).ifPresent(layer -> {
                Scenario.refuseNewerFormat(layer);
                Optional.ofNullable(layer.entries().get(ParameterGrid.KEY)).ifPresent(grid::read);
                base.add(layer.keeping(key -> !key.equals(ParameterGrid.KEY)));
            });
        }
        problems.throwErrors();
        base.set(0, Scenario.named(base.get(0), request.files().get(0)));
        grid.stacks(request.stacks());
        grid.vary(request.varied());
        grid.axes().forEach(axis -> checkAxis(axis, request.overrides(), problems));
        Location first = Location.of(request.files().get(0));
        Optional<Seeds> seeds = request.seeds().or(grid::seeds);
        List<List<Axis.Level>> combinations = grid.combinations();
        if (seeds.isEmpty()) {
            problems.error(first, "", "no seeds; expected --seeds, such as --seeds 1..100, or campaign.seeds");
        } else if (combinations.isEmpty()) {
            problems.error(first, "campaign.skip", "every combination is skipped");
        } else if (seeds.get().size() > Manifest.MAX_RUNS / combinations.size()) {
            problems.error(first, "", "more than the limit of " + Manifest.MAX_RUNS + " runs");
        }
        problems.throwErrors();

        var files = new ObstacleFiles();
        List<GroupSetup> setups = new ArrayList<>();
        List<Manifest.Group> groups = new ArrayList<>();
        for (List<Axis.Level> levels : combinations) {
            List<Node.Mapping> layers = new ArrayList<>(base);
            levels.forEach(level -> layers.addAll(level.overlays()));
            layers.addAll(request.overrides());
            problems.attempt(() -> GroupSetup.of(layers, plugins, files)).ifPresent(setup -> {
                checkSetup(setup, KeyLayers.of(layers), request.planOnly(), problems);
                setups.add(setup);
                groups.add(new Manifest.Group(
                        levels.stream().map(Axis.Level::label).toList(), Digest.of(setup), setup.toYaml()));
            });
        }
        problems.throwErrors();
        var manifest = new Manifest(
                Manifest.FORMAT,
                setups.get(0).scenario().name(),
                Digest.ofProgram(plugins),
                request.planOnly(),
                seeds.orElseThrow(),
                shard,
                grid.axes().stream().map(Axis::name).toList(),
                List.copyOf(groups));
        warnOfTwins(manifest, first, problems);
        return new CampaignDesign(manifest, List.copyOf(setups), problems.warnings());
    }

    private static void checkAxis(Axis axis, List<Node.Mapping> overrides, Problems problems) {
        if (Column.isName(axis.name())) {
            problems.error(
                    axis.at(),
                    axis.name(),
                    axis.name().equals("seed")
                            ? "seeds are given by --seeds"
                            : "the results have a column of this name");
        }
        if (axis.isKey()) {
            Node.Mapping path = KeyPath.overlay(axis.name(), new Node.Empty(axis.at()));
            if (overrides.stream().anyMatch(override -> replaces(override, path))) {
                problems.error(axis.at(), axis.name(), "is varied, but --set applies last and would undo that");
            }
        }
    }

    /** Whether an overlay sets the key at the end of a path of blocks with one key each. */
    private static boolean replaces(Node overlay, Node path) {
        if (!(path instanceof Node.Mapping step) || !(overlay instanceof Node.Mapping block)) {
            return !(overlay instanceof Node.Mapping)
                    && (path instanceof Node.Empty || !(overlay instanceof Node.Scalar));
        }
        return step.entries().entrySet().stream().anyMatch(next -> {
            Node value = block.entries().get(next.getKey());
            return value != null && replaces(value, next.getValue());
        });
    }

    private static void checkSetup(GroupSetup setup, KeyLayers layers, boolean planOnly, Problems problems) {
        Scenario scenario = setup.scenario();
        scenario.warnings().forEach(problems::warn);
        Location draw = layers.child(ObstacleDraw.KEY, Optional.empty()).at();
        if (planOnly && setup.draw().count() > 0) {
            problems.warn(draw, ObstacleDraw.KEY, "ignored, because a plan alone meets no hidden obstacle");
        } else if (setup.draw().nearKnown().count() > 0 && scenario.known().isEmpty()) {
            problems.error(draw, "draw.near_known", "world.known has no obstacle to hide them near");
        }
        if (!planOnly && !setup.isSimulated()) {
            problems.error(
                    layers.child("backend", Optional.empty()).at(),
                    "backend",
                    "a campaign drives only the simulator; leave out the rover's overlay, or use --plan-only");
        }
    }

    private static void warnOfTwins(Manifest manifest, Location at, Problems problems) {
        Map<String, Integer> firsts = new HashMap<>();
        for (int group = 0; group < manifest.groups().size(); group++) {
            Integer twin = firsts.putIfAbsent(manifest.groups().get(group).digest(), group);
            if (twin != null) {
                problems.warn(
                        at, "", manifest.label(twin) + " and " + manifest.label(group) + " come to the same settings");
                return;
            }
        }
    }
}
