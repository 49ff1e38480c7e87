/** Internal: the items' response curves, and the arithmetic that evaluates many points at once. */
@NullMarked
package org.subascent.curve;

import org.jspecify.annotations.NullMarked;
