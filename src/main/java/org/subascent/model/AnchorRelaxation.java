package org.subascent.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * Overestimates a black box by a weighted mean of {@link Cut}s, and tightens that by cutting planes: each step adds a cut
 * that is low at the relaxation's plan, finds the best weights, and drops the cuts that get next to none. Its multipliers
 * are, for one cut after another, the weight and then the anchor.
 */
final class AnchorRelaxation implements Relaxation {
    /** Newton's method starts a new cut at this share of an even weight, which disturbs the others little. */
    private static final double NEW_WEIGHT = 0.3;

    private final BlackBoxModel model;
    /** Asked whether to stop, since one item's part of a proof takes thousands of calls, and each may be slow. */
    private final Workers stoppable;

    // No field's content is changed in place, so a copy may share them all.
    private double[][] anchors;
    /** They sum to 1. */
    private double[] weights;

    /** These exist once it is confined. */
    private List<Cut> cuts = List.of();

    private @Nullable Corner corner;
    /** The best weights for the last step's cuts and candidates, with the relaxation's plan there. */
    private @Nullable CutWeights solved;

    private int step;

    AnchorRelaxation(BlackBoxModel model, double[] multipliers, int itemCount, Workers workers) {
        this.model = model;
        stoppable = workers.alone();
        int stride = 1 + itemCount;
        weights = new double[multipliers.length / stride];
        anchors = new double[weights.length][];
        Arrays.setAll(weights, k -> multipliers[k * stride]);
        Arrays.setAll(anchors, k -> Arrays.copyOfRange(multipliers, k * stride + 1, (k + 1) * stride));
    }

    private AnchorRelaxation(AnchorRelaxation other) {
        model = other.model;
        stoppable = other.stoppable;
        anchors = other.anchors;
        weights = other.weights;
        cuts = other.cuts;
        corner = other.corner;
        solved = other.solved;
        step = other.step;
    }

    /** Equal weights on a plan and on the lowest amounts. */
    static double[] multipliersAt(double[] plan) {
        double[] multipliers = new double[2 * (1 + plan.length)];
        multipliers[0] = 0.5;
        System.arraycopy(plan, 0, multipliers, 1, plan.length);
        multipliers[1 + plan.length] = 0.5;
        return multipliers;
    }

    /** Keeps the heaviest anchors, moved into the box. All their terms must be found afresh there. */
    @Override
    public void confine(Box box, Curves curves) {
        Corner within = new Corner(model, box);
        List<Cut> kept = new ArrayList<>();
        double[] theirWeights = new double[weights.length];
        int[] rising = Ranking.rising(weights);
        for (int rank = rising.length - 1; rank >= Math.max(0, rising.length - Tuning.INHERITED_CUTS); rank--) {
            double[] old = anchors[rising[rank]];
            double[] anchor = new double[old.length];
            Arrays.setAll(anchor, i -> within.clamp(i, old[i]));
            int place = placeOf(anchor, kept);
            if (place == kept.size()) {
                kept.add(new Cut(model, within, anchor, stoppable));
            }
            theirWeights[place] += weights[rising[rank]];
        }
        corner = within;
        solved = null;
        use(kept, Arrays.copyOf(theirWeights, kept.size()));
    }

    /** The number of cuts, if none has this anchor. */
    private static int placeOf(double[] anchor, List<Cut> cuts) {
        return IntStream.range(0, cuts.size())
                .filter(k -> Arrays.equals(cuts.get(k).anchor, anchor))
                .findFirst()
                .orElse(cuts.size());
    }

    private void use(List<Cut> newCuts, double[] proportions) {
        double total = Sum.of(proportions);
        cuts = List.copyOf(newCuts);
        anchors = cuts.stream().map(cut -> cut.anchor).toArray(double[][]::new);
        weights = Arrays.stream(proportions).map(weight -> weight / total).toArray();
    }

    private Corner corner() {
        if (corner == null) {
            throw new IllegalStateException("a black box's relaxation must first be confined to a box");
        }
        return corner;
    }

    @Override
    public double constant() {
        return IntStream.range(0, cuts.size())
                .mapToDouble(k -> weights[k] * cuts.get(k).constant)
                .sum();
    }

    @Override
    public ItemTerm itemTerm(int item) {
        Corner within = corner();
        List<Cut> own = cuts;
        double[] ownWeights = weights;
        return new ItemTerm() {
            @Override
            public Form form() {
                return Form.RISING;
            }

            @Override
            public double at(double x) {
                stoppable.checkStop();
                double sum = 0;
                double loss = Double.NaN;
                for (int k = 0; k < ownWeights.length; k++) {
                    Cut cut = own.get(k);
                    boolean below = x < cut.anchor[item];
                    loss = below && Double.isNaN(loss) ? within.callForLoss(item, x) : loss;
                    sum += ownWeights[k] * (below ? cut.below(item, loss) : cut.above(item, x));
                }
                return sum;
            }
        };
    }

    /** Also takes these points as the item's candidates, on which the next step finds its weights. */
    @Override
    public void itemTerms(int item, Candidates points) {
        Corner.Row row = corner().propose(item, points.rise, points.count);
        findTerms(cuts, item, row);
        for (int j = 0; j < points.count; j++) {
            int candidate = row.indexOf(corner().clamp(item, points.rise[j]));
            points.gain[j] = 0;
            for (int k = 0; k < weights.length; k++) {
                points.gain[j] += weights[k] * cuts.get(k).termsAt(item, row)[candidate];
            }
        }
    }

    private void findTerms(List<Cut> of, int item, Corner.Row row) {
        for (Cut cut : of) {
            if (!cut.knows(item, row)) {
                stoppable.checkStop();
                cut.termsAt(item, row);
            }
        }
    }

    @Override
    public boolean tighten(Picks picks, Workers workers) {
        Corner within = corner();
        CutWeights.Budget budget = CutWeights.Budget.usedBy(picks, within.box);
        CutWeights last = solved;
        if (last == null || !last.isFor(within.rows)) {
            last = reweigh(cuts, weights, budget, workers);
        }
        AnchorSearch search = new AnchorSearch(model, within, last.plan(), new SplittableRandom(step++), workers);
        double[] anchor = search.run();
        if (placeOf(anchor, cuts) == cuts.size()) {
            List<Cut> more = new ArrayList<>(cuts);
            more.add(new Cut(model, within, anchor, workers));
            double[] start = Arrays.copyOf(weights, more.size());
            start[cuts.size()] = NEW_WEIGHT / more.size();
            reweigh(more, start, budget, workers);
        }
        return true;
    }

    /** Adopts those of the cuts that the best weights give a share worth their calls in a proof. */
    private CutWeights reweigh(List<Cut> offered, double[] start, CutWeights.Budget budget, Workers workers) {
        Corner.Row[] rows = corner().rows;
        workers.run(rows.length, 1, (worker, i, next) -> findTerms(offered, i, rows[i]));
        CutWeights best = new CutWeights(offered, rows, budget, start, solved);
        solved = best;
        double[] found = best.weights();
        int[] kept = Arrays.stream(Ranking.rising(found))
                .skip(Math.max(0, found.length - Tuning.MOST_CUTS))
                .filter(k -> found[k] >= Tuning.LEAST_CUT_WEIGHT)
                .sorted()
                .toArray();
        use(
                Arrays.stream(kept).mapToObj(offered::get).toList(),
                Arrays.stream(kept).mapToDouble(k -> found[k]).toArray());
        return kept.length < found.length ? reweigh(cuts, weights, budget, workers) : best;
    }

    @Override
    public double[] multipliers() {
        int stride = 1 + anchors[0].length;
        double[] multipliers = new double[weights.length * stride];
        for (int k = 0; k < weights.length; k++) {
            multipliers[k * stride] = weights[k];
            System.arraycopy(anchors[k], 0, multipliers, k * stride + 1, stride - 1);
        }
        return multipliers;
    }

    @Override
    public Relaxation copy() {
        return new AnchorRelaxation(this);
    }

    /** A cut holds some twenty numbers for each item. */
    @Override
    public int size() {
        return 20 * (1 + anchors.length) * anchors[0].length;
    }
}
