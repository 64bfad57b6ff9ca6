package dev.sightline.scenario;

import dev.sightline.input.Node;
import dev.sightline.input.Problems;
import dev.sightline.settings.KeyLayers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The blocks that describe a scenario's sensors: {@code sensor}, or the items of {@code sensors}. Each holds the keys of a
 * view, which are bound with the rest of the file, and those of a sensor's type, which are bound apart.
 */
final class SensorBlocks {
    static final String ONE = "sensor";
    static final String SEVERAL = "sensors";

    private final List<Node.Mapping> layers;

    /** A list of sensors replaces the single sensor of weaker layers. */
    SensorBlocks(List<Node.Mapping> written) {
        List<Node.Mapping> kept = new ArrayList<>();
        for (Node.Mapping layer : written) {
            if (layer.entries().get(SEVERAL) instanceof Node.Sequence) {
                kept.replaceAll(weaker -> weaker.keeping(key -> !key.equals(ONE)));
            }
            kept.add(layer);
        }
        layers = kept;
    }

    /** The layers without the keys that belong to a sensor's type. */
    List<Node.Mapping> withViewsOnly() {
        return layers.stream().map(SensorBlocks::withViewsOnly).toList();
    }

    private static Node.Mapping withViewsOnly(Node.Mapping layer) {
        Node.Mapping kept = layer;
        Node one = layer.entries().get(ONE);
        if (one != null) {
            kept = one instanceof Node.Scalar ? kept.keeping(key -> !key.equals(ONE)) : kept.with(ONE, view(one));
        }
        Node several = layer.entries().get(SEVERAL);
        if (several instanceof Node.Sequence list) {
            return kept.with(
                    SEVERAL,
                    new Node.Sequence(
                            list.items().stream().map(SensorBlocks::view).toList(), list.at()));
        } else if (several instanceof Node.Mapping byIndex) {
            Map<String, Node> items = new LinkedHashMap<>(byIndex.entries());
            items.replaceAll((index, item) -> view(item));
            return kept.with(SEVERAL, new Node.Mapping(items, byIndex.at()));
        }
        return kept;
    }

    private static Node view(Node block) {
        return block instanceof Node.Mapping keys ? keys.keeping(ScenarioFile.viewKeys()::contains) : block;
    }

    /** What was said of each sensor. Mistakes in the list itself are left for the binding of the views to report. */
    List<KeyLayers> blocks(Problems problems) {
        KeyLayers file = KeyLayers.of(layers);
        KeyLayers one = file.child(ONE, Optional.empty());
        KeyLayers several = file.child(SEVERAL, Optional.empty());
        if (several.nodes().isEmpty()) {
            if (KeyLayers.of(withViewsOnly())
                    .child(ONE, Optional.empty())
                    .nodes()
                    .isEmpty()) {
                problems.error(
                        one.at(),
                        ONE,
                        "missing; expected a block with " + String.join(", ", ScenarioFile.viewKeys())
                                + ", or a list of them as sensors");
            }
            return List.of(one);
        }
        if (!one.nodes().isEmpty()) {
            problems.error(
                    one.at(),
                    ONE,
                    "the scenario has a list of sensors; change one of them as, for example, sensors[0].range");
        }
        Optional<List<KeyLayers>> items = new Problems().attempt(several::items);
        if (items.filter(List::isEmpty).isPresent()) {
            problems.error(several.at(), SEVERAL, "expected at least one sensor");
        }
        return items.orElse(List.of());
    }
}
