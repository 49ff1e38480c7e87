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
    double stride;
    double typical;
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
    int rowLanes;
    int pieces;
    Selection selection = Selection.REACHING;
    Block block = Block.ALL;
    boolean dual;
    boolean all;
    boolean charged;

    @SuppressWarnings("EnumOrdinal") // state.cl lists the selections in the same order.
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
            stride,
            typical,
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
            rowLanes,
            pieces,
            selection.ordinal(),
            block.seed(),
            block.index(),
            block.count(),
            dual ? 1 : 0,
            all ? 1 : 0,
            charged ? 1 : 0
        };
        // The record is padded to a whole number of reals.
        int intBytes = (ints.length * Integer.BYTES + arithmetic.bytes - 1) / arithmetic.bytes * arithmetic.bytes;
        Words out = new Words(arithmetic, (trials.length + reals.length) * arithmetic.bytes + intBytes);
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
