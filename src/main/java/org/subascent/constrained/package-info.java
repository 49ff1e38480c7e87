/** Internal: the search and the certificate for problems that have constraints beside the budget. */
@NullMarked
package org.subascent.constrained;

import org.jspecify.annotations.NullMarked;
