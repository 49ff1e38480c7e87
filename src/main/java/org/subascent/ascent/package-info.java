/**
 * Internal: Feldman and Karbasi, "Continuous Submodular Maximization: Beyond DR-Submodularity" (2020).
 *
 * <ul>
 *   <li>Algorithm 1: {@link CoordinateAscent}
 *   <li>Algorithm 2: {@link CoordinateAscentPlus}
 *   <li>Algorithm 3: {@link GuessedAscent}
 *   <li>Algorithm 4: {@link CoordinateAscentPlusPlus}, over the {@link GuessValues} of Observation 5.5
 *   <li>Algorithm 5, for Proposition 3.1: {@link RatioMaximizer}, over a {@link Grid}
 *   <li>Algorithm 6, for Proposition 5.1: {@link TargetValueSearch}
 * </ul>
 *
 * <p>The paper's coordinates are our items. Its origin is every item at its lowest, its norm is the spend above that,
 * and its u is {@code Instance.high}.
 */
@NullMarked
package org.subascent.ascent;

import org.jspecify.annotations.NullMarked;
