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
    private final Dives dives;
    private final Horizon horizon;
    private final Instance instance;
    private final Incumbent incumbent;
    private final StockGrid search;
    private final StockGrid proof;
    private final BestFirst<Node> tree;
    /** The work after which the next node is dived from. */
    private long nextDive;

    ScheduleBranching(
            ScheduleDual dual,
            MixRounding rounding,
            Dives dives,
            Incumbent incumbent,
            StockGrid search,
            StockGrid proof,
            Pool root,
            double[] prices) {
        this.dives = dives;
        this.dual = dual;
        this.rounding = rounding;
        this.incumbent = incumbent;
        this.search = search;
        this.proof = proof;
        horizon = dual.horizon;
        instance = horizon.instance;
        tree = new BestFirst<>(bound -> incumbent.hasPlan() && incumbent.settles(bound, incumbent.value()));
        nextDive = dual.work() + 1 + Tuning.SCHEDULE_EFFORT / 10;
        evaluate(root, root.box, prices, incumbent.bound());
        prove();
    }

    int cells() {
        return proof.cells;
    }

    /** Whether no node is left, or no room to split one. */
    boolean isExhausted() {
        return tree.openCount() == 0 || tree.openCount() >= Tuning.MOST_STORED_IN_NODES / (8L * instance.size() + 100);
    }

    /** Whether a tree on finer cells would prove more. */
    boolean isTooCoarse() {
        return isExhausted() || isWithinCells(tree.bound());
    }

    private boolean isWithinCells(double bound) {
        return bound - incumbent.value() <= Tuning.CELLS_OF_A_CLOSED_GAP * Math.abs(bound) / proof.cells;
    }

    void run(long effort) {
        long start = dual.work();
        while (!isExhausted() && !incumbent.isSettled() && dual.work() - start < effort) {
            dual.engine.reporter().report("branch", dual.work() - start, effort);
            tree.splitHighest(this::split);
            prove();
        }
    }

    /** Without a plan every box may have proven empty, and then the constraints' own search says why. */
    private void prove() {
        if (incumbent.hasPlan()) {
            incumbent.prove(tree.bound());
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
        double tolerance = dual.tolerance(
                Math.max(incumbent.wantedGap() / 3, Tuning.RESOLVED_GAP * (1 - incumbent.value() / inherited)));
        Mix mix = dual.generate(pool, search, dual.allItems, prices, tolerance);
        double bound = Math.min(inherited, dual.prove(pool, proof, mix.prices()));
        if (tree.closes(bound)) {
            return;
        }
        Mix vertex = rounding.atVertex(pool, dual.mix(pool, pool.snapshot(), mix.prices(), tolerance));
        rounding.offer(vertex);
        if (dual.work() >= nextDive) {
            long before = dual.work();
            dives.from(pool, vertex, search, Tuning.SCHEDULE_EFFORT / 4);
            nextDive = dual.work() + 2 * (dual.work() - before);
        }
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
        double budgetPrice = mix.prices()[dual.rows.budgetRow()];
        // What one period takes of the budget another can give back, but not what it takes of a row of its own.
        Arrays.setAll(doubts, t -> {
            int at = item * mean.length + t;
            double own = Math.abs(dual.rows.charge(at, mix.prices()) - budgetPrice * instance.cost(at));
            return mix.deviation(item, mean, t) * (own + 0.1 * budgetPrice * instance.cost(at) + 1e-200);
        });
        int period = Ranking.rising(doubts)[doubts.length - 1];
        boolean loses = losses[item] > 0.01 * Math.max(1e-8, incumbent.wantedGap()) * Math.abs(mix.value());
        return loses ? cut(pool, mix, item * horizon.amounts + period, mean[period]) : Optional.empty();
    }

    /** Halves the widest range, unless what is left of the gap is about the cells' width, which no cut narrows. */
    private Optional<Node> widest(Pool pool, Mix mix, double bound) {
        if (isWithinCells(bound)) {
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
