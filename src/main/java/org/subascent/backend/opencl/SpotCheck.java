package org.subascent.backend.opencl;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.ascent.Grid;
import org.subascent.backend.Disagreement;
import org.subascent.backend.DualPasses;
import org.subascent.backend.cpu.ItemMaximizer;
import org.subascent.backend.cpu.Proof;
import org.subascent.curve.Candidates;
import org.subascent.model.Figures;
import org.subascent.model.Instance;
import org.subascent.model.LinkModel;
import org.subascent.model.Plan;
import org.subascent.model.Relaxation;
import org.subascent.runtime.Tuning;

/**
 * Finds again on the host what the device found for a few items, and throws {@link Disagreement} where rounding cannot
 * explain the difference. Wrong gains or terms leave plan and bound valid but poor, so nothing else would notice them.
 */
final class SpotCheck {
    /** How many of an item's steps the host tries, spread over its grid. */
    private static final int PROBES = 3;

    // Entries of a summary, as summary.cl names them.
    private static final int NEAR = 0;
    private static final int NEAR_VALUE = 3;
    private static final int ROOT = 7;

    private final Launcher launcher;
    private final Arithmetic arithmetic;
    private final Units units;
    /** Found at first use, while the device is at work. */
    private int[] sample = {};

    // Each is checked once for a problem, however often it is solved.
    private boolean proposalsChecked;
    private boolean termsChecked;

    private record Range(double least, double most) {}

    SpotCheck(Launcher launcher) {
        this.launcher = launcher;
        arithmetic = launcher.session.arithmetic;
        units = launcher.problem.units;
    }

    /** The items with the longest loops, and seeded ones. */
    private int[] items() {
        if (sample.length == 0) {
            int n = launcher.instance.size();
            IntStream seeded = n <= Tuning.SEEDED_ITEMS_CHECKED
                    ? IntStream.range(0, n)
                    : new SplittableRandom(n).ints(Tuning.SEEDED_ITEMS_CHECKED, 0, n);
            sample = IntStream.concat(longest(launcher.problem, n), seeded)
                    .distinct()
                    .toArray();
        }
        return sample;
    }

    private static IntStream longest(DeviceProblem problem, int n) {
        PriorityQueue<int[]> kept = new PriorityQueue<>(Comparator.comparingInt(pair -> pair[1]));
        for (int i = 0, shortest = -1; i < n; i++) {
            int length = problem.length(i) + problem.items.kinkCount(i);
            if (length > shortest) {
                kept.add(new int[] {i, length});
                if (kept.size() > Tuning.LONGEST_ITEMS_CHECKED) {
                    kept.remove();
                    shortest = kept.element()[1];
                }
            }
        }
        return kept.stream().mapToInt(pair -> pair[0]);
    }

    /** Call this once every item has proposed a step from the lowest plan. */
    void proposals(Grid grid) {
        if (proposalsChecked) {
            return;
        }
        Instance instance = launcher.instance;
        Plan plan = new Plan(instance, instance.box().low(), launcher.workers.unstoppable());
        for (int item : items()) {
            launcher.workers.checkStop();
            proposal(plan, grid, item);
        }
        proposalsChecked = true;
    }

    /** The device's gain must be right where its summary is exact, and its best gain per unit no less than any step's. */
    private void proposal(Plan plan, Grid grid, int item) {
        Instance instance = launcher.instance;
        double x = plan.x(item);
        double to = Amounts.of(launcher, item, launcher.state.nextX.readReals(item, 1)[0]);
        double charge = charge(item);
        double stored = launcher.state.ratio.readReals(item, 1)[0];
        double ratio = stored * units.price();
        double rate = ratio == 0 && to == x ? 0 : ratio * instance.cost(item) + charge;
        double blur = 8 * arithmetic.epsilon * Math.abs(charge);
        double noise = noise(instance.lowestValue());
        DoubleUnaryOperator gainAt = response -> plan.state().gain(item, Math.max(response, plan.response(item)));

        // Where rounding is taken in the steps' favour, only too low a ratio does harm.
        if (launcher.pass.favour == 0 && instance.outer() instanceof LinkModel) {
            Range range = knot(item, plan.response(item));
            double claimed = nearValue(item);
            double most = gainAt.applyAsDouble(range.most());
            require(claimed <= most * (1 + 10 * arithmetic.tolerance) + noise, "gain", claimed, most);
        } else if (to > x && launcher.pass.favour == 0) {
            double most = gainAt.applyAsDouble(responses(item, to).most());
            double claimed = (1 - launcher.pass.slack) * (rate - blur) * (to - x - doubt(item, to));
            require(claimed <= most * (1 + 10 * arithmetic.tolerance) + noise, "gain", claimed, most);
        }
        require(
                Double.isFinite(stored),
                "gain",
                ratio,
                gainAt.applyAsDouble(responses(item, to).most()));
        Candidates steps = new Candidates();
        grid.list(item, x, plan.farthest(item), Integer.MAX_VALUE, steps);
        // The device takes no step shorter than the resolution of ascent.cl.
        double shortest = 8 * Math.sqrt(arithmetic.epsilon) * (x + offset(item));
        for (int probe = 0; probe <= PROBES && steps.count > 0; probe++) {
            int k = (steps.count - 1) * probe / PROBES;
            double end = probe == 0 ? to : steps.to[k];
            // Rounding to increments may shift the device's steps from the host's, so a longer one must do.
            boolean shifts = probe > 0 && (instance.lattice().increment(item) > 0 || end - x < shortest);
            double length = shifts ? 2 * Math.max(shortest, steps.to[Math.min(k + 1, steps.count - 1)] - x) : end - x;
            double least = gainAt.applyAsDouble(responses(item, end).least());
            double claimed = (rate + blur) * (length + doubt(item, end));
            require(claimed >= least * (1 - arithmetic.tolerance) - noise, "gain", claimed, least);
        }
    }

    /** Call this with the relaxation at the device's multipliers, once the candidates are laid. */
    void terms(Relaxation relaxation) {
        if (termsChecked) {
            return;
        }
        Instance instance = launcher.instance;
        int[] items = items();
        Rows rows = Rows.of(launcher.session, launcher.layout, items.length, k -> items[k], launcher.problem::length);
        launcher.summarize("summarize_terms", rows);
        launcher.items("find_terms", rows, 1, false);
        for (int item : items) {
            if (instance.outer() instanceof LinkModel) {
                term(relaxation, item, knot(item, 0), nearValue(item), 0);
            }
            // A summary is exact at the highest candidate too.
            int last = DualPasses.CANDIDATES - 1;
            double x = Amounts.of(launcher, item, launcher.lane(launcher.state.candidateX, item, last));
            double paid = charge(item) * x;
            double term = launcher.lane(launcher.state.candidateValue, item, last) * units.value + paid;
            term(relaxation, item, responses(item, x), term, paid);
        }
        termsChecked = true;
    }

    /** The term must be that of a response in this range. */
    private void term(Relaxation relaxation, int item, Range responses, double term, double paid) {
        double one = relaxation.itemTerm(item).at(responses.least());
        double other = relaxation.itemTerm(item).at(responses.most());
        double leeway = 10 * arithmetic.tolerance * (Math.abs(other) + Math.abs(paid))
                + launcher.instance.work(item) * noise(0);
        require(
                term >= Math.min(one, other) - leeway && term <= Math.max(one, other) + leeway,
                "term of the bound",
                term,
                other);
    }

    /** The response at the near knot of the item's summary, which rises from this base. */
    private Range knot(int item, double base) {
        double response = base + launcher.lane(launcher.state.summaries, item, NEAR) * units.response(item);
        double highest = launcher.instance.curves().response(item, launcher.instance.high(item));
        double blur = arithmetic.tolerance / 10 * response;
        return response >= 0
                ? new Range(Math.min(highest, response - blur), Math.min(highest, response + blur))
                : new Range(highest, highest);
    }

    private double nearValue(int item) {
        return units.value
                * (launcher.lane(launcher.state.summaries, item, NEAR_VALUE)
                        + launcher.lane(launcher.state.summaries, item, ROOT));
    }

    /**
     * Proves the sample again, and further seeded items, of which every second is the next that was profitable.
     *
     * @param cancelling the size of the parts of an item's unit price, where those of floors and caps may cancel
     */
    void profits(Proof proof, double[] profits, double tolerance, IntToDoubleFunction cancelling) {
        SplittableRandom random = new SplittableRandom(profits.length);
        ItemMaximizer maximizer = new ItemMaximizer(launcher.instance);
        int[] items = items();
        boolean all = profits.length <= Tuning.REPROVED_ITEMS;
        for (int k = 0; k < Math.min(profits.length, Tuning.REPROVED_ITEMS); k++) {
            boolean draws = !all && k >= items.length;
            int item = all ? k : draws ? random.nextInt(profits.length) : items[k];
            for (int tries = 0; draws && k % 2 == 1 && tries < 100 && !(profits[item] > tolerance); tries++) {
                item = (item + 1) % profits.length;
            }
            proof.profit(maximizer, item, launcher.instance.low(item), tolerance);
            double size = Math.abs(maximizer.bestTerm()) + cancelling.applyAsDouble(item) * maximizer.bestAmount();
            double reached = maximizer.bestProfit() - launcher.instance.valueRounding() * size;
            if (!(profits[item] >= reached)) {
                throw new Disagreement("it proved that an item earns at most " + Figures.of(profits[item])
                        + ", and the host finds " + Figures.of(reached));
            }
        }
    }

    /** What the device's rounding may make of the response at an amount. A threshold is exact. */
    private Range responses(int item, double x) {
        Instance instance = launcher.instance;
        double doubt = instance.curves().isStaircase(item) ? 0 : doubt(item, x);
        double least = instance.curves().response(item, Math.max(instance.low(item), x - doubt));
        double most = instance.curves().response(item, Math.min(instance.high(item), x + doubt));
        double highest = instance.curves().response(item, instance.high(item));
        double blur = arithmetic.tolerance / 10 * most + arithmetic.leastSafeGain * units.response(item);
        // A model need not be defined beyond the item's range.
        return new Range(Math.max(0, least - blur), Math.min(highest, most + blur));
    }

    private double doubt(int item, double amount) {
        return arithmetic.tolerance / 10 * (amount + offset(item));
    }

    private double offset(int item) {
        return launcher.instance.problem().items().offset(item);
    }

    /** What a difference of large numbers may lose, in a plan of this value. */
    private double noise(double value) {
        double scale = arithmetic == Arithmetic.SINGLE ? units.value : launcher.instance.valueCeiling();
        return 64 * arithmetic.epsilon * (value + scale) + arithmetic.leastSafeGain * units.value;
    }

    /** Per unit of the item's amount. */
    private double charge(int item) {
        return launcher.pass.charged
                ? launcher.state.charges.readReals(item, 1)[0] * units.value / units.amount(item)
                : 0;
    }

    private static void require(boolean agrees, String what, double device, double host) {
        if (!agrees) {
            throw new Disagreement("it found that an item's " + what + " is " + Figures.of(device)
                    + ", and the host finds " + Figures.of(host));
        }
    }
}
