/** Internal: how a solve runs. Its threads, how it stops, and every tunable. */
@NullMarked
package org.subascent.runtime;

import org.jspecify.annotations.NullMarked;
