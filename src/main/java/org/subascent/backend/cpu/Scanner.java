package org.subascent.backend.cpu;

import org.jspecify.annotations.Nullable;
import org.subascent.backend.Batch;
import org.subascent.backend.Grid;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.curve.Lanes;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/** The paper's one-coordinate ratio maximizer, for use by one thread. */
final class Scanner {

    private final Instance instance;
    private final Candidates steps;

    Scanner(Instance instance, Candidates steps) {
        this.steps = steps;
        this.instance = instance;
    }

    /** Answers these rows, and returns how many steps it evaluated. */
    long scan(Batch batch, int from, int to) {
        for (int row = from; !instance.isSmall() && row < to; row++) {
            batch.plan.state().prefetch(batch.item[row], false);
        }
        long evaluated = 0;
        for (int row = from; row < to; row++) {
            int item = batch.item[row];
            double x = batch.plan.x(item);
            prepare(batch.grid, item, x, batch.plan.farthest(item));
            dropSlowStarts(item, x, batch.grid.slack());
            if (steps.count > 0) {
                batch.plan.state().gains(item, batch.plan.response(item), steps);
            }
            choose(batch, row, x);
            evaluated += steps.count;
        }
        return evaluated;
    }

    private void choose(Batch batch, int row, double x) {
        double best = 0;
        double bestTo = x;

        for (int k = 0; k < steps.count; k++) {
            double rate = steps.gain[k] / (steps.to[k] - x);
            if (batch.prefers(batch.item[row], rate, best)) {
                bestTo = steps.to[k];
                best = rate > best ? rate : best;
            }
        }
        batch.ratio[row] = best == 0 ? 0 : Math.min(Double.MAX_VALUE, best / instance.cost(batch.item[row]));
        batch.to[row] = bestTo;
    }

    /** Lists the steps that can win, with their rises. */
    private void prepare(Grid grid, int item, double x, double top) {
        double @Nullable [] @Nullable [] remembered = grid.remembered();
        boolean worthKeeping =
                instance.curves().components(item) > 1 || instance.size() <= Tuning.MOST_PLAIN_CURVES_REMEMBERED;
        if (remembered == null || !worthKeeping || top <= x || instance.curves().isStaircase(item)) {
            compute(grid, item, x, top);
            return;
        }
        double[] known = remembered[item];
        if (known != null && known[0] == x && known[1] >= top) {
            recall(known, item, top);
            return;
        }
        compute(grid, item, x, top);
        known = new double[2 + 2 * steps.count];
        known[0] = x;
        known[1] = top;
        System.arraycopy(steps.to, 0, known, 2, steps.count);
        System.arraycopy(steps.rise, 0, known, 2 + steps.count, steps.count);
        remembered[item] = known;
    }

    private void recall(double[] known, int item, double top) {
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

    private void compute(Grid grid, int item, double x, double top) {
        Curves curves = instance.curves();
        boolean concaveModel = instance.outer().concaveAlong(item);
        double concaveFrom = curves.concaveFrom(item);
        // Once a curve's rate falls past its inflection it keeps falling, so the first steps usually settle the matter.
        int vectors = x >= concaveFrom ? 1 : 2;
        int limit = concaveModel && concaveFrom < x + (top - x) / 3 ? vectors * Lanes.WIDTH - 1 : Integer.MAX_VALUE;
        while (true) {
            grid.list(item, x, top, limit, steps);
            curves.rises(item, x, steps);
            boolean cutShort = steps.count == limit;
            boolean falling =
                    cutShort && steps.to[limit - 2] >= concaveFrom && rate(limit - 1, x) <= rate(limit - 2, x);
            double last = cutShort ? steps.to[limit - 1] : x;
            if (concaveModel) {
                dropOutrun(x, grid.slack());
            }
            if (!cutShort || (falling && steps.to[steps.count - 1] < last)) {
                return;
            }
            limit = Integer.MAX_VALUE;
        }
    }

    private double rate(int step, double x) {
        return steps.rise[step] / (steps.to[step] - x);
    }

    /** Nor can a step win whose response rises so slowly that the model's concavity cannot make up for it. */
    private void dropSlowStarts(int item, double x, double slack) {
        if (steps.count <= Lanes.WIDTH / 2) {
            return;
        }
        int longer = steps.count - 2;
        double least = (1 - slack)
                * instance.outer().leastRetained(item, steps.rise[longer])
                * steps.rise[longer]
                / (steps.to[longer] - x);
        int slow = 0;
        while (slow < longer && steps.rise[slow] < least * (steps.to[slow] - x)) {
            slow++;
        }
        if (slow > 0) {
            steps.count -= slow;
            System.arraycopy(steps.to, slow, steps.to, 0, steps.count);
            System.arraycopy(steps.rise, slow, steps.rise, 0, steps.count);
        }
    }

    /** Where the model is concave, a step cannot beat a shorter one whose response rises faster. */
    private void dropOutrun(double x, double slack) {
        double fastest = 0;
        int kept = 0;
        for (int k = 0; k < steps.count; k++) {
            double length = steps.to[k] - x;
            if (steps.rise[k] >= (1 - slack) * fastest * length) {
                double rate = steps.rise[k] / length;
                fastest = rate > fastest ? rate : fastest;
                steps.to[kept] = steps.to[k];
                steps.rise[kept++] = steps.rise[k];
            }
        }
        steps.count = kept;
    }
}
