package dev.sightline.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as JSON that is safe inside a script element. It streams, because starting Jackson's data binding
 * would take longer than a plan does.
 */
final class ScriptJson {
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    /** Arrays hold the bulk of a page, and millimetres are enough to draw. */
    private static final int ARRAY_DECIMALS = 3;

    private static final int SCALAR_DECIMALS = 6;

    private ScriptJson() {}

    static String of(Record data) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(data, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + data.getClass(), e);
        }
        // Without this, "</script>" or "<!--" in a user's text would end the element.
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(@Nullable Object value, JsonGenerator json)
            throws IOException, ReflectiveOperationException {
        if (value instanceof Record record) {
            json.writeStartObject();
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                json.writeFieldName(component.getName());
                write(component.getAccessor().invoke(record), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof double[] numbers) {
            json.writeRawValue(array(numbers));
        } else if (value instanceof int[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number) {
            json.writeRawValue(Double.isFinite(number) ? PageText.decimal(number, SCALAR_DECIMALS) : "null");
        } else {
            json.writeObject(value);
        }
    }

    private static String array(double[] numbers) {
        StringBuilder array = new StringBuilder("[");
        char[] digits = new char[PageText.MAX_DIGITS];
        for (int i = 0; i < numbers.length; i++) {
            appendEntry(array, i > 0, numbers[i], digits);
        }
        return array.append(']').toString();
    }

    private static void appendEntry(StringBuilder array, boolean follows, double number, char[] digits) {
        if (follows) {
            array.append(',');
        }
        if (Double.isFinite(number)) {
            int start = PageText.spell(number, ARRAY_DECIMALS, digits);
            array.append(digits, start, digits.length - start);
        } else {
            array.append("null");
        }
    }
}
