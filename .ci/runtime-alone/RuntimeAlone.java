import dev.sightline.embed.NavigationStack;
import java.nio.file.Path;

/** Drives a scenario with the runtime module alone, and prints the outcome. */
class RuntimeAlone {
    public static void main(String[] args) {
        var stack = NavigationStack.fromFiles(Path.of(args[0]));
        try (var robot = stack.connect();
                var navigation = stack.navigation(robot.clock())) {
            navigation.setRoute(stack.context().mission().route());
            while (navigation.status().isActive()) {
                var tick = robot.awaitTick();
                robot.send(navigation.step(tick, robot.scans(tick)));
            }
            System.out.println(navigation.status().outcome().orElseThrow());
        }
    }
}
