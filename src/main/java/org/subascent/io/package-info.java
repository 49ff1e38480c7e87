/** Internal: reads problems from the files that people have. */
@NullMarked
package org.subascent.io;

import org.jspecify.annotations.NullMarked;
