/** The built-in models written again as a user would write them for Aparapi, to measure that path. */
@NullMarked
package org.subascent.bench.aparapi;

import org.jspecify.annotations.NullMarked;
