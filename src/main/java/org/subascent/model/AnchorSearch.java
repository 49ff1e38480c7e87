package org.subascent.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * Looks for the anchor whose {@link Cut} is lowest at the relaxation's plan, which mixes each item's candidates. It rounds
 * that plan in a few random ways, and then moves single items of the best rounding, for a bounded number of calls.
 */
final class AnchorSearch {
    /** An item's candidate, with its share in the relaxation's plan. */
    private record Pick(int item, int candidate, double share) {}

    private final BlackBoxModel model;
    private final Corner.Row[] rows;
    private final double[][] plan;
    private final SplittableRandom random;
    private final Workers workers;
    /** Those above the items' lowest amounts, and not too small to matter. */
    private final List<Pick> picks = new ArrayList<>();

    private long calls;

    AnchorSearch(BlackBoxModel model, Corner corner, double[][] plan, SplittableRandom random, Workers workers) {
        this.model = model;
        this.plan = plan;
        this.random = random;
        this.workers = workers;
        rows = corner.rows;
        for (int i = 0; i < plan.length; i++) {
            for (int j = 1; j < plan[i].length; j++) {
                if (plan[i][j] >= Tuning.LEAST_ANCHOR_SHARE) {
                    picks.add(new Pick(i, j, plan[i][j]));
                }
            }
        }
    }

    double[] run() {
        int[] best = rounded();
        double lowest = cutAtPlan(best);
        for (int k = 1; k < Tuning.ANCHOR_ROUNDINGS; k++) {
            int[] anchor = rounded();
            double cut = cutAtPlan(anchor);
            best = cut < lowest ? anchor : best;
            lowest = Math.min(lowest, cut);
        }
        // An item that the plan is sure of belongs in the anchor, as that lowers the others' terms for nothing.
        List<Pick> doubtful = new ArrayList<>(picks);
        doubtful.removeIf(pick -> pick.share() > 1 - Tuning.LEAST_ANCHOR_SHARE);
        while (!doubtful.isEmpty() && calls < (long) Tuning.ANCHOR_CALLS_PER_ITEM * rows.length) {
            Pick pick = doubtful.remove(random.nextInt(doubtful.size()));
            int[] anchor = best.clone();
            anchor[pick.item()] = best[pick.item()] == pick.candidate() ? nextBelow(pick) : pick.candidate();
            double cut = cutAtPlan(anchor);
            best = cut < lowest ? anchor : best;
            lowest = Math.min(lowest, cut);
        }
        return amounts(best);
    }

    /** Each item at the highest candidate that enough of its share reaches, by a threshold with noise of its own. */
    private int[] rounded() {
        double common = random.nextDouble(Tuning.LEAST_ANCHOR_THRESHOLD, Tuning.MOST_ANCHOR_THRESHOLD);
        int[] anchor = new int[plan.length];
        for (int i = 0; i < plan.length; i++) {
            double noisy = common + Tuning.ANCHOR_NOISE * random.nextDouble(-1, 1);
            double threshold = Math.min(1 - Tuning.LEAST_ANCHOR_SHARE, noisy);
            int j = plan[i].length - 1;
            for (double reaching = plan[i][j]; reaching < threshold && j > 0; ) {
                reaching += plan[i][--j];
            }
            anchor[i] = j;
        }
        return anchor;
    }

    private int nextBelow(Pick pick) {
        int j = pick.candidate() - 1;
        while (j > 0 && plan[pick.item()][j] < Tuning.LEAST_ANCHOR_SHARE) {
            j--;
        }
        return j;
    }

    /** The cut of these candidates, averaged over the plan's picks. */
    private double cutAtPlan(int[] anchor) {
        workers.checkStop();
        double[] amounts = amounts(anchor);
        double cut = model.value(amounts);
        State state = model.start(amounts, workers);
        List<Pick> above = picks.stream()
                .filter(pick -> pick.candidate() > anchor[pick.item()])
                .toList();
        cut += Sum.of(workers.partials(above.size(), 1, (worker, k, next) -> {
            Pick pick = above.get(k);
            return pick.share() * state.gain(pick.item(), rows[pick.item()].amounts[pick.candidate()]);
        }));
        calls += 2 + above.size();
        for (int i = 0; i < anchor.length; i++) {
            for (int j = 0; j < anchor[i]; j++) {
                cut -= plan[i][j] > 0 ? plan[i][j] * (rows[i].loss(j) - rows[i].loss(anchor[i])) : 0;
            }
        }
        return cut;
    }

    private double[] amounts(int[] anchor) {
        double[] amounts = new double[anchor.length];
        Arrays.setAll(amounts, i -> rows[i].amounts[anchor[i]]);
        return amounts;
    }
}
