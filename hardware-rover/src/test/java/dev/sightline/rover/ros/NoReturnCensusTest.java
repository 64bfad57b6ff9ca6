package dev.sightline.rover.ros;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoReturnCensusTest {
    @ParameterizedTest
    @CsvSource({
        "Infinity, no_return: infinity",
        "0, no_return: zero",
        "NaN, no_return: nan",
        "65.533, no_return: beyond-max",
        "3, towards open space"
    })
    void theValueOfOpenSpaceNamesItsKey(double openSpace, String advice) {
        ObjectNode scan = JsonNodeFactory.instance.objectNode().put("range_max", 12);
        ArrayNode ranges = scan.putArray("ranges").add(Double.NaN);
        IntStream.range(0, 99).forEach(beam -> ranges.add(beam < 30 ? openSpace : 2));
        var census = new NoReturnCensus();
        census.observe(scan);
        assertThat(census.findings("/scan", null).get(0).text()).contains(advice, "now unset");
    }
}
