/** Runs the guesses of Coordinate-Ascent++ on Apache Spark, which must be on the class path. */
@NullMarked
package org.subascent.spark;

import org.jspecify.annotations.NullMarked;
