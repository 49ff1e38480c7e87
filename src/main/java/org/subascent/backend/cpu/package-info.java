/** Internal: the back end in plain Java. */
@NullMarked
package org.subascent.backend.cpu;

import org.jspecify.annotations.NullMarked;
