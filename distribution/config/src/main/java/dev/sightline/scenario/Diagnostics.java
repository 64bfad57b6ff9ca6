package dev.sightline.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.input.Problems;
import dev.sightline.settings.Binder;
import java.util.Optional;

/** Errors and warnings by key path, each placed where its key was written. */
record Diagnostics(Binder binder, Problems problems) {
    /** The number at a key path, if it had no errors. */
    Optional<Double> number(String path) {
        return binder.valueAt(path).map(JsonNode::doubleValue);
    }

    void error(String path, String message) {
        problems.error(binder.placeOf(path), path, message);
    }

    void warn(String path, String message) {
        problems.warn(binder.placeOf(path), path, message);
    }

    /** A key path and its place, to mention in another key's message. */
    String cite(String path) {
        return path + " (" + binder.placeOf(path) + ")";
    }
}
