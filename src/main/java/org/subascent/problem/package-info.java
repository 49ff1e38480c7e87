/** Public API: what to solve. Everything here is immutable and checks its own arguments. */
@NullMarked
package org.subascent.problem;

import org.jspecify.annotations.NullMarked;
