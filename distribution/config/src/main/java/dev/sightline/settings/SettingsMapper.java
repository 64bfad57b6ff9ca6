package dev.sightline.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sightline.api.Part;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The one Jackson mapper: it binds checked trees to settings records, and writes YAML and JSON. */
public final class SettingsMapper {
    private static final ObjectMapper MAPPER = YAMLMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
            .enable(YAMLGenerator.Feature.INDENT_ARRAYS_WITH_INDICATOR)
            .addModule(new SimpleModule()
                    .addDeserializer(Part.class, new AlreadyBound())
                    .addDeserializer(BoundPart.class, new AlreadyBound())
                    .addDeserializer(Path.class, new PlainPath()))
            .build();

    private SettingsMapper() {}

    static <R extends Record> R bind(ObjectNode resolved, Class<R> settings) throws JsonProcessingException {
        return MAPPER.treeToValue(resolved, settings);
    }

    /** Loads the classes that binding and writing need, so that another thread can do it ahead of time. */
    public static void warmUp() {
        record Sample(double number) {}
        var unused = yaml(MAPPER.convertValue(MAPPER.createObjectNode().put("number", 1.0), Sample.class));
    }

    /** A tree of maps, lists and values as YAML. */
    public static String yaml(Object tree) {
        try {
            return MAPPER.writeValueAsString(tree);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A tree as indented JSON that ends with a line feed. */
    public static String json(Object tree) {
        var text = new StringWriter();
        try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
            generator.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            MAPPER.writeValue(generator, tree);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    /** Parts are bound from the inside out, so that each one's mistakes are found, and lie in the tree as objects. */
    private static final class AlreadyBound extends JsonDeserializer<BoundPart<?>> {
        @Override
        public BoundPart<?> deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return (BoundPart<?>) parser.getEmbeddedObject();
        }
    }

    /** Jackson's own takes a path with a colon for a URI. */
    private static final class PlainPath extends JsonDeserializer<Path> {
        @Override
        public Path deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return Path.of(parser.getText());
        }
    }
}
