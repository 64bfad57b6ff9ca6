package dev.sightline.campaign.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.campaign.design.Column;
import dev.sightline.input.Numbers;

/** What one run came to. A field that is not known is null or absent. */
public record RunRecord(ObjectNode fields) {
    public int run() {
        return field(Column.RUN).asInt();
    }

    public String outcome() {
        return text(Column.OUTCOME);
    }

    public boolean isSuccess() {
        return outcome().equals("reached") || outcome().equals("planned");
    }

    /** Whether the first plan was found. */
    public boolean hasPlan() {
        return field(Column.PLAN_LENGTH_M).isNumber();
    }

    /** A number, or NaN if it is not known. */
    public double number(Column column) {
        return field(column).isNumber() ? field(column).asDouble() : Double.NaN;
    }

    /** A field as text, with no exponent; empty if it is not known. */
    public String text(Column column) {
        JsonNode value = field(column);
        return value.isFloatingPointNumber() ? Numbers.plain(value.asDouble()) : value.isNull() ? "" : value.asText();
    }

    private JsonNode field(Column column) {
        return fields.path(column.key());
    }
}
