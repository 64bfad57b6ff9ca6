package dev.sightline.campaign.design;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of {@code count} shares of a campaign, counted from 0. Runs are dealt in turn, so shares take equally long. */
public record Shard(int index, int count) {
    /** All of a campaign. */
    public static final Shard WHOLE = new Shard(0, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

    /** Reads {@code I/N}. */
    public static Shard parse(String text, Location at) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2))) {
            throw new InputException(
                    at, "", "expected I/N with I from 0 to N-1, such as 0/4, but found " + Problem.quote(text));
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    /** Whether it has a run, counted from 1. */
    public boolean has(int run) {
        return (run - 1) % count == index;
    }

    /** How many it has of the runs from 1 to {@code runs}. */
    public int share(int runs) {
        return (runs - index + count - 1) / count;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
