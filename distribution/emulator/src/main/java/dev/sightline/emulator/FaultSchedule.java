package dev.sightline.emulator;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Which faults are active now. The emulator's loop advances it, and any thread may ask. */
final class FaultSchedule {
    private final List<Fault> faults;
    private final Consumer<String> log;
    private double firstMotion = Double.POSITIVE_INFINITY;
    private volatile Set<Fault.Kind> active = Set.of();

    FaultSchedule(List<Fault> faults, Consumer<String> log) {
        this.faults = List.copyOf(faults);
        this.log = log;
        advance(0, false);
    }

    void advance(double time, boolean moving) {
        firstMotion = moving ? Math.min(firstMotion, time) : firstMotion;
        Set<Fault.Kind> now = faults.stream()
                .filter(fault -> fault.isActive(time - firstMotion))
                .map(Fault::kind)
                .collect(Collectors.toUnmodifiableSet());
        for (Fault.Kind kind : Fault.Kind.values()) {
            if (now.contains(kind) != active.contains(kind)) {
                log.accept(String.format(
                        Locale.ROOT, "%.2f s: %s %s", time, kind.label(), now.contains(kind) ? "begins" : "ends"));
            }
        }
        active = now;
    }

    boolean has(Fault.Kind kind) {
        return active.contains(kind);
    }
}
