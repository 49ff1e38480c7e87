package org.subascent.model;

/** A range of allowed amounts for each item. The arrays are shared and must not change. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Box(double[] low, double[] high) {}
