package dev.sightline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Makes one self-contained file of an HTML template, the styles and scripts that it links, and its data. */
final class Page {
    private static final String SCRIPT = "<script src=\"";
    private static final String STYLE = "<link rel=\"stylesheet\" href=\"";
    private static final String DATA = "<script type=\"application/json\" id=\"data\">";
    private static final String END = "</script>";

    private Page() {}

    /** Each link, the title and the data element stand alone on a line of the template. */
    static String assemble(String template, String title, Record data) {
        StringBuilder page = new StringBuilder();
        for (String line : resource(template).lines().toList()) {
            String tag = line.strip();
            if (tag.startsWith(SCRIPT)) {
                page.append("<script>\n").append(linked(tag, SCRIPT)).append(END);
            } else if (tag.startsWith(STYLE)) {
                page.append("<style>\n").append(linked(tag, STYLE)).append("</style>");
            } else if (tag.startsWith(DATA)) {
                page.append(DATA).append(ScriptJson.of(data)).append(END);
            } else if (tag.startsWith("<title>")) {
                page.append("<title>").append(PageText.escaped(title)).append(" - Sightline</title>");
            } else {
                page.append(line);
            }
            page.append('\n');
        }
        return page.toString();
    }

    /** The JSON in a page that {@link #assemble} made. */
    static Optional<String> dataOf(String page) {
        int start = page.indexOf(DATA);
        int end = page.indexOf(END, start);
        return start < 0 || end < 0 ? Optional.empty() : Optional.of(page.substring(start + DATA.length(), end));
    }

    static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the jar");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String linked(String tag, String opening) {
        return resource(tag.substring(opening.length(), tag.indexOf('"', opening.length())));
    }
}
