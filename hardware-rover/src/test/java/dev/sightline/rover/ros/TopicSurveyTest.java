package dev.sightline.rover.ros;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.api.internal.link.Finding;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TopicSurveyTest {
    private static List<Finding> findings(String listing) throws IOException {
        var scan = new Subscription("/scan", "sensor_msgs/LaserScan", true, 0, message -> {});
        return new TopicSurvey(TfTest.SETTINGS, new ObjectMapper().readTree(listing)).findings(List.of(scan));
    }

    @Test
    void aCommandOfTheWrongTypeIsAProblemAndAMissingTopicGetsCandidates() throws IOException {
        List<Finding> findings = findings("""
                {"topics": ["/cmd_vel", "/front/scan", "/map"],
                 "types": ["geometry_msgs/msg/TwistStamped", "sensor_msgs/msg/LaserScan", "nav_msgs/msg/OccupancyGrid"]}""");
        assertThat(findings).extracting(Finding::problem).containsExactly(true, false, false);
        assertThat(findings.get(0).text()).endsWith("set backend.command_type: twist-stamped");
        assertThat(findings.get(1).text()).contains("/scan is not listed", "such as \"/front/scan\"");
        assertThat(findings.get(2).text()).contains("backend.map.topic");
    }

    @Test
    void withoutRosapiItSaysWhatWasNotChecked() throws IOException {
        assertThat(findings("\"no such service\"").get(0).text()).contains("backend.command_type are not checked");
    }
}
