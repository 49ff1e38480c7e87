package org.subascent.backend.opencl;

import org.subascent.backend.Block;
import org.subascent.backend.DualPasses;

/** The scalars of a launch, in the device's units: the Pass record of state.cl, which says what each is. */
final class Pass {
    final double[] trials = new double[DualPasses.CANDIDATES];
    double price;
    double lowPrice;
    double threshold;
    double left;
    double rounding;
    double evenSpend;
    double spacing;
    double slack;
    double epsilon;
    double budget;
    double leastSpend;
    double favour;
    double floor;
    double tolerance;
    double allowance;
    int itemCount;
    int targetCount;
    int constantColumns;
    boolean listed;
    int first;
    int end;
    int span;
    int cut;
    Block block = Block.ALL;
    boolean dual;
    boolean all;
    boolean charged;

    int[] words(Arithmetic arithmetic) {
        double[] reals = {
            price,
            lowPrice,
            threshold,
            left,
            rounding,
            evenSpend,
            spacing,
            slack,
            epsilon,
            budget,
            leastSpend,
            favour,
            floor,
            tolerance,
            allowance
        };
        int[] ints = {
            itemCount,
            targetCount,
            constantColumns,
            listed ? 1 : 0,
            first,
            end,
            span,
            cut,
            block.seed(),
            block.index(),
            block.count(),
            dual ? 1 : 0,
            all ? 1 : 0,
            charged ? 1 : 0
        };
        Words out =
                new Words(arithmetic, (trials.length + reals.length) * arithmetic.bytes + ints.length * Integer.BYTES);
        for (double value : trials) {
            out.putReal(value);
        }
        for (double value : reals) {
            out.putReal(value);
        }
        for (int value : ints) {
            out.putInt(value);
        }
        return out.array;
    }
}
