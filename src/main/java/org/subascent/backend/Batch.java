package org.subascent.backend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Grid;
import org.subascent.ascent.RatioMaximizer;
import org.subascent.curve.Candidates;
import org.subascent.model.Plan;

/** Items of one plan to scan, one per row, and the answers. */
public final class Batch {
    public final Plan plan;
    public final Grid grid;
    /** Where an item has steps of at least this ratio, it picks among those alone. */
    public double threshold;

    public int size;
    public int[] item = new int[16];
    /** The best gain per unit of budget among the item's steps; 0 if none gains. */
    public double[] ratio = new double[item.length];
    /** Where the longest step within the grid's tie of that ratio ends: an allowed amount. */
    public double[] to = new double[item.length];

    private long work;
    private double @Nullable [] @Nullable [] remembered;

    public Batch(Plan plan, Grid grid) {
        this.plan = plan;
        this.grid = grid;
    }

    /** Lets the host keep each item's curve values while it stays put, at the cost of an array over all items. */
    public Batch remembering() {
        remembered = new double[plan.instance().size()][];
        return this;
    }

    /** One slot per item for the scanner's use, or null if this batch remembers nothing. */
    public double @Nullable [] @Nullable [] remembered() {
        return remembered;
    }

    public void add(int newItem) {
        if (size == item.length) {
            item = Arrays.copyOf(item, 2 * size);
            ratio = new double[item.length];
            to = new double[item.length];
        }
        item[size++] = newItem;
        work += plan.instance().work(newItem);
    }

    /** Answers a row from its item's steps, whose gains are known. */
    public void answer(int row, Candidates steps) {
        RatioMaximizer.Step best = RatioMaximizer.run(grid, item[row], plan.x(item[row]), steps, threshold);
        to[row] = best.to();
        ratio[row] = best.ratio();
    }

    public void clear() {
        size = 0;
        work = 0;
    }

    /** About how many operations one candidate of every row takes. */
    public long work() {
        return work;
    }
}
