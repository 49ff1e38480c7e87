/**
 * Internal: the link passes of the CPU. One leaves a few sums for each item, its summary, from which an item pass weighs
 * any number of amounts without touching a link. Summaries only steer: steps, values and proofs are checked exactly.
 */
@NullMarked
package org.subascent.summary;

import org.jspecify.annotations.NullMarked;
