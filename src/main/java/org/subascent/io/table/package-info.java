/** Internal: turns the bytes of a file into typed columns. It knows nothing of problems. */
@NullMarked
package org.subascent.io.table;

import org.jspecify.annotations.NullMarked;
