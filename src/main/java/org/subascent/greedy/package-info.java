/** Internal: two fast ways to take Algorithm 1's steps, lazy greedy and threshold greedy. */
@NullMarked
package org.subascent.greedy;

import org.jspecify.annotations.NullMarked;
