/** Public API: the library's front door. Start at {@link org.subascent.solver.Solver}. */
@NullMarked
package org.subascent.solver;

import org.jspecify.annotations.NullMarked;
