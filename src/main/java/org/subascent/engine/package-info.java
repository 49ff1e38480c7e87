/** Internal: what the stages of a solve share, and the best plan and bound so far. */
@NullMarked
package org.subascent.engine;

import org.jspecify.annotations.NullMarked;
