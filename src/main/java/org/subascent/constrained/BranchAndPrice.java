package org.subascent.constrained;

import java.util.Optional;
import org.subascent.bound.BestFirst;
import org.subascent.curve.Curves;
import org.subascent.engine.Incumbent;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.ItemTerm;
import org.subascent.model.Lattice;
import org.subascent.model.Relaxation;
import org.subascent.runtime.Tuning;

/** Branch and bound on the items' ranges, with the rows priced anew in each node. It can be paused and resumed. */
final class BranchAndPrice {
    /** Where a node's search starts: from its parent's relaxation, likely amounts and prices. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Start(Relaxation relaxation, double[] near, double[] prices, int depth) {
        static Start from(ColumnGeneration dual, int depth) {
            return new Start(
                    dual.relaxation(), dual.likelyAmounts(), dual.mixture().prices(), depth);
        }
    }

    /** A box that is yet to be split. */
    private record Node(Box box, Cut cut, Start halves) {}

    /** The item's range ends at {@code below} in one half, and starts at {@code above} in the other. */
    private record Cut(int item, double below, double above) {}

    private final Context context;
    private final Instance instance;
    private final Incumbent incumbent;
    private final PlanSearch plans;
    private final long mostOpen;
    private final BestFirst<Node> tree;

    /** The incumbent must have a plan. */
    BranchAndPrice(Context context, PlanSearch plans, ColumnGeneration root) {
        this.context = context;
        this.plans = plans;
        instance = context.instance;
        incumbent = context.incumbent;
        tree = new BestFirst<>(bound -> context.incumbent.settles(bound, context.incumbent.value()));
        mostOpen = Tuning.MOST_STORED_IN_NODES
                / (root.relaxation().size() + 3L * instance.size() + context.constraints.count() + 40);
        evaluate(instance.box(), incumbent.bound(), Start.from(root, 0));
        incumbent.prove(tree.bound());
    }

    /** Whether every node is closed, so that nothing more can be proven. */
    boolean isExhausted() {
        return tree.openCount() == 0;
    }

    void run(long effort) {
        long start = context.work();
        while (context.work() - start < effort
                && !isExhausted()
                && tree.openCount() < mostOpen
                && !incumbent.isSettled()) {
            tree.splitHighest(this::split);
            incumbent.prove(tree.bound());
            context.engine.reporter().report("branch", Math.min(effort, context.work() - start), effort);
        }
    }

    private void split(Node node, double bound) {
        Box lower = new Box(node.box().low(), node.box().high().clone());
        Box upper = new Box(node.box().low().clone(), node.box().high());
        lower.high()[node.cut().item()] = node.cut().below();
        upper.low()[node.cut().item()] = node.cut().above();
        evaluate(lower, bound, node.halves());
        evaluate(upper, bound, node.halves());
    }

    private void evaluate(Box whole, double inherited, Start start) {
        context.countRows(6);
        Box box = Propagation.narrow(context.constraints, instance.lattice(), whole)
                .orElse(null);
        if (box == null) {
            return;
        }
        double atHighest = instance.value(box.high());
        double bound = Math.min(inherited, atHighest + instance.valueRounding() * Math.abs(atHighest));
        if (tree.closes(bound)) {
            return;
        }
        ColumnGeneration dual = new ColumnGeneration(
                context, box, start.relaxation().copy(), start.near(), Tuning.NODE_SPACING, start.prices());
        bound = bound(dual, bound, start.depth());
        if (tree.closes(bound)) {
            return;
        }
        // The master problem loosens the limits, and so may find a mix in a box that just misses one.
        boolean doubtful = dual.missesRows() || plans.tryNode(dual.mixture(), tree.opened());
        if (doubtful && Feasibility.refutes(context, box)) {
            return;
        }
        Optional<Cut> cut = chooseCut(dual);
        if (cut.isPresent()) {
            tree.open(new Node(box, cut.get(), Start.from(dual, start.depth() + 1)), bound);
        } else {
            incumbent.offer(box.low());
            tree.close(bound);
        }
    }

    private double bound(ColumnGeneration dual, double inherited, int depth) {
        // The limits are loosened by the tolerance, which must stay small beside the box.
        double coarsest = 1e-3 * Math.pow(0.7, depth);
        double bound = inherited;
        for (int round = 0; round < (instance.outer().separable() ? Tuning.MOST_NODE_ROUNDS : 1); round++) {
            double value = incumbent.value();
            double tolerance = Math.max(1e-10, Math.min(coarsest, 0.02 * (bound - value) / Math.abs(bound)));
            double estimate = dual.tune(Tuning.STEPS_PER_PRICING, tolerance);
            double proof = dual.prove(Math.max(0.2 * incumbent.margin(), 0.03 * (estimate - value)));
            bound = Math.min(bound, proof);
            if (incumbent.settles(bound, value) || proof - estimate < 0.25 * (bound - value)) {
                break;
            }
        }
        return bound;
    }

    /** Cuts the item whose mix promises most beyond what its mean amount gives, or failing that a wide one. */
    private Optional<Cut> chooseCut(ColumnGeneration dual) {
        Box box = dual.box();
        Mixture mix = dual.mixture();
        Curves curves = instance.curves();
        double breadth = instance.outer().separable() ? 1e-6 : Tuning.WEIGHT_OF_A_WIDE_RANGE;
        int chosen = -1;
        double most = -1;
        for (int i = 0; i < instance.size(); i++) {
            if (!canCut(box, i)) {
                continue;
            }
            ItemTerm term = dual.relaxation().itemTerm(i);
            double mean = mix.amount(i);
            double allowed = Math.max(box.low()[i], instance.lattice().down(i, mean));
            double below = term.at(curves.response(i, mix.below()[i]));
            double mixed = below + mix.weight(i) * (term.at(curves.response(i, mix.above()[i])) - below);
            double lowest = term.at(curves.response(i, box.low()[i]));
            double highest = term.at(curves.response(i, box.high()[i]));
            double doubt = Math.max(0, mixed - term.at(curves.response(i, allowed)))
                    + Math.abs(context.constraints.charge(i, mix.prices())) * (mean - allowed)
                    + breadth * (Math.min(mixed - lowest, highest - mixed) + 0.1 * (highest - lowest));
            // A mix that adds no value still cannot be a plan.
            doubt = mean > allowed ? Math.max(doubt, incumbent.margin()) : doubt;
            if (doubt > most) {
                most = doubt;
                chosen = i;
            }
        }
        context.countPass(5);
        return chosen < 0 ? Optional.empty() : Optional.of(cutNear(box, chosen, mix.amount(chosen)));
    }

    private boolean canCut(Box box, int item) {
        boolean flatBetween =
                instance.curves().isStaircase(item) && instance.lattice().increment(item) == 0;
        return flatBetween
                ? hasThresholdInside(box, item)
                : box.high()[item] - box.low()[item] > 1e-12 * box.high()[item];
    }

    private boolean hasThresholdInside(Box box, int item) {
        Curves curves = instance.curves();
        return curves.isStaircase(item)
                && curves.kinkAbove(item, box.high()[item]) > curves.kinkAbove(item, box.low()[item]);
    }

    /** The halves leave out no allowed amount, since a floor may call for one that is wasted. */
    private Cut cutNear(Box box, int item, double mean) {
        Lattice lattice = instance.lattice();
        Curves curves = instance.curves();
        double low = box.low()[item];
        double high = box.high()[item];
        double increment = lattice.increment(item);
        if (hasThresholdInside(box, item)) {
            int kink = Math.min(curves.kinkAbove(item, mean), curves.kinkAbove(item, high) - 1);
            double above = Math.min(high, lattice.past(item, curves.kinks(item)[kink]));
            double below = increment > 0 ? lattice.down(item, above - 0.5 * increment) : Math.nextDown(above);
            return new Cut(item, Math.max(low, below), above);
        }
        if (increment == 0) {
            double at = Math.max(low + 0.02 * (high - low), Math.min(high - 0.02 * (high - low), mean));
            at = mean > low && mean < high ? at : 0.5 * (low + high);
            return new Cut(item, at, at);
        }
        double below = Math.max(low, lattice.down(item, Math.min(mean, high - 0.5 * increment)));
        return new Cut(item, below, Math.min(high, lattice.next(item, below)));
    }
}
