/** The measurements that need the solver's insides. The harness in bench/ starts them and reads their figures. */
@NullMarked
package org.subascent.bench;

import org.jspecify.annotations.NullMarked;
