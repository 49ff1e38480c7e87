/** Internal: what evaluates many candidate steps at once, behind one narrow interface. */
@NullMarked
package org.subascent.backend;

import org.jspecify.annotations.NullMarked;
