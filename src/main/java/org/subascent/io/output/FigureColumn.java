package org.subascent.io.output;

import java.util.function.IntToDoubleFunction;

/**
 * One number per row, for CSV and JSON.
 *
 * @param key the CSV heading and the JSON key
 * @param value by row; a number that is not finite is written as absent
 */
public record FigureColumn(String key, IntToDoubleFunction value) {}
