package org.subascent.greedy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Grid;
import org.subascent.backend.Batch;
import org.subascent.backend.PrimalPasses;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Solution;
import org.subascent.runtime.IntList;

/**
 * Takes exactly the paper's steps, one at a time, by lazy greedy. While an item stays put its gains only fall, so an old
 * ratio bounds the present one, and only items that reach the top are scanned again. The exception is the new last step
 * that a shrinking budget cuts; that gains no more than the item's whole old room did, which a second heap keeps track
 * of. A device only refreshes bounds: the host confirms every step, so every back end takes the same ones.
 */
final class LazyGreedy extends Greedy {
    private static final int LARGEST_BATCH = 1 << 16;

    private final Plan plan;
    private final MaxHeap byRatio;
    private final MaxHeap byGain;
    private final double[] to;
    private final double[] mostGain;
    // The number of steps taken when each item was last scanned, and last scanned exactly.
    private final long[] scannedAt;
    private final long[] confirmedAt;
    /** Scanned since the last step, and so not yet back in {@link #byGain}. */
    private final IntList fresh = new IntList();

    private final IntList selected = new IntList();
    /** Null until the first scan, which is of all free items. */
    private @Nullable Batch batch;
    /** How many items to scan at once. It doubles while the best stays unknown. */
    private int span = 1;

    private boolean confirming;
    private long steps = 1;
    private double firstRatio;
    private double lastRatio;

    /** Moves these items of this very plan. */
    LazyGreedy(Engine engine, Plan plan, int[] free) {
        super(engine);
        this.plan = plan;
        int n = engine.instance().size();
        byRatio = new MaxHeap(n);
        byGain = new MaxHeap(n);
        to = new double[n];
        mostGain = new double[n];
        scannedAt = new long[n];
        confirmedAt = new long[n];
        Arrays.stream(free).forEach(selected::add);
    }

    @Override
    public double left() {
        return plan.left();
    }

    @Override
    public boolean hasBudget() {
        return plan.left() >= -Instance.BUDGET_ROUNDING * instance().budget();
    }

    @Override
    public double tie() {
        return Grid.TIE;
    }

    @Override
    public boolean selectCoordinates() {
        while (selected.size() < span && !byRatio.isEmpty() && scannedAt[byRatio.top()] != steps) {
            select(byRatio.top());
        }
        confirming = selected.size() == 0 && !byRatio.isEmpty() && confirmedAt[byRatio.top()] != steps;
        if (confirming) {
            select(byRatio.top());
        } else if (selected.size() == 0 && !byRatio.isEmpty()) {
            while (selected.size() < span && cutStepCouldWin()) {
                select(byGain.top());
            }
        }
        span = Math.min(2 * span, LARGEST_BATCH);
        return selected.size() > 0;
    }

    private void select(int item) {
        byRatio.remove(item);
        byGain.remove(item);
        selected.add(item);
    }

    private boolean cutStepCouldWin() {
        return !byGain.isEmpty() && byGain.topKey() > byRatio.topKey() * plan.left();
    }

    @Override
    public void maximizeRatios(Grid grid) {
        boolean first = batch == null;
        Batch scan = batch == null ? new Batch(plan, grid).remembering() : batch;
        batch = scan;
        scan.clear();
        for (int k = 0; k < selected.size(); k++) {
            scan.add(selected.get(k));
        }
        selected.clear();
        if (first) {
            absorb(scan, engine.backends().run(backend -> backend.bestSteps(scan)));
            firstRatio = byRatio.isEmpty() ? 0 : byRatio.topKey();
        } else {
            absorb(scan, confirming ? engine.host().bestSteps(scan) : engine.bestSteps(scan));
        }
    }

    private void absorb(Batch scan, double tolerance) {
        Instance instance = instance();
        for (int row = 0; row < scan.size; row++) {
            int item = scan.item[row];
            double ratio = scan.ratio[row] * (1 + tolerance);
            // On a lattice the cut step may use as little as half of what is left.
            double cut = instance.lattice().increment(item) > 0 ? 2 : 1;
            mostGain[item] = cut * ratio * instance.cost(item) * (plan.farthest(item) - plan.x(item));
            if (ratio > 0) {
                byRatio.put(item, ratio);
                fresh.add(item);
                to[item] = scan.to[row];
                scannedAt[item] = steps;
                confirmedAt[item] = tolerance == 0 ? steps : 0;
            }
        }
    }

    @Override
    public void takeBestSteps() {
        if (byRatio.isEmpty() || confirmedAt[byRatio.top()] != steps || cutStepCouldWin()) {
            return;
        }
        int item = byRatio.top();
        lastRatio = byRatio.topKey();
        plan.move(item, to[item]);
        steps++;
        span = 1;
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

    @Override
    public double firstRatio() {
        return firstRatio;
    }

    @Override
    double lastRatio() {
        return lastRatio;
    }

    @Override
    public Solution solution() {
        return new Solution(plan.amounts().clone(), plan.value(engine.workers().unstoppable()));
    }

    @Override
    PrimalPasses.Steps lastSteps() {
        return new PrimalPasses.Steps(byRatio.keys(), to);
    }
}
