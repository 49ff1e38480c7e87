package org.subascent.guess;

import org.subascent.backend.cpu.CpuDual;
import org.subascent.backend.cpu.ItemMaximizer;
import org.subascent.bound.BranchAndBound;
import org.subascent.bound.PrimalDual;
import org.subascent.engine.Engine;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.ItemTerm;
import org.subascent.model.Presolve;
import org.subascent.runtime.Tuning;

/** A proof sums each item's highest profit, so fixing an item lowers it by the profit that the item forgoes. */
final class FixedItemBound implements GuessBound {

    /** As a share of the bound. */
    static final double TOLERANCE = 1e-3;

    private final Instance instance;
    private final CpuDual dual;
    private final double proof;
    private final double[] near;
    private final ItemMaximizer maximizer;

    /** The proof must be the dual's last. */
    FixedItemBound(Instance instance, CpuDual dual, double proof, double[] near) {
        this.instance = instance;
        this.dual = dual;
        this.proof = proof;
        this.near = near;
        maximizer = new ItemMaximizer(instance);
    }

    /** A node keeps its multipliers but not its items' profits, so those are proven again. */
    static FixedItemBound at(Engine engine, BranchAndBound.Node node) {
        CpuDual dual = new CpuDual(engine.host(), node.box(), node.relaxation(), node.near(), node.price());
        dual.price();
        return new FixedItemBound(engine.instance(), dual, dual.prove(TOLERANCE * Math.abs(node.bound())), node.near());
    }

    @Override
    public double with(int item, double x) {
        return replacing(
                item, x, dual.relaxation().itemTerm(item).at(instance.curves().response(item, x)));
    }

    @Override
    public synchronized double withAtLeast(int item, double x) {
        double high = dual.box().high()[item];
        double from = Math.min(high, instance.allowed(item, x));
        double unitPrice = dual.budgetPrice() * instance.cost(item);
        ItemTerm term = dual.relaxation().itemTerm(item);
        return replacing(
                item, from, maximizer.maximize(item, term, unitPrice, from, high, from, TOLERANCE * Math.abs(proof)));
    }

    private double replacing(int item, double x, double term) {
        double profit = term
                - dual.budgetPrice() * instance.cost(item) * (x - dual.box().low()[item]);
        double bound =
                proof - dual.profit(item) + profit + instance.valueRounding() * (Math.abs(term) + Math.abs(profit));
        return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }

    @Override
    public GuessBound fix(Engine engine, int item, double x) {
        return Presolve.narrow(instance, dual.box(), item, x, x)
                .<GuessBound>map(box -> within(engine, box))
                .orElse(GuessBound.NONE);
    }

    /** A bound, tuned anew, for a part of this one's box. */
    private FixedItemBound within(Engine engine, Box box) {
        CpuDual narrowed = new CpuDual(engine.host(), box, dual.relaxation().copy(), near, dual.budgetPrice());
        double value = instance.value(near);
        double tolerance = TOLERANCE * Math.abs(proof);
        PrimalDual.tune(engine, narrowed, Tuning.NODE_STEPS / 3, value);
        narrowed.prove(tolerance);
        PrimalDual.tune(engine, narrowed, Tuning.NODE_STEPS, value);
        return new FixedItemBound(instance, narrowed, narrowed.prove(tolerance), near);
    }

    double proof() {
        return proof;
    }

    CpuDual dual() {
        return dual;
    }
}
