package org.subascent.bound;

import java.util.Optional;
import org.subascent.backend.DualPasses;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.engine.Engine;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Relaxation;
import org.subascent.runtime.Tuning;

/** Branch and bound on the items' ranges. Each node's bound is a Lagrangian dual over its box. */
public final class BranchAndBound {
    /** What the search is for. */
    public interface Goal {
        /** The value to beat. */
        double value();

        /** How far above that a bound may lie without mattering. */
        double margin();

        /** Whether a node with this bound is of no more interest. */
        boolean closes(double bound);

        /** Hears of a corner of a box, which may cost too much. */
        default void tryCorner(double[] x, double value) {}

        /** Hears of the relaxation's mean plan at a node that stays open. */
        default void tryNear(double[] x) {}
    }

    /** A box that is yet to be split, and where its halves start their search. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Node(Box box, double bound, Relaxation relaxation, double price, double[] near, Split split) {}

    private final Engine engine;
    private final Instance instance;
    private final Goal goal;
    private final BestFirst<Node> tree;

    public BranchAndBound(Engine engine, Goal goal) {
        this.engine = engine.inner();
        this.goal = goal;
        tree = new BestFirst<>(goal::closes);
        instance = engine.instance();
    }

    /** About how many operations one node takes. */
    public static long workPerNode(Instance instance) {
        int passes = instance.outer().separable()
                ? Tuning.MOST_NODE_ROUNDS / 2
                : Tuning.TUNED_NODE_ROUNDS * (Tuning.NODE_STEPS + 2);
        long work = (long) DualPasses.CANDIDATES * passes * instance.work();
        return instance.isBlackBox() ? Tuning.BLACK_BOX_NODE_FACTOR * work + Tuning.BLACK_BOX_NODE_OVERHEAD : work;
    }

    /** Bounds the whole box, under a bound that is already proven. */
    public void start(CpuDual root, double proven, double[] near) {
        evaluate(instance.box(), proven, root.relaxation(), root.budgetPrice(), near);
    }

    /** Splits the open node with the highest bound. */
    public void split() {
        tree.splitHighest((node, bound) -> {
            for (Box half : node.split().halves(instance, node.box())) {
                evaluate(half, bound, node.relaxation(), node.price(), node.near());
            }
        });
    }

    private void evaluate(Box box, double inherited, Relaxation relaxation, double price, double[] near) {
        double atHighest = instance.value(box.high());
        double bound = Math.min(inherited, atHighest + instance.valueRounding() * Math.abs(atHighest));
        goal.tryCorner(box.high(), atHighest);
        if (tree.closes(bound)) {
            return;
        }
        CpuDual dual = new CpuDual(engine.host(), box, relaxation.copy(), near, price);
        for (int round = 1; round <= Tuning.MOST_NODE_ROUNDS; round++) {
            double estimate = PrimalDual.tune(engine, dual, Tuning.NODE_STEPS, goal.value());
            double proof = dual.prove(Math.max(0.2 * goal.margin(), 0.03 * (estimate - goal.value())));
            bound = Math.min(bound, proof);
            if (tree.closes(bound)) {
                return;
            }
            boolean converged = proof - estimate < 0.1 * (proof - goal.value());
            if (instance.outer().separable() ? converged : round == Tuning.TUNED_NODE_ROUNDS) {
                break;
            }
        }
        double[] mean = dual.moments().means();
        goal.tryNear(mean);
        Optional<Split> split = Split.of(instance, box, dual.moments());
        if (split.isEmpty()) {
            goal.tryCorner(box.low(), instance.value(box.low()));
            tree.close(bound);
        } else {
            tree.open(new Node(box, bound, dual.relaxation(), dual.budgetPrice(), mean, split.get()), bound);
        }
    }

    public BestFirst<Node> tree() {
        return tree;
    }
}
