package org.example.embedding;

import dev.sightline.api.control.Navigation;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Outcome;
import dev.sightline.embed.NavigationStack;
import dev.sightline.embed.RobotLink;
import java.nio.file.Path;
import java.util.List;

/** Drives to a scenario's goal and back on one map. Your own drivers take the place of the RobotLink. */
public final class OwnLoop {
    public static void main(String[] args) {
        NavigationStack stack = NavigationStack.fromFiles(Path.of(args[0]));
        Mission mission = stack.context().mission();
        Goal home = new Goal(mission.start().x(), mission.start().y(), 0.3).facing(mission.start().heading(), 0.1);
        try (RobotLink robot = stack.connect();
                Navigation navigation = stack.navigation(robot.clock())) {
            for (Goal goal : List.of(mission.goal(), home)) {
                navigation.setGoal(goal);
                while (navigation.status().isActive()) {
                    Tick tick = robot.awaitTick();
                    robot.send(navigation.step(tick, robot.scans(tick)));
                }
                if (navigation.status().outcome().orElseThrow() != Outcome.REACHED) {
                    throw new IllegalStateException(navigation.status().message());
                }
                System.out.println(navigation.status().message());
            }
        }
    }
}
