/** Internal: the paper's algorithms, and the ascent with long steps. */
@NullMarked
package org.subascent.ascent;

import org.jspecify.annotations.NullMarked;
