package org.subascent.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Figures;
import org.subascent.model.Instance;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.solver.Result;

/** A plan against today's, both scored by the same objective. Immutable. */
public final class Comparison {
    private final Result result;
    private final Totals planned;
    private final Totals today;
    private final double spent;
    private final OptionalDouble value;
    private final @Nullable String obstacle;

    Comparison(Instance instance, Result result, Totals planned, double[] current) {
        this.result = result;
        this.planned = planned;
        today = Totals.of(result.problem(), index -> current[index]);
        spent = instance.spend(current);
        List<String> faults = new ArrayList<>();
        rangeFaults(instance, current).ifPresent(faults::add);
        value = faults.isEmpty() || !instance.isBlackBox() ? score(instance, current) : OptionalDouble.empty();
        if (!instance.fits(current)) {
            faults.add(
                    0,
                    "it spends " + money(spent) + ", which is " + money(spent - instance.budget())
                            + " more than the budget of " + money(instance.budget()));
        }
        constraintFaults(instance, current).ifPresent(faults::add);
        obstacle = faults.isEmpty()
                ? null
                : "Today's plan cannot be compared like for like: " + String.join("; ", faults) + ".";
    }

    private static String money(double amount) {
        if (!(amount >= 1000 && amount < 1e15)) {
            return Figures.of(amount);
        }
        return String.format(Locale.ROOT, amount == Math.rint(amount) ? "%,.0f" : "%,.2f", amount);
    }

    /** Outside the ranges a model may have no meaning, as with a probability above 1. */
    private static OptionalDouble score(Instance instance, double[] x) {
        double[] z = instance.curves().responses(x);
        try {
            instance.outer().check(i -> z[i], () -> z);
            double value = instance.outer().value(z);
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (InvalidProblemException meaningless) {
            return OptionalDouble.empty();
        }
    }

    private static Optional<String> rangeFaults(Instance instance, double[] x) {
        int[] faulty = IntStream.range(0, x.length)
                .filter(i -> !isAllowed(instance, i, x[i]))
                .toArray();
        if (faulty.length == 0) {
            return Optional.empty();
        }
        int item = faulty[0];
        Items items = instance.problem().items();
        String rule = x[item] < items.min(item)
                ? "below its min of " + Figures.of(items.min(item))
                : x[item] > items.max(item)
                        ? "above its max of " + Figures.of(items.max(item))
                        : "not a multiple of its increment of " + Figures.of(items.increment(item));
        String noun = instance.problem().model().periods().isPresent() ? "amount" : "item";
        String others = faulty.length == 1
                ? ""
                : faulty.length == 2
                        ? ", and 1 more " + noun + " breaks its limits"
                        : ", and " + (faulty.length - 1) + " more " + noun + "s break their limits";
        return Optional.of("'" + items.name(item) + "' is at " + Figures.of(x[item]) + ", " + rule + others);
    }

    private static Optional<String> constraintFaults(Instance instance, double[] x) {
        return instance.constraints().flatMap(rows -> {
            double[] used = rows.totals(x);
            int[] missed = IntStream.range(0, rows.budgetRow())
                    .filter(k -> !rows.meets(k, used[k]))
                    .toArray();
            return Arrays.stream(missed)
                    .boxed()
                    .findFirst()
                    .map(k -> "it uses " + money(used[k]) + " of '"
                            + instance.problem().constraints().get(k).name() + "', "
                            + (used[k] < rows.min[k]
                                    ? "below its min of " + money(rows.min[k])
                                    : "above its max of " + money(rows.max[k]))
                            + (missed.length == 1
                                    ? ""
                                    : ", and breaks " + (missed.length - 1) + " more of the constraints"));
        });
    }

    private static boolean isAllowed(Instance instance, int item, double x) {
        Items items = instance.problem().items();
        return x >= items.min(item)
                && x <= items.max(item)
                && instance.lattice().down(item, x) == instance.lattice().up(item, x);
    }

    /** Why the plans cannot be compared, if today's breaks the budget, a constraint or an item's limits. */
    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** What today's plan is worth; empty only if it lies where the objective has no meaning. */
    public OptionalDouble value() {
        return value;
    }

    /** What today's plan spends. */
    public double spent() {
        return spent;
    }

    /** The new plan's value less today's; empty if there is an {@link #obstacle()}. */
    public OptionalDouble lift() {
        return obstacle == null && value.isPresent()
                ? OptionalDouble.of(result.value() - value.getAsDouble())
                : OptionalDouble.empty();
    }

    /** {@link #lift()} as a share of today's value; empty also if that is 0. */
    public OptionalDouble relativeLift() {
        return lift().isPresent() && value.getAsDouble() != 0
                ? OptionalDouble.of(lift().getAsDouble() / Math.abs(value.getAsDouble()))
                : OptionalDouble.empty();
    }

    /** The item's amount today; over periods its total, as in an {@link Explanation}. */
    public double current(int item) {
        return today.amount().applyAsDouble(item);
    }

    /** What today's plan spends on the item. */
    public double spend(int item) {
        return today.spend().applyAsDouble(item);
    }

    /** The item's new amount less today's. */
    public double change(int item) {
        return planned.amount().applyAsDouble(item) - current(item);
    }
}
