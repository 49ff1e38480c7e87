package org.subascent.backend;

import java.util.Arrays;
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
    /** Where the longest step within the grid's slack of that ratio ends: an allowed amount. */
    public double[] to = new double[item.length];

    private long work;

    public Batch(Plan plan, Grid grid) {
        this.plan = plan;
        this.grid = grid;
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

    /** Whether the item takes a step of this gain per unit of amount over shorter ones whose best is that. */
    public boolean prefers(int of, double rate, double best) {
        double least = threshold * plan.instance().cost(of);
        return rate > 0 && rate >= (1 - grid.slack()) * best && (rate >= least || best < least);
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
