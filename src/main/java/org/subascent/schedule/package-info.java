/**
 * Internal: plans over periods. Carry-over is not submodular, so none of the paper applies. But at given prices the
 * items are independent, and each one's best schedule is a dynamic program; column generation finds the prices.
 */
@NullMarked
package org.subascent.schedule;

import org.jspecify.annotations.NullMarked;
