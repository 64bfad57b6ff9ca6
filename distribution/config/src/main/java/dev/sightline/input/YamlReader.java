package dev.sightline.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds {@link Node}s from YAML. It takes the events of the parser beneath Jackson, because Jackson's own tree has
 * neither line numbers nor aliases. Tags are ignored, so a file can never name a class.
 */
public final class YamlReader {
    /** The deepest nesting. */
    public static final int MAX_DEPTH = 40;

    /** The most values in a file, with each alias counted as all that it stands for. */
    public static final int MAX_VALUES = 250_000;

    /** The longest line. The parser's time grows with the square of a token's length. */
    public static final int MAX_LINE = 200_000;

    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final String MERGE_KEY = "<<";

    /** A no-break space in indentation or after punctuation, as text copied from a web page has. */
    private static final Pattern PASTED_SPACE = Pattern.compile("(?<![^\\n:,\\- \\xA0])\\xA0");

    private record Anchored(Node node, int values) {}

    private final TextFile content;
    private final Location source;
    private final boolean numbered;
    private final Problems problems;
    private final ParserImpl parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    private YamlReader(TextFile content, Location source, boolean numbered, Problems problems) {
        this.content = content;
        this.source = source;
        this.numbered = numbered;
        this.problems = problems;
        var options = new LoaderOptions();
        options.setCodePointLimit(TextFile.MAX_BYTES);
        this.parser = new ParserImpl(
                new StreamReader(PASTED_SPACE.matcher(content.text()).replaceAll(" ")), options);
    }

    /** Reads a file that holds a block of keys. Broken syntax is thrown; other mistakes go into {@code problems}. */
    public static Node.Mapping read(Path file, Problems problems) {
        Node root = new YamlReader(TextFile.read(file), Location.of(file), true, problems).document();
        if (root instanceof Node.Empty) {
            return new Node.Mapping(Map.of(), root.at());
        }
        if (root instanceof Node.Mapping mapping) {
            return mapping;
        }
        throw new InputException(root.at(), "", "expected YAML lines of 'key: value', but found " + root.describe());
    }

    /** Reads a value that is not in a file. */
    public static Node parse(String text, Location at) {
        var problems = new Problems();
        Node value = new YamlReader(new TextFile(text, false), at, false, problems).document();
        problems.throwErrors();
        return value;
    }

    private Node document() {
        refuseLongLines();
        try {
            Node root = new Node.Empty(source);
            parser.getEvent();
            while (parser.getEvent().is(Event.ID.DocumentStart)) {
                Node next = value(at(parser.peekEvent().getStartMark()), "", 0);
                if (root instanceof Node.Empty) {
                    root = next;
                } else if (!(next instanceof Node.Empty)) {
                    throw new InputException(next.at(), "", "expected one YAML document, but a second begins here");
                }
                parser.getEvent();
            }
            return root;
        } catch (MarkedYAMLException e) {
            throw new InputException(at(e.getProblemMark()), "", "not valid YAML: " + explain(e));
        } catch (ReaderException e) {
            String before = content.text().substring(0, content.text().indexOf(e.getCodePoint()) + 1);
            throw new InputException(
                    atLine((int) before.lines().count()),
                    "",
                    String.format(
                            Locale.ROOT, "not valid YAML: the character U+%04X is not allowed", e.getCodePoint()));
        } catch (YAMLException | IllegalArgumentException e) {
            throw new InputException(source, "", "not valid YAML: " + e.getMessage());
        }
    }

    private String explain(MarkedYAMLException e) {
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("TAB")) {
            return "a tab stands where YAML takes only spaces";
        }
        if (problem.contains("escape")) {
            return problem + "; write a path with / or in single quotes";
        }
        Mark context = e.getContextMark();
        return problem
                + (context == null || !numbered ? "" : ", " + e.getContext() + " from line " + (context.getLine() + 1));
    }

    private void refuseLongLines() {
        int number = 1;
        for (Iterator<String> lines = content.text().lines().iterator(); lines.hasNext(); number++) {
            if (lines.next().length() > MAX_LINE) {
                throw new InputException(
                        atLine(number), "", "the line is longer than the limit of " + MAX_LINE + " characters");
            }
        }
    }

    private Node value(Location at, String path, int depth) {
        if (depth > MAX_DEPTH) {
            throw new InputException(at, "", "nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        NodeEvent event = (NodeEvent) parser.getEvent();
        if (event instanceof AliasEvent) {
            return alias(event.getAnchor(), at, path);
        }
        int before = values;
        count(1, at);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = scalar(scalar, at, path);
        } else {
            node = event.is(Event.ID.SequenceStart) ? sequence(at, path, depth) : mapping(at, path, depth);
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, values - before));
        }
        return node;
    }

    private Node alias(String name, Location at, String path) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new InputException(
                    at, path, "the alias *" + name + " needs a finished anchor &" + name + " above it");
        }
        count(anchored.values(), at);
        return anchored.node() instanceof Node.Scalar scalar ? new Node.Scalar(scalar.text(), at) : anchored.node();
    }

    private Node scalar(ScalarEvent event, Location at, String path) {
        String text = event.getValue();
        if (content.guessed() && text.chars().anyMatch(c -> c > 127)) {
            problems.warn(
                    at,
                    path,
                    "the file is not Unicode, so this was read as Windows-1252: " + Problem.quote(text)
                            + "; save the file as UTF-8 if that is wrong");
        }
        return event.isPlain() && NULLS.contains(text) ? new Node.Empty(at) : new Node.Scalar(text, at);
    }

    private Node sequence(Location at, String path, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(at(parser.peekEvent().getStartMark()), path + "[" + items.size() + "]", depth + 1));
        }
        parser.getEvent();
        return new Node.Sequence(List.copyOf(items), at);
    }

    private Node mapping(Location at, String path, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Location keyAt = at(parser.peekEvent().getStartMark());
            Node name = value(keyAt, path, depth + 1);
            if (!(name instanceof Node.Scalar key)) {
                throw new InputException(keyAt, path, "expected a key, but found " + name.describe());
            }
            String keyPath = KeyPath.child(path, key.text());
            Node first = entries.putIfAbsent(key.text(), value(keyAt, keyPath, depth + 1));
            if (first != null) {
                problems.error(keyAt, keyPath, "repeated key; it is already set at " + first.at());
            }
        }
        parser.getEvent();
        Node merged = entries.remove(MERGE_KEY);
        if (merged != null) {
            inherit(merged, entries, path);
        }
        return new Node.Mapping(Collections.unmodifiableMap(entries), at);
    }

    private void inherit(Node merged, Map<String, Node> entries, String path) {
        for (Node parent : merged instanceof Node.Sequence several ? several.items() : List.of(merged)) {
            if (parent instanceof Node.Mapping mapping) {
                mapping.entries().forEach(entries::putIfAbsent);
            } else {
                problems.error(merged.at(), path, "expected a block of keys after <<, but found " + parent.describe());
            }
        }
    }

    private void count(int more, Location at) {
        values += more;
        if (values > MAX_VALUES) {
            throw new InputException(
                    at,
                    "",
                    "more than the limit of " + MAX_VALUES
                            + " values, with aliases written out; many obstacles belong in a CSV file or a map");
        }
    }

    private Location at(@Nullable Mark mark) {
        return mark == null ? source : atLine(mark.getLine() + 1);
    }

    private Location atLine(int line) {
        return numbered ? source.atLine(line) : source;
    }
}
