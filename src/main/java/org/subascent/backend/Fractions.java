package org.subascent.backend;

/**
 * The dual's fractional picks: each item takes a share of one allowed amount, and else its lowest.
 *
 * @param ratio the most that the item's term gains per unit of budget
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Fractions(double[] share, double[] amount, double[] ratio) {}
