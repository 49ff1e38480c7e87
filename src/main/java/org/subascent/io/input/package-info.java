/** Internal: joins keys, tables and graphs into a problem. */
@NullMarked
package org.subascent.io.input;

import org.jspecify.annotations.NullMarked;
