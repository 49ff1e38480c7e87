/** Internal: the certificate, a proven upper bound on the value of every feasible plan. */
@NullMarked
package org.subascent.bound;

import org.jspecify.annotations.NullMarked;
