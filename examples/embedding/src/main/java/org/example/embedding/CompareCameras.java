package org.example.embedding;

import dev.sightline.Sightline;
import dev.sightline.api.model.Outcome;
import java.nio.file.Path;
import java.util.List;

/** Drives the scenario named on the command line with three cameras, and prints how long each run took. */
public final class CompareCameras {
    private CompareCameras() {}

    public static void main(String[] args) {
        Sightline mission = Sightline.scenario(Path.of(args[0])).seed(7);
        for (String fov : List.of("45", "70", "120")) {
            Sightline.Result result = mission.set("sensor.fov_deg", fov).run();
            if (result.outcome() != Outcome.REACHED) {
                throw new IllegalStateException(fov + " degrees: " + result);
            }
            System.out.println(fov + " degrees: reached in " + result.figure("time_s").orElseThrow() + " s");
        }
    }
}
