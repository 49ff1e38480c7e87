package org.subascent.io.output;

/** One labelled line of a result, for people. */
public record Fact(String label, String text) {
    private static final int LABEL_WIDTH = 16;

    /** For a terminal, where the texts line up. */
    public String line() {
        return label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + text;
    }
}
