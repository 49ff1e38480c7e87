/** Questions beyond one solve: today's plan, why this plan, how much to spend, and whether an objective is fit to solve. */
@NullMarked
package org.subascent.planner;

import org.jspecify.annotations.NullMarked;
