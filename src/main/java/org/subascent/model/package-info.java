/** Internal: the models, a problem made ready for solving, and plans that know their gains. */
@NullMarked
package org.subascent.model;

import org.jspecify.annotations.NullMarked;
