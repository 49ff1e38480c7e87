/** Saves and restores the progress of Coordinate-Ascent++. Internal, but its files must open in every later release. */
@NullMarked
package org.subascent.checkpoint;

import org.jspecify.annotations.NullMarked;
