package org.subascent.guess;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.subascent.bound.BestFirst;
import org.subascent.bound.BranchAndBound;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Box;
import org.subascent.model.Instance;

/**
 * Bounds guesses by the lower of two bounds: one over the whole box, tuned anew for each fixed item, and the highest
 * over the nodes of a small branch and bound, which closes much of the gap that would otherwise let guesses through.
 */
final class NodeBound implements GuessBound {
    /** A node's bound, less the profit that the items fixed so far forgo. */
    private record Leaf(FixedItemBound bound, double forgone) {
        double highest() {
            return bound.proof() - forgone;
        }
    }

    /** Only a guess that is worth more than this can win. */
    private record Beating(double value) implements BranchAndBound.Goal {
        @Override
        public double margin() {
            return FixedItemBound.TOLERANCE * Math.abs(value);
        }

        @Override
        public boolean closes(double bound) {
            return bound <= value;
        }
    }

    private final Instance instance;
    private final GuessBound whole;
    private final double highestClosed;
    /** The highest first. */
    private final List<Leaf> leaves;

    private NodeBound(Instance instance, GuessBound whole, double highestClosed, Stream<Leaf> leaves) {
        this.instance = instance;
        this.whole = whole;
        this.highestClosed = highestClosed;
        this.leaves = leaves.sorted(Comparator.comparingDouble(Leaf::highest).reversed())
                .toList();
    }

    /** Branches until this many nodes have been split, or none is above the incumbent's value. */
    static NodeBound of(Engine engine, FixedItemBound root, long splits, Incumbent incumbent) {
        BranchAndBound search = new BranchAndBound(engine, new Beating(incumbent.value()));
        BestFirst<BranchAndBound.Node> tree = search.tree();
        search.start(root.dual(), root.proof(), incumbent.amounts());
        for (long done = 0; done < splits && tree.openCount() > 0; done++) {
            search.split();
        }
        List<BranchAndBound.Node> open = tree.openNodes();
        Leaf[] leaves = new Leaf[open.size()];
        engine.workers()
                .run(
                        leaves.length,
                        1,
                        (worker, k, next) -> leaves[k] = new Leaf(FixedItemBound.at(engine.alone(), open.get(k)), 0));
        return new NodeBound(engine.instance(), root, tree.highestClosed(), Arrays.stream(leaves));
    }

    @Override
    public double with(int item, double x) {
        double overWhole = whole.with(item, x);
        double overNodes = highestClosed;
        for (Leaf leaf : leaves) {
            if (leaf.highest() <= overNodes || overNodes >= overWhole) {
                break;
            }
            if (holds(leaf, item, x)) {
                overNodes = Math.max(overNodes, leaf.bound().with(item, x) - leaf.forgone());
            }
        }
        return Math.min(overWhole, overNodes);
    }

    /** A split at a threshold leaves out the wasted amounts above the one before; they are as good as that one. */
    private boolean holds(Leaf leaf, int item, double x) {
        Box box = leaf.bound().dual().box();
        double rounding = 1e-9 * (instance.high(item) - instance.low(item));
        return x >= box.low()[item] && instance.allowed(item, x) <= box.high()[item] + rounding;
    }

    @Override
    public double withAtLeast(int item, double x) {
        return whole.withAtLeast(item, x);
    }

    @Override
    public GuessBound fix(Engine engine, int item, double x) {
        Stream<Leaf> holding = leaves.stream()
                .filter(leaf -> holds(leaf, item, x))
                .map(leaf -> new Leaf(
                        leaf.bound(),
                        leaf.forgone() + leaf.bound().proof() - leaf.bound().with(item, x)));
        return new NodeBound(instance, whole.fix(engine, item, x), highestClosed, holding);
    }
}
