package org.subascent.io.output;

import java.util.Arrays;

/** Draws a series as one character for each value, by its size against the highest. Only 0 gets the first character. */
public enum Sparkline {
    BLOCKS("·▁▂▃▄▅▆▇█"),
    /** For a terminal that may have nothing but ASCII. */
    DIGITS(".123456789");

    private final String marks;

    Sparkline(String marks) {
        this.marks = marks;
    }

    String of(double[] values) {
        double highest = Arrays.stream(values).max().orElse(0);
        StringBuilder line = new StringBuilder();
        for (double value : values) {
            line.append(marks.charAt(
                    value > 0 ? (int) Math.max(1, Math.round(value / highest * (marks.length() - 1))) : 0));
        }
        return line.toString();
    }

    /** Such as "from . for nothing to 9". */
    String range() {
        return "from " + marks.charAt(0) + " for nothing to " + marks.charAt(marks.length() - 1);
    }
}
