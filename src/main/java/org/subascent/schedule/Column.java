package org.subascent.schedule;

/**
 * One schedule of one item.
 *
 * @param amounts in each period
 * @param use of each of the item's own rows, as {@link Pool#rowsOf} lists them
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Column(double[] amounts, double value, double[] use) {}
