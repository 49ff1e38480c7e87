package org.subascent.io;

import java.util.List;

/**
 * Which cell of a row holds what.
 *
 * @param width how many cells a row has, not counting empty ones at its end that have no heading
 * @param headed whether the table has a header
 */
record Layout(List<Binding> bindings, int width, boolean headed) {
    record Binding(int cell, String key, String heading, boolean numeric, boolean required) {}

    /** Features are keyed by their order. */
    static String featureKey(int feature) {
        return "feature " + (feature + 1);
    }
}
