/** Turns the folder that Robyn exports into a problem. */
@NullMarked
package org.subascent.io.robyn;

import org.jspecify.annotations.NullMarked;
