package org.subascent.model;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Curves;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** A problem made ready for solving: checked, with each item's range cut to what is allowed, useful and affordable. */
public final class Instance {
    /** The share by which a plan may pass the budget, so that ten items of cost 0.1 fit a budget of 1. */
    public static final double BUDGET_ROUNDING = 2e-13;

    /** The share of each term that a proof adds for rounding: some ten thousand units in the last place. */
    public static final double VALUE_ROUNDING = 4e-12;

    /** A rest of this many units in the budget's last place starts no item: 0.1 and 0.7 leave nothing of 0.8. */
    private static final int UNRESOLVED_PLACES = 2;

    private static final double LARGEST_VALUE = 1e290;

    private static volatile WeakReference<@Nullable Instance> latest = new WeakReference<>(null);

    private final Problem problem;
    private final Curves curves;
    private final Combiner combiner;
    private final Lattice lattice;
    private final Items items;
    private final double[] low;
    private final double[] high;
    private final double[] ceiling;
    private final double freeBudget;

    private final double lowestValue;
    private final double valueCeiling;
    private final long work;
    private final double valueRounding;
    private volatile WeakReference<@Nullable Plan> latestPlan = new WeakReference<>(null);

    /**
     * Checks and prepares a problem.
     *
     * @throws InvalidProblemException if it breaks its model's conditions
     * @throws InfeasibleException if the minima cost more than the budget
     */
    public Instance(Problem problem) {
        this(problem, null, Workers.ALONE);
    }

    /** Takes from {@code sibling}, if that differs in its budget alone, all that does not depend on the budget. */
    private Instance(Problem problem, @Nullable Instance sibling, Workers workers) {
        this.problem = problem;
        items = problem.items();
        int n = items.size();
        boolean shares = sibling != null
                && sibling.problem.items().equals(items)
                && sibling.problem.model().equals(problem.model());
        Instance known = shares ? sibling : null;
        curves = known == null ? new Curves(items, workers) : known.curves;
        lattice = known == null ? new Lattice(items) : known.lattice;
        combiner = known == null ? combinerFor(problem.model(), n, workers) : known.combiner;

        low = known == null ? new double[n] : known.low;
        ceiling = known == null ? new double[n] : known.ceiling;
        high = new double[n];
        int[] mostWork = new int[workers.threads()];
        work = (long) Sum.over(n, workers, (worker, from, to) -> {
            long total = 0;
            int most = mostWork[worker];
            for (int i = from; i < to; i++) {
                if (known == null) {
                    setRange(i);
                }
                total += work(i);
                most = Math.max(most, work(i));
            }
            mostWork[worker] = most;
            return (double) total;
        });
        valueRounding =
                VALUE_ROUNDING + 0x1p-53 * (Arrays.stream(mostWork).max().orElse(0) + (combiner.separable() ? 0.0 : n));
        double minima = spend(low);
        if (!(minima <= budget() * (1 + BUDGET_ROUNDING))) {
            throw new InfeasibleException(
                    "the items' minima cost " + Figures.of(minima) + ", which is " + Figures.of(minima - budget())
                            + " more than the budget of " + Figures.of(budget()),
                    minima - budget());
        }
        freeBudget = Math.max(0, budget() - minima);
        workers.run(n, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                high[i] = top(i, low[i], ceiling[i], freeBudget);
                high[i] = allowed(i, high[i]);
            }
        });
        items.current().ifPresent(this::admit);

        valueCeiling = checkedCeiling(workers);
        lowestValue = known == null ? value(low, workers) : known.lowestValue;
    }

    /** As the constructor, but reuses the latest instance of this very problem: explaining a result follows solving it. */
    public static Instance of(Problem problem) {
        return of(problem, null, Workers.ALONE);
    }

    /** The same on these threads, reusing what it can of an instance of the problem at another budget. */
    public static Instance of(Problem problem, @Nullable Instance sibling, Workers workers) {
        Instance instance = latest.get();
        if (instance == null || !instance.problem.equals(problem)) {
            instance = new Instance(problem, sibling == null ? instance : sibling, workers);
            latest = new WeakReference<>(instance);
        }
        return instance;
    }

    private static Combiner combinerFor(Model model, int itemCount, Workers workers) {
        return switch (model.kind()) {
            case SUM -> new SumModel();
            case COVERAGE -> new CoverageModel(model.links().orElseThrow(), itemCount);
            case REACH -> new ReachModel(model.links().orElseThrow());
            case CONCAVE ->
                new ConcaveModel(model.links().orElseThrow(), model.saturation().orElseThrow());
            case FACILITY -> new FacilityModel(model.links().orElseThrow(), workers);
            case QUADRATIC -> new QuadraticModel(model.links().orElseThrow(), itemCount);
            case LOGDET -> new LogDetModel(model.features().orElseThrow());
            case BLACK_BOX -> new BlackBoxModel(model.objective().orElseThrow(), itemCount);
        };
    }

    private void setRange(int i) {
        double least = lattice.up(i, items.min(i));
        double most = lattice.down(i, items.max(i));
        if (least > most) {
            throw new InvalidProblemException(
                    "items",
                    i,
                    "increment",
                    "no multiple of " + Figures.of(items.increment(i)) + " lies between min " + Figures.of(items.min(i))
                            + " and max " + Figures.of(items.max(i)));
        }
        if (curves.isStaircase(i) && lattice.up(i, items.max(i)) == most) {
            // The max is a multiple but for rounding, which must not hide a threshold that stands there.
            most = items.max(i);
        }
        least = Math.min(Math.max(least, items.min(i)), items.max(i));
        most = Math.max(Math.min(most, items.max(i)), least);

        low[i] = items.cost(i) == 0 ? most : least;
        ceiling[i] = Math.max(low[i], Math.min(most, lattice.past(i, curves.flatFrom(i))));
    }

    /** Today's plan must not lose its last bit to the rounding of what the budget could buy. */
    private void admit(double[] current) {
        for (int i = 0; i < current.length; i++) {
            boolean justAbove =
                    current[i] > high[i] && (current[i] - high[i]) * items.cost(i) <= BUDGET_ROUNDING * budget();
            if (justAbove && current[i] <= ceiling[i] && lattice.increment(i) == 0) {
                high[i] = current[i];
            }
        }
    }

    private double checkedCeiling(Workers workers) {
        double value;
        if (combiner.separable()) {
            value = Sum.over(size(), workers, (worker, from, to) -> {
                Sum sum = new Sum();
                for (int i = from; i < to; i++) {
                    sum.add(checked(i, isSmall() ? curves.response(i, high[i]) : curves.ceiling(i, high[i])));
                }
                return sum.value();
            });
        } else {
            double[] highest = curves.responses(high, workers);
            Arrays.setAll(highest, i -> checked(i, highest[i]));
            // A free item is fixed at its max on the strength of the model's conditions, so they must hold from its min
            // on.
            combiner.check(i -> curves.response(i, items.cost(i) == 0 ? items.min(i) : low[i]), highest);
            value = isSmall() ? combiner.value(highest, workers) : combiner.ceiling(highest, workers);
        }
        if (!(value <= LARGEST_VALUE)) {
            throw new InvalidProblemException("the objective grows too large to compute with; use a larger unit");
        }
        return value;
    }

    private double checked(int item, double response) {
        if (!(response <= LARGEST_VALUE && high[item] <= LARGEST_VALUE)) {
            throw new InvalidProblemException(
                    "items",
                    item,
                    "max",
                    "the item's amount or response grows too large to compute with; give it a lower max");
        }
        return response;
    }

    public Problem problem() {
        return problem;
    }

    public Curves curves() {
        return curves;
    }

    public Combiner combiner() {
        return combiner;
    }

    public Lattice lattice() {
        return lattice;
    }

    public int size() {
        return low.length;
    }

    public double budget() {
        return problem.budget();
    }

    /** The budget that the minima leave. */
    public double freeBudget() {
        return freeBudget;
    }

    /** The most that one item could spend above its lowest. */
    public double widestSpend() {
        double widest = 0;
        for (int i = 0; i < low.length; i++) {
            widest = Math.max(widest, items.cost(i) * (high[i] - low[i]));
        }
        return widest;
    }

    public double cost(int item) {
        return items.cost(item);
    }

    public double low(int item) {
        return low[item];
    }

    /** The most that is of use to the item and that the budget could buy it. */
    public double high(int item) {
        return high[item];
    }

    /** The most that is of use to the item, whatever the budget. May be infinite. */
    public double ceiling(int item) {
        return ceiling[item];
    }

    public Box box() {
        return new Box(low, high);
    }

    /** The value with every item at its lowest. */
    public double lowestValue() {
        return lowestValue;
    }

    /** The value with every item at its highest; for a large problem, perhaps more. */
    public double valueCeiling() {
        return valueCeiling;
    }

    /** Whether a pass costs so little that none need be spared. */
    public boolean isSmall() {
        return work <= Tuning.MOST_WORK_OF_A_SMALL_PROBLEM;
    }

    /** About how many operations one gain of this item takes, its curve included. */
    public int work(int item) {
        return combiner.work(item) + 2 * curves.parts(item);
    }

    /** {@link #work(int)}, summed over the items. */
    public long work() {
        return work;
    }

    /** How many of {@code count} indices, which take this much work in all, make a shard. */
    public int grain(int count, long allWork) {
        // A black box may take any time, and a solve can stop only between shards.
        return isBlackBox() ? 1 : (int) Math.max(1, Math.min(count, Tuning.WORK_PER_SHARD * count / (allWork + 1)));
    }

    /** {@link #VALUE_ROUNDING}, plus what plain sums may drift: those over an item's links and over a target's items. */
    public double valueRounding() {
        return valueRounding;
    }

    /** Whether this is the user's own code, whose calls may take any time. */
    public boolean isBlackBox() {
        return combiner instanceof BlackBoxModel;
    }

    /** A plan that must not be moved. The latest is shared, since a result and its explanation both ask for it. */
    public Plan planAt(double[] x, Workers workers) {
        Plan plan = latestPlan.get();
        if (plan == null || isBlackBox() || !Arrays.equals(plan.amounts(), x)) {
            plan = new Plan(this, x, workers);
            latestPlan = new WeakReference<>(plan);
        }
        return plan;
    }

    /** The objective, from scratch. */
    public double value(double[] x) {
        return value(x, Workers.ALONE);
    }

    public double value(double[] x, Workers workers) {
        if (!combiner.separable()) {
            return combiner.value(curves.responses(x, workers), workers);
        }
        // The same sum, without an array of responses.
        return Sum.over(x.length, workers, (worker, from, to) -> {
            Sum sum = new Sum();
            for (int i = from; i < to; i++) {
                if (x[i] > 0 || !curves.startsAtZero(i)) {
                    sum.add(curves.response(i, x[i]));
                }
            }
            return sum.value();
        });
    }

    public double spend(double[] x) {
        Sum sum = new Sum();
        for (int i = 0; i < x.length; i++) {
            sum.add(items.cost(i) * x[i]);
        }
        return sum.value();
    }

    /** Whether the budget pays for every item at its highest. */
    public boolean affordsAll() {
        double spend = 0;
        for (int i = 0; i < high.length && spend <= 2 * budget(); i++) {
            spend += items.cost(i) * high[i];
        }
        return spend <= 2 * budget() && fits(high);
    }

    /** Whether these amounts are within the budget. */
    public boolean fits(double[] x) {
        // Twice the rounding that moves allow themselves, so that no plan made by moves is refused.
        return spend(x) <= budget() * (1 + 2 * BUDGET_ROUNDING);
    }

    /** The box with one item's range replaced and all cut to what stays affordable; none if nothing in it fits. */
    public Optional<Box> narrow(Box box, int item, double from, double to) {
        double[] lows = box.low().clone();
        double[] highs = box.high().clone();
        lows[item] = from;
        highs[item] = to;
        if (!fits(lows)) {
            return Optional.empty();
        }
        // The parts must cover every plan that fits, also one that passes the budget by rounding.
        double money = budget() * (1 + 3 * BUDGET_ROUNDING) - spend(lows);
        for (int i = 0; i < lows.length; i++) {
            highs[i] = top(i, lows[i], highs[i], money);
        }
        return Optional.of(new Box(lows, highs));
    }

    /** Like {@link #farthest}, for a box: that must also hold the plans that spend a rest too small to be worth a move. */
    private double top(int item, double x, double limit, double money) {
        double farthest = farthest(item, x, limit, money);
        double least = x > low[item] ? 0 : UNRESOLVED_PLACES * Math.ulp(budget());
        boolean spendsRest = farthest < limit && lattice.increment(item) == 0 && money > least;
        return spendsRest ? Math.max(farthest, x + money / items.cost(item)) : farthest;
    }

    /** The highest allowed amount, up to {@code limit}, that this much more budget takes the item to from x. */
    public double farthest(int item, double x, double limit, double money) {
        double rounding = BUDGET_ROUNDING * budget();
        if (x >= limit || (limit - x) * items.cost(item) <= money + rounding) {
            return Math.max(x, limit);
        }
        double generous = x + (money + rounding) / items.cost(item);
        if (lattice.increment(item) > 0) {
            return Math.max(x, Math.min(limit, lattice.down(item, generous)));
        }
        double exact = money > rounding ? x + money / items.cost(item) : x;
        int kink = curves.kinkAbove(item, generous) - 1;
        return kink >= 0 ? Math.max(exact, curves.kinks(item)[kink]) : exact;
    }

    /** The nearest allowed amount at or below x, or the item's lowest; none is left stranded between thresholds. */
    public double allowed(int item, double x) {
        double amount = x >= high[item] ? high[item] : Math.min(high[item], lattice.down(item, x));
        if (curves.isStaircase(item)) {
            int kink = curves.kinkAbove(item, amount) - 1;
            amount = kink < 0 ? 0 : Math.min(amount, lattice.past(item, curves.kinks(item)[kink]));
        }
        return Math.max(low[item], amount);
    }

    /** These amounts cut back to a feasible plan: into their ranges, then all by one factor if they cost too much. */
    public double[] fit(double[] x) {
        double[] fitted = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            fitted[i] = allowed(i, x[i]);
        }
        if (!fits(fitted)) {
            double kept = freeBudget / (spend(fitted) - spend(low));
            for (int i = 0; i < x.length; i++) {
                fitted[i] = allowed(i, low[i] + kept * (fitted[i] - low[i]));
            }
        }
        return fitted;
    }
}
