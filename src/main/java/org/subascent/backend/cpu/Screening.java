package org.subascent.backend.cpu;

import java.util.function.IntToDoubleFunction;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Ranking;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/**
 * Where items do not interact, most of a large problem's never pay the price, and need no candidates. An item's
 * steepest chord proves that, and a sample of the items foretells the price.
 */
final class Screening {
    /** Covers the rounding of a chord's slope. */
    private static final double LIFT = 1 + 1e-9;

    private final Instance instance;
    private final Box box;
    private final double[] steepest;

    Screening(Instance instance, Box box, Workers workers) {
        this.instance = instance;
        this.box = box;
        steepest = new double[instance.size()];
        workers.run(steepest.length, instance.grain(steepest.length, instance.work()), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                steepest[i] = steepest(instance, box, i);
            }
        });
    }

    /** Proven: from this price per unit on, no amount is more profitable than the item's lowest. */
    static double steepest(Instance instance, Box box, int item) {
        double low = box.low()[item];
        return box.high()[item] > low ? LIFT * instance.curves().steepestChord(item, low) : 0;
    }

    boolean staysLow(int item, double unitPrice) {
        return steepest[item] <= unitPrice;
    }

    /** About the price at which the items would spend this money, or with a margin one that is probably lower. */
    double price(double money, int margin) {
        return price(instance, box, i -> steepest[i], money, margin);
    }

    /** The same for a caller that keeps no chords. */
    static double price(Instance instance, Box box, IntToDoubleFunction steepest, double money, int margin) {
        int stride = 1 + instance.size() / Tuning.SCREENING_SAMPLE;
        double[] ratios = new double[instance.size() / stride];
        for (int k = 0; k < ratios.length; k++) {
            double chord = steepest.applyAsDouble(k * stride);
            ratios[k] = chord == 0 ? 0 : chord / instance.cost(k * stride);
        }
        int[] order = Ranking.rising(ratios);
        int rank = order.length;
        for (double spend = 0; rank > 0 && spend <= money; ) {
            int i = stride * order[--rank];
            double entry = Math.min(
                    box.high()[i],
                    Tuning.USED_PAST_INFLECTION * instance.curves().concaveFrom(i));
            spend += stride * instance.cost(i) * Math.max(0, entry - box.low()[i]);
        }
        rank -= 1 + margin;
        // A convex curve's chords have no steepest.
        return rank < 0 || Double.isInfinite(ratios[order[rank]]) ? 0 : ratios[order[rank]];
    }
}
