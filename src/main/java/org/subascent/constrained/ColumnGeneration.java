package org.subascent.constrained;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DualPasses;
import org.subascent.backend.cpu.CandidateLayout;
import org.subascent.backend.cpu.Proof;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.model.Box;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.model.Picks;
import org.subascent.model.Relaxation;
import org.subascent.runtime.Tuning;

/**
 * The Lagrangian dual of the problem within one box, on the host. The master problem finds the rows' prices over a few
 * candidate amounts of each item, and a proof at those prices makes each item's most profitable amount a candidate.
 */
final class ColumnGeneration {
    private static final int SLOTS = DualPasses.CANDIDATES + 4;

    private final Context context;
    private final Instance instance;
    private final Box box;
    // By slot, rising: item i has those from i * SLOTS on.
    private final double[] x;
    private final double[] response;
    private final double[] value;
    private final byte[] count;
    /** Each item's share of its trial response, which both follow the master problem's answers part of the way. */
    private final double[] share;

    private final double[] trial;
    private boolean stepped;

    private Relaxation relaxation;
    private double[] prices;
    private boolean missesRows;
    private @Nullable Mixture mixture;

    /** Takes over the relaxation, and lays the candidates out around these amounts. The prices are a guess. */
    ColumnGeneration(Context context, Box box, Relaxation relaxation, double[] near, double spacing, double[] prices) {
        this.prices = prices;
        this.context = context;
        this.box = box;
        this.relaxation = relaxation;
        instance = context.instance;
        count = new byte[instance.size()];
        x = new double[Math.multiplyExact(count.length, SLOTS)];
        response = new double[x.length];
        value = new double[x.length];
        share = new double[count.length];
        trial = new double[count.length];
        relaxation.confine(box, instance.curves());
        CandidateLayout layout = new CandidateLayout(instance, box);
        forEachItem((i, points) -> {
            layout.lay(i, near[i], spacing, points);
            instance.curves().responses(i, points, points.count);
            count[i] = (byte) points.count;
            System.arraycopy(points.to, 0, x, i * SLOTS, points.count);
            System.arraycopy(points.rise, 0, response, i * SLOTS, points.count);
        });
    }

    private interface ItemPass {
        void run(int item, Candidates scratch);
    }

    private void forEachItem(ItemPass pass) {
        context.engine.host().run(count.length, instance.work(), (points, from, to) -> {
            long evaluated = 0;
            for (int i = from; i < to; i++) {
                pass.run(i, points);
                evaluated += points.count;
            }
            return evaluated;
        });
    }

    Box box() {
        return box;
    }

    Relaxation relaxation() {
        return relaxation;
    }

    /** Goes on from another relaxation, which must be confined to the box. */
    void use(Relaxation other) {
        relaxation = other;
    }

    /** The last answer of the master problem. */
    Mixture mixture() {
        return Objects.requireNonNull(mixture);
    }

    /** Its prices, without the traces that an interior-point method leaves on rows that have room. */
    double[] bindingPrices() {
        Constraints rows = context.constraints;
        double[] used = rows.totals(mixture().mean());
        double[] binding = mixture().prices().clone();
        for (int k = 0; k < binding.length; k++) {
            boolean tight = binding[k] > 0 ? used[k] >= 0.999 * rows.max[k] : used[k] <= 1.001 * rows.min[k];
            binding[k] = tight ? binding[k] : 0;
        }
        return binding;
    }

    /** Whether that answer had to pass a limit, so that the box is likely to hold no plan. */
    boolean missesRows() {
        return missesRows;
    }

    /** Solves the master problem, and returns the bound as far as the candidates show it, which is no proof. */
    double price(double tolerance) {
        relaxation.prepareTerms(context.engine.workers());
        forEachItem((i, points) -> {
            points.count = count[i];
            System.arraycopy(x, i * SLOTS, points.to, 0, points.count);
            System.arraycopy(response, i * SLOTS, points.rise, 0, points.count);
            relaxation.itemTerms(i, points);
            System.arraycopy(points.gain, 0, value, i * SLOTS, points.count);
        });
        context.countPass(DualPasses.CANDIDATES);
        Constraints rows = context.constraints;
        Envelopes envelopes = new Envelopes(rows, box.low());
        for (int i = 0; i < count.length; i++) {
            envelopes.add(i, x, value, i * SLOTS, i * SLOTS + count[i]);
        }
        mixture = context.solve(envelopes, Limits.loosened(rows, tolerance), prices, tolerance);
        missesRows = mixture.miss() > tolerance;
        prices = missesRows ? prices : mixture.prices();
        return relaxation.constant() + mixture.value();
    }

    /** Prices, takes up to this many steps of the multipliers, and ends at the lowest estimate, which it returns. */
    double tune(int steps, double tolerance) {
        double lowest = price(tolerance);
        Relaxation best = relaxation;
        Mixture bestMixture = mixture();
        for (int step = 0; step < steps && relaxation.size() > 0 && lowest > context.incumbent.value(); step++) {
            relaxation = relaxation.copy();
            if (!relaxation.tighten(picks(), context.engine.workers())) {
                break;
            }
            double estimate = price(tolerance);
            if (estimate < lowest) {
                lowest = estimate;
                best = relaxation;
                bestMixture = mixture();
            }
        }
        relaxation = best;
        mixture = bestMixture;
        return lowest;
    }

    /** The items whose mix is worth more than its mean amount, or whose mean is no allowed amount. */
    int[] undecided() {
        Mixture mix = mixture();
        Curves curves = instance.curves();
        return IntStream.range(0, count.length)
                .filter(i -> mix.weight(i) > 0 && mix.weight(i) < 1)
                .filter(i -> {
                    double below = curves.response(i, mix.below()[i]);
                    double mixed = below + mix.weight(i) * (curves.response(i, mix.above()[i]) - below);
                    return instance.lattice().increment(i) > 0 || curves.response(i, mix.mean()[i]) < mixed;
                })
                .toArray();
    }

    /** A mean of the master problem's answers meets every row, so moving towards the latest needs no projection. */
    private Picks picks() {
        Mixture mix = mixture();
        double[] lowest = new double[count.length];
        double[] extrapolated = new double[count.length];
        // Halfway, so that the extrapolated point is the latest answer.
        double part = stepped ? 0.5 : 1;
        stepped = true;
        for (int i = 0; i < count.length; i++) {
            lowest[i] = response[i * SLOTS];
            double below = instance.curves().response(i, mix.below()[i]);
            double above = instance.curves().response(i, mix.above()[i]);
            boolean started = mix.below()[i] > box.low()[i];
            double wanted = started ? 1 : mix.weight(i);
            double move = part * (wanted - share[i]);
            share[i] += move;
            extrapolated[i] = share[i] + (part < 1 ? move : 0);
            if (wanted > 0) {
                double picked = started ? below + mix.weight(i) * (above - below) : above;
                trial[i] += Math.min(1, part * wanted / share[i]) * (picked - trial[i]);
            }
        }
        return new Picks(
                lowest,
                trial,
                extrapolated,
                i -> context.constraints.charge(i, mix.prices()),
                context.engine.host().summaries());
    }

    /** A bound on every plan in the box that meets the rows, about this close to the best that the prices allow. */
    double prove(double tolerance) {
        Mixture mix = mixture();
        double[] charges = new double[count.length];
        Arrays.setAll(charges, i -> context.constraints.charge(i, mix.prices()));
        Proof proof = new Proof(instance, box, relaxation, 0, charges);
        Proof.Guide guide = new Proof.Guide() {
            @Override
            public double hint(int item, double unitPrice) {
                return mix.weight(item) > 0 ? mix.above()[item] : mix.below()[item];
            }

            @Override
            public void found(int item, double amount, double unitPrice) {
                include(item, amount, unitPrice);
            }
        };
        context.countPass(Tuning.WORK_OF_A_PROOF);
        return proof.bound(proof.profits(context.engine.host(), guide, tolerance / count.length))
                + context.constraints.mostCharged(mix.prices(), context.highestUse);
    }

    /** Adds a candidate; to a full row, in place of the least profitable one that is no end of the range. */
    void include(int item, double amount, double unitPrice) {
        int first = item * SLOTS;
        int end = first + count[item];
        int worst = first + 1;
        for (int k = first; k < end; k++) {
            if (x[k] == amount) {
                return;
            }
            if (k > first && k < end - 1 && value[k] - unitPrice * x[k] < value[worst] - unitPrice * x[worst]) {
                worst = k;
            }
        }
        int slot = count[item] < SLOTS ? first + count[item]++ : worst;
        for (; slot > first && x[slot - 1] > amount; slot--) {
            copy(slot - 1, slot);
        }
        for (; slot < end - 1 && x[slot + 1] < amount; slot++) {
            copy(slot + 1, slot);
        }
        x[slot] = amount;
        response[slot] = instance.curves().response(item, amount);
    }

    private void copy(int from, int to) {
        x[to] = x[from];
        response[to] = response[from];
        value[to] = value[from];
    }

    /** Each item's most profitable candidate above its lowest amount, at the last prices. */
    double[] likelyAmounts() {
        double[] likely = box.low().clone();
        for (int i = 0; i < likely.length; i++) {
            double charge = context.constraints.charge(i, prices);
            int first = i * SLOTS;
            int steepest = first;
            for (int k = first + 1; k < first + count[i]; k++) {
                boolean steeper = (value[k] - value[first]) * (x[steepest] - x[first])
                        >= (value[steepest] - value[first]) * (x[k] - x[first]);
                steepest = steeper ? k : steepest;
            }
            int best = steepest;
            for (int k = steepest + 1; k < first + count[i]; k++) {
                best = value[k] - charge * x[k] > value[best] - charge * x[best] ? k : best;
            }
            likely[i] = x[best];
        }
        return likely;
    }
}
