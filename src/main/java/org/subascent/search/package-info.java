/** Internal: what the automatic algorithm does after its ascent: improving the plan, and branching. */
@NullMarked
package org.subascent.search;

import org.jspecify.annotations.NullMarked;
