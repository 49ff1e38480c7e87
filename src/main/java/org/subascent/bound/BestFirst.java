package org.subascent.bound;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoublePredicate;
import java.util.function.ObjDoubleConsumer;

/** The tree of a branch and bound, which splits the open node with the highest bound first, and of equal ones the oldest. */
public final class BestFirst<N> {
    private record Open<N>(N node, double bound, long number) {}

    private final DoublePredicate settles;
    private final PriorityQueue<Open<N>> open = new PriorityQueue<>(
            Comparator.<Open<N>>comparingDouble(Open::bound).reversed().thenComparingLong(Open::number));
    private double highestClosed = Double.NEGATIVE_INFINITY;
    private long opened;

    /** {@code settles} says whether a node with a bound is of no more interest. */
    public BestFirst(DoublePredicate settles) {
        this.settles = settles;
    }

    /** Closes a node with this bound if it is of no more interest, and says whether it did. */
    public boolean closes(double bound) {
        boolean closes = settles.test(bound);
        if (closes) {
            close(bound);
        }
        return closes;
    }

    /** Closes a node that cannot be split. */
    public void close(double bound) {
        highestClosed = Math.max(highestClosed, bound);
    }

    public void open(N node, double bound) {
        open.add(new Open<>(node, bound, opened++));
    }

    /** Hands the highest node and its bound to {@code split}, which must open or close each part that holds a plan. */
    public void splitHighest(ObjDoubleConsumer<N> split) {
        Open<N> highest = open.remove();
        if (!closes(highest.bound())) {
            split.accept(highest.node(), highest.bound());
        }
    }

    /** No plan is worth more. This holds between splits. */
    public double bound() {
        return open.isEmpty()
                ? highestClosed
                : Math.max(highestClosed, open.element().bound());
    }

    /** No plan outside the open nodes is worth more. */
    public double highestClosed() {
        return highestClosed;
    }

    public int openCount() {
        return open.size();
    }

    public List<N> openNodes() {
        return open.stream().map(Open::node).toList();
    }

    /** How many nodes have ever been opened. */
    public long opened() {
        return opened;
    }
}
