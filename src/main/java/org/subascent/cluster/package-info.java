/** Deals out the guesses of Coordinate-Ascent++ to other machines, whatever carries the messages. Internal. */
@NullMarked
package org.subascent.cluster;

import org.jspecify.annotations.NullMarked;
