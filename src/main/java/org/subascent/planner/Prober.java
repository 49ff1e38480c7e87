package org.subascent.planner;

import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.problem.Draws;
import org.subascent.problem.Features;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

/** Draws the points of a {@link Check}, and keeps the worst breach of each property. */
final class Prober {
    /** A breach must pass this share of the values compared, or it may be rounding. */
    private static final double ROUNDING = 1e-9;

    private static final double EFFORT = 2e7;

    private final Instance instance;
    private final double[] low;
    private final double[] high;
    private final int[] movable;
    private final SplittableRandom random;
    private final Map<Check.Property, Check.Witness> witnesses = new EnumMap<>(Check.Property.class);
    private final Map<Check.Property, Double> worst = new EnumMap<>(Check.Property.class);

    Prober(Problem problem, long seed) {
        BudgetRange range = new BudgetRange(problem);
        range.requireAffordable(problem.budget());
        instance = range.instance();
        high = range.eachGiven(Math.max(0, problem.budget() - range.least()));
        low = instance.box().low().clone();
        for (int i = 0; i < low.length; i++) {
            if (instance.cost(i) == 0) {
                // The solver gives a free item its max, which is right only if the objective is monotone along it.
                double min = problem.items().min(i);
                low[i] = Math.min(high[i], Math.max(min, instance.lattice().up(i, min)));
            }
        }
        movable = IntStream.range(0, low.length).filter(i -> high[i] > low[i]).toArray();
        if (movable.length == 0) {
            throw new InvalidProblemException("there is nothing to probe: no item has room to move within the budget");
        }
        random = new SplittableRandom(seed);
    }

    static int usualProbes(Problem problem) {
        Items items = problem.items();
        double work = problem.model().links().map(Links::size).orElse(0);
        int dimension = problem.model().features().map(Features::dimension).orElse(0);
        for (int i = 0; i < items.size(); i++) {
            work += items.draws(i).map(Draws::size).orElse(1) + dimension * dimension / 32.0;
        }
        return (int) Math.max(10, Math.min(2000, EFFORT / 4 / work));
    }

    Map<Check.Property, Check.Witness> run(int probes) {
        int first = random.nextInt(movable.length);
        for (int probe = 0; probe < probes; probe++) {
            probe(movable[(first + probe % movable.length) % movable.length]);
        }
        return witnesses;
    }

    private void probe(int item) {
        double[] x = somePoint();
        double to = between(item, x[item], high[item]);
        if (to == x[item]) {
            x[item] = low[item];
            to = high[item];
        }
        Step step = step(x, item, to);
        if (movable.length > 1) {
            Step withOthersHigher = step(othersRaised(x, item), item, to);
            compare(Check.Property.SUBMODULAR, step, withOthersHigher);
            compare(Check.Property.DIMINISHING_RETURNS, step, withOthersHigher);
        }
        double length = to - x[item];
        double[] later = x.clone();
        later[item] = between(item, x[item], high[item] - length);
        if (later[item] > x[item]) {
            double end = Math.min(high[item], instance.lattice().up(item, later[item] + length));
            compare(Check.Property.DIMINISHING_RETURNS, step, step(later, item, end));
        }
    }

    /** Points range from nearly empty to full, since overlap shows in the one and is saturated away in the other. */
    private double[] somePoint() {
        double density = random.nextBoolean() ? 1 : Math.pow(movable.length + 1.0, -random.nextDouble());
        double[] x = low.clone();
        for (int i : movable) {
            if (random.nextDouble() < density) {
                x[i] = random.nextInt(8) == 0 ? high[i] : between(i, low[i], high[i]);
            }
        }
        return x;
    }

    /** One other item makes the plainest witness; many find a rare pair sooner. */
    private double[] othersRaised(double[] x, int item) {
        double[] raised = x.clone();
        double density = random.nextBoolean() ? 0 : random.nextDouble();
        int chosen = movable[random.nextInt(movable.length - 1)];
        int one = chosen == item ? movable[movable.length - 1] : chosen;
        for (int i : movable) {
            if (i != item && (i == one || random.nextDouble() < density)) {
                raised[i] = random.nextInt(4) == 0 ? high[i] : between(i, x[i], high[i]);
            }
        }
        return raised;
    }

    /** An allowed amount in the range: half the time anywhere, half the time at any order of magnitude. */
    private double between(int item, double from, double to) {
        double share = random.nextBoolean() ? random.nextDouble() : Math.pow(1e-4, random.nextDouble());
        double amount = instance.lattice().up(item, from + share * (to - from));
        return Math.max(from, Math.min(instance.lattice().down(item, to), Math.min(high[item], amount)));
    }

    private Step step(double[] from, int item, double amount) {
        double[] to = from.clone();
        to[item] = amount;
        Step step = new Step(item, from, to, instance.value(from), instance.value(to));
        if (isWorst(Check.Property.MONOTONE, -step.gain(), step.size())) {
            witnesses.put(
                    Check.Property.MONOTONE, witness(item, new double[][] {from, to}, step.before(), step.after()));
        }
        return step;
    }

    private void compare(Check.Property property, Step lower, Step higher) {
        if (isWorst(property, higher.gain() - lower.gain(), Math.max(lower.size(), higher.size()))) {
            double[][] points = {lower.from(), lower.to(), higher.from(), higher.to()};
            witnesses.put(
                    property,
                    witness(lower.item(), points, lower.before(), lower.after(), higher.before(), higher.after()));
        }
    }

    private boolean isWorst(Check.Property property, double breach, double size) {
        if (breach > ROUNDING * size && breach > worst.getOrDefault(property, 0.0)) {
            worst.put(property, breach);
            return true;
        }
        return false;
    }

    private Check.Witness witness(int item, double[][] points, double... values) {
        return new Check.Witness(item, instance.problem().items().name(item), points, values);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never shared or compared.
    private record Step(int item, double[] from, double[] to, double before, double after) {
        double gain() {
            return after - before;
        }

        double size() {
            return Math.max(Math.abs(before), Math.abs(after));
        }
    }
}
