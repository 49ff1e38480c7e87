package org.subascent.model;

/** A feasible plan, and its value by the model's plain definition. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Solution(double[] x, double value) {}
