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

    /** The rise of that step. For a batch that is not exact, first set it to a rise near which the step is expected. */
    public double[] rise = new double[item.length];

    /** For such a batch: no longer step than to this amount reaches the threshold, whatever a summary says. */
    public double[] limit = new double[item.length];

    private boolean exact = true;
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

    /** Lets the host answer with upper bounds from summaries, for steps that will be checked. */
    public Batch bounding() {
        exact = false;
        return this;
    }

    public boolean isExact() {
        return exact;
    }

    /** One slot per item for the scanner's use, or null if this batch remembers nothing. */
    public double @Nullable [] @Nullable [] remembered() {
        return remembered;
    }

    public void add(int newItem) {
        reserve(size + 1);
        item[size++] = newItem;
        work += plan.instance().work(newItem);
    }

    /** Makes these the rows, for the caller to fill in their items, which take about this much work in all. */
    public void resize(int rows, long allWork) {
        reserve(rows);
        size = rows;
        work = allWork;
    }

    private void reserve(int rows) {
        if (rows > item.length) {
            item = Arrays.copyOf(item, Math.max(rows, 2 * size));
            ratio = new double[item.length];
            to = new double[item.length];
            rise = new double[item.length];
            limit = new double[item.length];
        }
    }

    /** Answers a row from its item's steps, whose gains are known. */
    public void answer(int row, Candidates steps) {
        RatioMaximizer.Step best = RatioMaximizer.run(grid, item[row], plan.x(item[row]), steps, threshold);
        to[row] = best.to();
        ratio[row] = best.ratio();
        for (int k = 0; k < steps.count; k++) {
            rise[row] = steps.to[k] == best.to() ? steps.rise[k] : rise[row];
        }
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
