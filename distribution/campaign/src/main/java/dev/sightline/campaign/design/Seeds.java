package dev.sightline.campaign.design;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A campaign's seeds, as ranges in rising order that neither overlap nor touch. */
public record Seeds(List<Range> ranges) {
    private static final Pattern RANGE = Pattern.compile("\\s*(-?\\d{1,18})\\s*(?:\\.\\.\\s*(-?\\d{1,18})\\s*)?");

    /** From {@code first} to {@code last}, both included. */
    public record Range(long first, long last) {
        long size() {
            return last - first + 1;
        }

        @Override
        public String toString() {
            return first == last ? Long.toString(first) : first + ".." + last;
        }
    }

    /** Reads such as {@code 1..100} or {@code 3,7,20..29}. */
    public static Seeds parse(String text, Location at) {
        List<Range> written = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            written.add(range(part, at));
        }
        written.sort(Comparator.comparingLong(Range::first));
        List<Range> joined = new ArrayList<>(written.subList(0, 1));
        for (Range range : written.subList(1, written.size())) {
            Range before = joined.get(joined.size() - 1);
            if (range.first() <= before.last()) {
                throw new InputException(at, "", "seed " + range.first() + " is given twice");
            } else if (range.first() == before.last() + 1) {
                joined.set(joined.size() - 1, new Range(before.first(), range.last()));
            } else {
                joined.add(range);
            }
        }
        return new Seeds(List.copyOf(joined));
    }

    private static Range range(String text, Location at) {
        Matcher ends = RANGE.matcher(text);
        if (!ends.matches()) {
            throw new InputException(
                    at, "", "expected seeds such as 1..100 or 3,7,20..29, but found " + Problem.quote(text));
        }
        long first = Long.parseLong(ends.group(1));
        long last = ends.group(2) == null ? first : Long.parseLong(ends.group(2));
        if (last < first) {
            throw new InputException(at, "", "expected the smaller seed first in " + Problem.quote(text));
        }
        return new Range(first, last);
    }

    public long size() {
        return ranges.stream().mapToLong(Range::size).sum();
    }

    /** The seed at an index from 0. */
    public long get(long index) {
        long rest = index;
        for (Range range : ranges) {
            if (rest < range.size()) {
                return range.first() + rest;
            }
            rest -= range.size();
        }
        throw new IndexOutOfBoundsException("seed " + index + " of " + this);
    }

    @Override
    public String toString() {
        return ranges.stream().map(Range::toString).collect(Collectors.joining(","));
    }
}
