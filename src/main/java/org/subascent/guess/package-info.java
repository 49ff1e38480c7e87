/** Internal: runs the guesses of Coordinate-Ascent++: their numbering, pruning and progress. */
@NullMarked
package org.subascent.guess;

import org.jspecify.annotations.NullMarked;
