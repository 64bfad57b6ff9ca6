import dev.sightline.mission.MissionRun;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.Registry;
import java.nio.file.Path;
import java.util.List;

/** Drives a scenario with the runtime module alone, and prints the outcome. */
class RuntimeAlone {
    public static void main(String[] args) {
        Scenario scenario = Scenario.load(List.of(Path.of(args[0])), List.of(), Registry.load(List.of()));
        var result = new MissionRun(scenario).drive(MissionRun.UNWATCHED, System.err::println);
        System.out.println(result.summary().outcome().name());
    }
}
