package org.subascent.io.output;

import java.util.function.IntFunction;

/** One piece of text per row of a CSV file, under the heading {@code key}. */
public record TextColumn(String key, IntFunction<String> text) {}
