package org.subascent.bound;

import java.util.Arrays;
import org.subascent.backend.cpu.ItemMaximizer;
import org.subascent.backend.cpu.Proof;
import org.subascent.engine.PricedBound;
import org.subascent.model.Instance;
import org.subascent.model.OuterFunction;
import org.subascent.model.Relaxation;
import org.subascent.runtime.Workers;

/** The Lagrangian bound at a price of the caller's choice, with the multipliers that are tight at the lowest plan. */
public final class FixedPriceBound {
    private FixedPriceBound() {}

    /** It leaves the constraints out, and so holds with any. The tolerance is for the whole bound. */
    public static PricedBound of(Instance instance, double price, double tolerance) {
        OuterFunction outer = instance.outer();
        double[] lowest = instance.curves().responses(instance.box().low());
        Relaxation relaxation = outer.relax(outer.multipliersAt(lowest, Workers.ALONE), Workers.ALONE);
        relaxation.confine(instance.box(), instance.curves());
        Proof proof = new Proof(instance, instance.box(), relaxation, price, null);
        ItemMaximizer maximizer = new ItemMaximizer(instance);
        double[] profits = new double[instance.size()];
        Arrays.setAll(profits, i -> proof.profit(maximizer, i, instance.low(i), tolerance / profits.length));
        return new PricedBound(instance.budget(), proof.bound(profits), price);
    }
}
