package org.subascent.io.output;

import java.util.OptionalDouble;

/**
 * What was asked besides the best plan for a budget.
 *
 * @param givenBudget the problem's own budget, if it has one
 */
public record Question(
        OptionalDouble target,
        OptionalDouble minReturn,
        OptionalDouble minAverageReturn,
        OptionalDouble within,
        OptionalDouble givenBudget) {}
