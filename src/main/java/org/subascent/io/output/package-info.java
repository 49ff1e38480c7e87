/** Writes results as text, CSV and JSON, to standard output or safely to files. */
@NullMarked
package org.subascent.io.output;

import org.jspecify.annotations.NullMarked;
