package org.subascent.ascent;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Batch;
import org.subascent.backend.Grid;
import org.subascent.backend.Stopped;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Ranking;

/**
 * Coordinate ascent that accepts any step whose ratio is within a slack of the best, and takes each item's longest such
 * step. Items wait in buckets by their last known ratio, each a factor {@code 1 - slack} below the one before. The top
 * bucket is scanned in large batches, and the host checks each proposed step against the plan as it then stands.
 */
public final class LongStepAscent {
    private static final int BUCKETS = 256;
    private static final int LARGEST_BATCH = 1 << 15;
    private static final long NEVER = -1;

    private final Engine engine;
    private final Instance instance;
    private final Plan plan;
    private final Batch batch;
    private final int[] items;
    private final double shrink;
    private final double levelsPerLog;
    // By position in items.
    private final double[] ratio;
    private final double[] to;
    private final long[] scannedAt;
    private final IntList[] buckets = new IntList[BUCKETS + 1];
    private final IntList rows = new IntList();

    private double topRatio;
    private double lastRatio;
    private double mostOfOneItem;
    private long steps;
    private long work;
    private int span = 16;

    /**
     * What an ascent came to.
     *
     * @param lastRatio the gain per unit of budget at which it stopped; 0 if it took no step
     * @param work about how many operations one candidate of each scan took, in all
     * @param mostOfOneItem about the most that any one item could have gained alone
     */
    public record Outcome(double lastRatio, long work, double mostOfOneItem) {}

    private LongStepAscent(Engine engine, Plan plan, int[] items, Grid grid) {
        this.engine = engine;
        this.plan = plan;
        this.items = items;
        instance = engine.instance();
        batch = new Batch(plan, grid);
        shrink = 1 - grid.slack();
        levelsPerLog = 1 / Math.log(shrink);
        ratio = new double[items.length];
        to = new double[items.length];
        scannedAt = new long[items.length];
    }

    /** Spends the plan's remaining budget on these items. */
    public static Outcome run(Engine engine, Plan plan, int[] items, Grid grid) {
        return run(engine, plan, items, grid, null);
    }

    /** The same; if it is stopped, it first hands over a plan finished in haste. */
    public static Outcome run(
            Engine engine, Plan plan, int[] items, Grid grid, @Nullable Consumer<double[]> ifStopped) {
        LongStepAscent ascent = new LongStepAscent(engine, plan, items, grid);
        try {
            ascent.ascend();
        } catch (Stopped stopped) {
            if (ifStopped != null) {
                ifStopped.accept(ascent.finishedInHaste());
            }
            throw stopped;
        }
        return new Outcome(ascent.lastRatio, ascent.work, ascent.mostOfOneItem);
    }

    /** Spends what is left on the steps last proposed, the best first, without asking the model again. */
    private double[] finishedInHaste() {
        double[] x = plan.amounts().clone();
        double left = plan.left();
        int[] order = Ranking.rising(ratio);
        for (int rank = order.length - 1; rank >= 0 && ratio[order[rank]] > 0; rank--) {
            int item = items[order[rank]];
            double spend = instance.cost(item) * (to[order[rank]] - x[item]);
            if (spend > 0 && spend <= left) {
                x[item] = to[order[rank]];
                left -= spend;
            }
        }
        return x;
    }

    private void ascend() {
        int[] waiting = new int[items.length];
        for (int k = 0; k < items.length; k++) {
            waiting[k] = k;
            rows.add(k);
            batch.add(items[k]);
            if (batch.size == 4 * LARGEST_BATCH || k + 1 == items.length) {
                engine.backend().scan(List.of(batch));
                absorb();
            }
        }
        for (int k = 0; k < items.length; k++) {
            double room = instance.cost(items[k]) * (instance.high(items[k]) - plan.x(items[k]));
            mostOfOneItem = Math.max(mostOfOneItem, ratio[k] * room);
        }
        // The last bucket holds all that lies lower, and is spread over new buckets when its turn comes.
        while (waiting.length > 0 && hasBudget()) {
            topRatio = 0;
            for (int k : waiting) {
                topRatio = Math.max(topRatio, ratio[k]);
            }
            for (int k : waiting) {
                file(k, 0);
            }
            for (int level = 0; level < BUCKETS && hasBudget(); level++) {
                while (buckets[level] != null && hasBudget()) {
                    work(drain(level), level);
                }
            }
            waiting = drain(BUCKETS);
        }
    }

    private boolean hasBudget() {
        return plan.left() > Instance.BUDGET_ROUNDING * instance.budget();
    }

    private int[] drain(int level) {
        int[] entries = buckets[level] == null ? new int[0] : buckets[level].toArray();
        buckets[level] = null;
        Arrays.sort(entries);
        return entries;
    }

    private void file(int k, int highestLevel) {
        if (ratio[k] > 0) {
            double level = Math.log(ratio[k] / topRatio) * levelsPerLog;
            put(k, Math.max(highestLevel, (int) Math.min(level, BUCKETS)));
        }
    }

    private void put(int k, int level) {
        if (buckets[level] == null) {
            buckets[level] = new IntList();
        }
        buckets[level].add(k);
    }

    private void work(int[] entries, int level) {
        double floor = topRatio * Math.pow(shrink, level + 1);
        for (int from = 0; from < entries.length && hasBudget(); ) {
            int end = Math.min(entries.length, from + span);
            for (int at = from; at < end; at++) {
                int k = entries[at];
                if (scannedAt[k] == NEVER
                        || (scannedAt[k] != steps && !instance.combiner().separable())) {
                    rows.add(k);
                    batch.add(items[k]);
                }
            }
            engine.scan(batch);
            absorb();
            int refused = 0;
            for (int at = from; at < end; at++) {
                refused += consider(entries[at], level, floor) ? 0 : 1;
            }
            // Where items overlap much, each step outdates the rest of its batch.
            if (4 * refused > end - from) {
                span = Math.max(1, span / 2);
            } else if (end - from == span) {
                span = Math.min(LARGEST_BATCH, 2 * span);
            }
            from = end;
            engine.reportSpending(plan);
        }
    }

    private void absorb() {
        for (int row = 0; row < batch.size; row++) {
            int k = rows.get(row);
            ratio[k] = batch.ratio[row];
            to[k] = batch.to[row];
            scannedAt[k] = steps;
        }
        work += batch.work();
        batch.clear();
        rows.clear();
    }

    /** Takes the item's step or files it lower; false if its scan was outdated and it must wait for another. */
    private boolean consider(int k, int level, double floor) {
        int item = items[k];
        if (ratio[k] >= floor && !isGood(item, to[k], floor)) {
            if (scannedAt[k] != steps) {
                scannedAt[k] = NEVER;
                put(k, level);
                return false;
            }
            // Nothing has moved, so the scan's own rounding is at fault: the host's scan is final.
            rows.add(k);
            batch.add(item);
            engine.host().scan(batch);
            absorb();
        }
        if (ratio[k] < floor || ratio[k] == 0) {
            file(k, level + 1);
            return true;
        }
        plan.move(item, to[k]);
        steps++;
        lastRatio = floor;
        scannedAt[k] = NEVER;
        if (to[k] < instance.high(item)) {
            // After its longest good step an item seldom has another, unless it was ahead of this bucket.
            put(k, ratio[k] * shrink > floor ? level : level + 1);
        }
        return true;
    }

    private boolean isGood(int item, double destination, double floor) {
        double spend = instance.cost(item) * (destination - plan.x(item));
        return spend > 0
                && destination <= plan.farthest(item)
                && plan.gain(item, destination) >= shrink * floor * spend;
    }
}
