/** Turns the folder or the model that Robyn exports into a problem. */
@NullMarked
package org.subascent.io.input.robyn;

import org.jspecify.annotations.NullMarked;
