package dev.sightline.report;

import static dev.sightline.report.CampaignReportTest.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Bounds;
import dev.sightline.report.Figure.Panel;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class FigureTest {
    @Test
    void drawsEachRunInItsOwnPanelWithOneLegend() throws Exception {
        RunReport failed =
                RunReportTest.planReport(PlanResult.noPath("Walled in.", ScriptedDrive.tree()), Outcome.NO_PATH);
        String svg = Figure.svg(
                List.of(new Panel("Left", new ScriptedDrive("There.").finish()), new Panel("Right", failed)),
                Optional.empty());

        assertThat(select(svg, "//g[@clip-path][1]//path/@class"))
                .contains("seen", "known", "detected", "cone", "casing", "blind")
                .doesNotContain("tree", "undetected", "collision");
        assertThat(select(svg, "//g[@clip-path][2]//path/@class"))
                .contains("tree", "undetected")
                .doesNotContain("seen", "casing");
        assertThat(select(svg, "//g[@clip-path][2]//path[@class='tree']/@d")).containsExactly("M1,2 1,5M1,5 4,5");
        assertThat(select(svg, "//text"))
                .containsOnlyOnce(
                        "Left", "Right", "Reached: There.", "No path: Walled in.", "Search tree", "Known obstacle")
                .doesNotContain("Collision");
    }

    @Test
    void aWindowFillsThePanel() throws Exception {
        String svg = Figure.svg(
                List.of(new Panel("Close", new ScriptedDrive("x").finish())), Optional.of(new Bounds(5, 1, 9, 4)));

        assertThat(select(svg, "//g[@clip-path]/g/@transform").get(0)).startsWith("matrix(160 0 0 -160 -784 ");
        assertThat(select(svg, "//text")).contains("1 m");
    }

    @Test
    void usersTextStaysText() throws Exception {
        String svg = Figure.svg(
                List.of(new Panel(MARKUP + "\0\uD800", new ScriptedDrive(MARKUP).finish())), Optional.empty());

        assertThat(select(svg, "//text")).contains(MARKUP + "  ", "Reached: " + MARKUP);
        assertThat(select(svg, "//img | //script")).isEmpty();
    }

    private static List<String> select(String svg, String path) throws Exception {
        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        NodeList nodes =
                (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }
}
