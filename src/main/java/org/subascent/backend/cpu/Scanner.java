package org.subascent.backend.cpu;

import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Grid;
import org.subascent.backend.Batch;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;
import org.subascent.summary.Summaries;

/** Lists and evaluates the steps of a grid that could be an item's best.  */
final class Scanner {
    /** About how many steps of a concave stretch it takes to see the rate fall. */
    private static final int FEW_STEPS = 8;

    private final Instance instance;
    private final Batch batch;

    Scanner(Batch batch) {
        this.batch = batch;
        instance = batch.plan.instance();
    }

    /** Answers these rows exactly, and returns how many steps it evaluated. */
    long scan(Candidates steps, int from, int to) {
        long evaluated = 0;
        for (int row = from; row < to; row++) {
            int item = batch.item[row];
            list(item, steps);
            if (steps.count > 0) {
                batch.plan.state().gains(item, batch.plan.response(item), steps);
            }
            batch.answer(row, steps);
            evaluated += steps.count;
        }
        return evaluated;
    }

    /** The same with upper bounds on the gains. */
    long bound(Summaries rows, int from, int to) {
        batch.plan.prefetch(batch.item, from, to);
        for (int row = from; row < to; row++) {
            int item = batch.item[row];
            list(item, rows.add(item, batch.plan.response(item), batch.rise[row]));
        }
        batch.plan.state().gains(rows, true);
        long evaluated = 0;
        for (int row = from; row < to; row++) {
            Candidates steps = rows.steps(row - from);
            int item = batch.item[row];
            for (int k = steps.count - 1; k >= 0 && steps.to[k] > batch.limit[row]; k--) {
                double spend = instance.cost(item) * (steps.to[k] - batch.plan.x(item));
                steps.gain[k] = Math.min(steps.gain[k], (1 - Grid.TIE) * batch.threshold * spend);
            }
            batch.answer(row, steps);
            evaluated += steps.count;
        }
        return evaluated;
    }

    private void list(int item, Candidates steps) {
        double x = batch.plan.x(item);
        prepare(item, x, batch.plan.farthest(item), steps);
        dropSlowStarts(item, x, steps);
    }

    /** Lists the steps that can win, with their rises. */
    private void prepare(int item, double x, double top, Candidates steps) {
        Grid grid = batch.grid;
        double @Nullable [] @Nullable [] remembered = batch.remembered();
        boolean worthKeeping =
                instance.curves().components(item) > 1 || instance.size() <= Tuning.MOST_PLAIN_CURVES_REMEMBERED;
        if (remembered == null || !worthKeeping || top <= x || instance.curves().isStaircase(item)) {
            compute(grid, item, x, top, steps);
            return;
        }
        double[] known = remembered[item];
        if (known != null && known[0] == x && known[1] >= top) {
            recall(known, item, top, steps);
            return;
        }
        compute(grid, item, x, top, steps);
        known = new double[2 + 2 * steps.count];
        known[0] = x;
        known[1] = top;
        System.arraycopy(steps.to, 0, known, 2, steps.count);
        System.arraycopy(steps.rise, 0, known, 2 + steps.count, steps.count);
        remembered[item] = known;
    }

    private void recall(double[] known, int item, double top, Candidates steps) {
        int count = known.length / 2 - 1;
        double riseToTop = 0;
        // A shrunken budget cuts the list short, and adds a new last step.
        boolean cut = known[1] > top;
        if (cut) {
            steps.count = 0;
            steps.add(top);
            instance.curves().rises(item, known[0], steps);
            riseToTop = steps.rise[0];
        }
        steps.count = 0;
        for (int k = 0; k < count && (!cut || known[2 + k] < top); k++) {
            steps.add(known[2 + k]);
            steps.rise[k] = known[2 + count + k];
        }
        if (cut) {
            steps.add(top);
            steps.rise[steps.count - 1] = riseToTop;
        }
    }

    private void compute(Grid grid, int item, double x, double top, Candidates steps) {
        Curves curves = instance.curves();
        boolean concaveModel = instance.outer().concaveAlong(item);
        double concaveFrom = curves.concaveFrom(item);
        // Once a curve's rate falls past its inflection it keeps falling, so the first steps usually settle the matter.
        // Under a narrow tie tolerance fewer steps count as tied with the best, so fewer are listed at first.
        int first = x < concaveFrom ? 2 * FEW_STEPS : grid.tie() <= grid.epsilon() * 1.01 ? FEW_STEPS / 2 : FEW_STEPS;
        int limit = concaveModel && concaveFrom < x + (top - x) / 3 ? first - 1 : Integer.MAX_VALUE;
        while (true) {
            grid.list(item, x, top, limit, steps);
            curves.rises(item, x, steps);
            boolean cutShort = steps.count == limit;
            boolean falling = cutShort
                    && steps.to[limit - 2] >= concaveFrom
                    && rate(steps, limit - 1, x) <= rate(steps, limit - 2, x);
            double last = cutShort ? steps.to[limit - 1] : x;
            if (concaveModel) {
                dropOutrun(x, grid.tie(), steps);
            }
            if (!cutShort || (falling && steps.to[steps.count - 1] < last)) {
                return;
            }
            limit = limit < FEW_STEPS - 1 ? FEW_STEPS - 1 : Integer.MAX_VALUE;
        }
    }

    private static double rate(Candidates steps, int step, double x) {
        return steps.rise[step] / (steps.to[step] - x);
    }

    /** Nor can a step win whose response rises so slowly that the model's concavity cannot make up for it. */
    private void dropSlowStarts(int item, double x, Candidates steps) {
        int fastest = 0;
        double rate = 0;
        for (int k = 0; k < steps.count && steps.rise[k] >= rate * (steps.to[k] - x); k++) {
            rate = rate(steps, k, x);
            fastest = k;
        }
        if (fastest == 0) {
            return;
        }
        double least = (1 - Grid.TIE) * instance.outer().leastRetained(item, steps.rise[fastest]) * rate;
        int slow = 0;
        while (slow < fastest && steps.rise[slow] < least * (steps.to[slow] - x)) {
            slow++;
        }
        if (slow > 0) {
            steps.count -= slow;
            System.arraycopy(steps.to, slow, steps.to, 0, steps.count);
            System.arraycopy(steps.rise, slow, steps.rise, 0, steps.count);
        }
    }

    /** Where the model is concave, a step cannot beat a shorter one whose response rises faster. */
    private static void dropOutrun(double x, double tie, Candidates steps) {
        double fastest = 0;
        int kept = 0;
        for (int k = 0; k < steps.count; k++) {
            double length = steps.to[k] - x;
            if (steps.rise[k] >= (1 - tie) * fastest * length) {
                double rate = steps.rise[k] / length;
                fastest = rate > fastest ? rate : fastest;
                steps.to[kept] = steps.to[k];
                steps.rise[kept++] = steps.rise[k];
            }
        }
        steps.count = kept;
    }
}
