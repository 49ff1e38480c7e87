package org.subascent.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A set of guesses, kept as ranges. Not thread-safe. */
public final class GuessRanges {
    /** The guesses from {@code from} up to, but without, {@code to}. */
    public record Range(long from, long to) {
        public long size() {
            return to - from;
        }
    }

    /** Each range's end, by its start. No two ranges touch. */
    private final TreeMap<Long, Long> ends = new TreeMap<>();

    private long size;

    public void add(long from, long to) {
        if (from >= to) {
            return;
        }
        long start = from;
        long end = to;
        for (Map.Entry<Long, Long> near = ends.floorEntry(end);
                near != null && near.getValue() >= start;
                near = ends.floorEntry(end)) {
            start = Math.min(start, near.getKey());
            end = Math.max(end, near.getValue());
            size -= near.getValue() - near.getKey();
            ends.remove(near.getKey());
        }
        ends.put(start, end);
        size += end - start;
    }

    /** Removes and returns the lowest guesses that are in a row, up to this many. The set must not be empty. */
    public Range takeFirst(long most) {
        Map.Entry<Long, Long> first = ends.pollFirstEntry();
        Range taken = new Range(first.getKey(), first.getKey() + Math.min(most, first.getValue() - first.getKey()));
        if (taken.to() < first.getValue()) {
            ends.put(taken.to(), first.getValue());
        }
        size -= taken.size();
        return taken;
    }

    /** The lowest guess. The set must not be empty. */
    public long first() {
        return ends.firstKey();
    }

    public long size() {
        return size;
    }

    /** In rising order. */
    public List<Range> ranges() {
        List<Range> ranges = new ArrayList<>();
        ends.forEach((from, to) -> ranges.add(new Range(from, to)));
        return ranges;
    }

    /** The guesses below {@code count} that are not in this set. */
    public GuessRanges missing(long count) {
        GuessRanges missing = new GuessRanges();
        long from = 0;
        for (Range range : ranges()) {
            missing.add(from, range.from());
            from = range.to();
        }
        missing.add(from, count);
        return missing;
    }
}
