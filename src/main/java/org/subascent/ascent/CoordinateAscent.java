package org.subascent.ascent;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.subascent.backend.Batch;
import org.subascent.backend.Grid;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Stopped;

/**
 * The paper's Coordinate-Ascent: take the step with the best gain per unit of budget, until none is left.
 *
 * <p>It is lazy. While an item stays put its gains only fall, so an old ratio bounds the present one, and only items
 * that reach the top are scanned again. The exception is the new last step that a shrinking budget cuts; that gains no
 * more than the item's whole old room did, which a second heap keeps track of. A device only refreshes bounds: the host
 * confirms every step, so every back end takes the same ones.
 */
public final class CoordinateAscent {
    private static final int LARGEST_BATCH = 1 << 16;

    private final Engine engine;
    private final Plan plan;
    private final Batch batch;
    private final MaxHeap byRatio;
    private final MaxHeap byGain;
    private final double[] to;
    // The number of steps taken when each item was last scanned, and last scanned exactly.
    private final long[] scannedAt;
    private final long[] confirmedAt;
    /** Scanned since the last step, and so not yet back in {@link #byGain}. */
    private final IntList fresh = new IntList();

    private final double[] mostGain;
    private long steps = 1;

    private CoordinateAscent(Engine engine, Batch opening) {
        this.engine = engine;
        plan = opening.plan;
        batch = opening;
        int n = engine.instance().size();
        byRatio = new MaxHeap(n);
        byGain = new MaxHeap(n);
        to = new double[n];
        mostGain = new double[n];
        scannedAt = new long[n];
        confirmedAt = new long[n];
    }

    /** Spends the plan's remaining budget over all items. */
    public static void run(Engine engine, Plan plan, double epsilon) {
        Batch opening = opening(plan, epsilon, item -> true);
        finish(engine, opening, engine.backends().run(backend -> backend.bestSteps(opening)));
    }

    /** The same; if it is stopped, it first offers the plan so far. */
    public static void run(Engine engine, Plan plan, double epsilon, Incumbent ifStopped) {
        try {
            run(engine, plan, epsilon);
        } catch (Stopped stopped) {
            ifStopped.offer(plan.amounts());
            throw stopped;
        }
    }

    /** The first scan of an ascent over the items that are free, yet to be answered. */
    static Batch opening(Plan plan, double epsilon, IntPredicate free) {
        Instance instance = plan.instance();
        int[] items = IntStream.range(0, instance.size()).filter(free).toArray();
        Grid grid = new Grid(instance, epsilon, Math.max(0, plan.left()), items.length, Grid.TIE);
        Batch batch = new Batch(plan, grid.remembering());
        for (int item : items) {
            batch.add(item);
        }
        return batch;
    }

    /** Ascends from an opening that a back end of this tolerance has answered. */
    static void finish(Engine engine, Batch opening, double tolerance) {
        CoordinateAscent ascent = new CoordinateAscent(engine, opening);
        ascent.absorb(tolerance);
        while (ascent.findBest()) {
            ascent.step();
        }
    }

    /** Brings the item with the truly best ratio to the top, if any has a step that gains. */
    private boolean findBest() {
        for (int span = 1; !byRatio.isEmpty(); span = Math.min(2 * span, LARGEST_BATCH)) {
            batch.clear();
            while (batch.size < span && !byRatio.isEmpty() && scannedAt[byRatio.top()] != steps) {
                take(byRatio.top());
            }
            if (batch.size == 0 && confirmedAt[byRatio.top()] != steps) {
                take(byRatio.top());
                absorb(engine.host().bestSteps(batch));
                continue;
            }
            if (batch.size == 0) {
                double gainToBeat = byRatio.topKey() * plan.left();
                while (batch.size < span && !byGain.isEmpty() && byGain.topKey() > gainToBeat) {
                    take(byGain.top());
                }
                if (batch.size == 0) {
                    return true;
                }
            }
            absorb(engine.bestSteps(batch));
        }
        return false;
    }

    private void take(int item) {
        byRatio.remove(item);
        byGain.remove(item);
        batch.add(item);
    }

    private void absorb(double tolerance) {
        Instance instance = engine.instance();
        for (int row = 0; row < batch.size; row++) {
            int item = batch.item[row];
            double ratio = batch.ratio[row] * (1 + tolerance);
            // On a lattice the cut step may use as little as half of what is left.
            double cut = instance.lattice().increment(item) > 0 ? 2 : 1;
            mostGain[item] = cut * ratio * instance.cost(item) * (plan.farthest(item) - plan.x(item));
            if (ratio > 0) {
                byRatio.put(item, ratio);
                fresh.add(item);
                to[item] = batch.to[row];
                scannedAt[item] = steps;
                confirmedAt[item] = tolerance == 0 ? steps : 0;
            }
        }
    }

    private void step() {
        int item = byRatio.top();
        plan.move(item, to[item]);
        steps++;
        // An item that has moved is bounded by nothing.
        byRatio.put(item, Double.POSITIVE_INFINITY);
        for (int k = 0; k < fresh.size(); k++) {
            if (mostGain[fresh.get(k)] > 0) {
                byGain.put(fresh.get(k), mostGain[fresh.get(k)]);
            }
        }
        fresh.clear();
        engine.reportSpending(plan.left());
    }
}
