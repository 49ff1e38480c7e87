package org.subascent.schedule;

import java.util.Arrays;
import java.util.Optional;
import org.subascent.bound.BestFirst;
import org.subascent.constrained.Propagation;
import org.subascent.engine.Incumbent;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Ranking;
import org.subascent.runtime.Tuning;

/** Branch and price: splits the range of an amount on which an item's schedules differ. It pays where amounts are few. */
final class ScheduleBranching {
    /** A box with its schedules, and the amount whose range ends at {@code below} in one half and starts at {@code above} in the other. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Node(Pool pool, double[] prices, int at, double below, double above) {}

    private final ScheduleDual dual;
    private final MixRounding rounding;
    private final Horizon horizon;
    private final Instance instance;
    private final Incumbent incumbent;
    private final StockGrid search;
    private final StockGrid proof;
    private final BestFirst<Node> tree;

    ScheduleBranching(ScheduleDual dual, MixRounding rounding, Incumbent incumbent, StockGrid search, StockGrid proof) {
        this.dual = dual;
        this.rounding = rounding;
        this.incumbent = incumbent;
        this.search = search;
        this.proof = proof;
        horizon = dual.horizon;
        instance = horizon.instance;
        tree = new BestFirst<>(bound -> incumbent.hasPlan() && incumbent.settles(bound, incumbent.value()));
    }

    /** Branches from the whole box for about this much work. Returns whether no node is left open. */
    boolean run(Pool root, double[] prices, long effort) {
        long start = dual.work();
        long mostOpen = Tuning.MOST_STORED_IN_NODES / (8L * instance.size() + 100);
        evaluate(root, root.box, prices, incumbent.bound());
        while (true) {
            // Every box may prove empty where only the constraints' own search can say why.
            if (incumbent.hasPlan()) {
                incumbent.prove(tree.bound());
            }
            if (tree.openCount() == 0
                    || tree.openCount() >= mostOpen
                    || incumbent.isSettled()
                    || dual.work() - start >= effort) {
                return tree.openCount() == 0;
            }
            dual.engine.reporter().report("branch", dual.work() - start, effort);
            tree.splitHighest(this::split);
        }
    }

    private void split(Node node, double bound) {
        Box box = node.pool().box;
        Box lower = new Box(box.low(), box.high().clone());
        Box upper = new Box(box.low().clone(), box.high());
        lower.high()[node.at()] = node.below();
        upper.low()[node.at()] = node.above();
        evaluate(node.pool(), lower, node.prices(), bound);
        evaluate(node.pool(), upper, node.prices(), bound);
    }

    private void evaluate(Pool parent, Box whole, double[] prices, double inherited) {
        Box box = Propagation.narrow(dual.rows, instance.lattice(), whole).orElse(null);
        if (box == null) {
            return;
        }
        Pool pool = parent.within(box, dual.engine.workers());
        double tolerance = Math.max(1e-9, 0.1 * incumbent.wantedGap());
        Mix mix = dual.generate(pool, search, dual.allItems, prices, tolerance);
        double bound = Math.min(inherited, dual.prove(pool, proof, mix.prices()));
        if (tree.closes(bound)) {
            return;
        }
        Mix vertex = rounding.atVertex(pool, dual.mix(pool, pool.snapshot(), mix.prices(), tolerance));
        rounding.offer(vertex);
        if (!tree.closes(bound)) {
            disputed(pool, vertex)
                    .or(() -> widest(pool, vertex, bound))
                    .ifPresentOrElse(node -> tree.open(node, bound), () -> tree.close(bound));
        }
    }

    /** Cuts the item whose mean loses the most, where its schedules differ the most. */
    private Optional<Node> disputed(Pool pool, Mix mix) {
        double[] losses = new double[horizon.items];
        Arrays.setAll(losses, i -> rounding.loss(mix, i));
        int item = Ranking.rising(losses)[losses.length - 1];
        double[] mean = mix.mean(item);
        double[] doubts = new double[mean.length];
        Arrays.setAll(doubts, t -> mix.deviation(item, mean, t));
        int period = Ranking.rising(doubts)[doubts.length - 1];
        boolean loses = losses[item] > 0.01 * Math.max(1e-8, incumbent.wantedGap()) * Math.abs(mix.value());
        return loses ? cut(pool, mix, item * horizon.amounts + period, mean[period]) : Optional.empty();
    }

    /** Halves the widest range, unless what is left of the gap is about the cells' width, which no cut narrows. */
    private Optional<Node> widest(Pool pool, Mix mix, double bound) {
        if (bound - incumbent.value() <= Tuning.CELLS_OF_A_CLOSED_GAP * Math.abs(bound) / proof.cells) {
            return Optional.empty();
        }
        double[] widths = new double[instance.size()];
        Arrays.setAll(
                widths,
                at -> (pool.box.high()[at] - pool.box.low()[at])
                        / Math.max(Double.MIN_NORMAL, instance.high(at) - instance.low(at)));
        int at = Ranking.rising(widths)[widths.length - 1];
        return widths[at] * proof.cells < 1
                ? Optional.empty()
                : cut(pool, mix, at, (pool.box.low()[at] + pool.box.high()[at]) / 2);
    }

    private Optional<Node> cut(Pool pool, Mix mix, int at, double near) {
        double low = pool.box.low()[at];
        double high = pool.box.high()[at];
        double increment = instance.lattice().increment(at);
        double margin = increment > 0 ? 0 : 0.05 * (high - low);
        double below =
                Math.max(low + margin, instance.lattice().down(at, Math.min(near, high - margin - 0.5 * increment)));
        double above = increment > 0 ? Math.min(high, instance.lattice().next(at, below)) : below;
        return high - low > 1e-9 * high
                ? Optional.of(new Node(pool, mix.prices(), at, below, above))
                : Optional.empty();
    }
}
