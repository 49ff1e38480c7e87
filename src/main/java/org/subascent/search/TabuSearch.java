package org.subascent.search;

import java.util.SplittableRandom;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Choices;
import org.subascent.model.GainTable;
import org.subascent.model.Instance;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;

/**
 * One tabu search over a core's items, each at one of a few amounts. Every step takes the best add, drop or swap, even
 * one that loses, and an item that has moved stays put for some steps. The budget is a {@link BudgetPenalty}, so the plan
 * may pass it for a while. For use by one thread.
 */
final class TabuSearch {
    /** About how many operations a step takes for each choice that it scans, and for each move that it tries. */
    private static final int WORK_PER_CHOICE = 3;

    private static final int WORK_PER_MOVE = 4;
    private static final int WORK_PER_STEP = 200;

    /**
     * What differs from search to search, since no one setting suits all problems.
     *
     * @param spacing the factor between an item's neighbouring amounts
     * @param credit what unspent budget earns, as a share of what overspending costs
     * @param elasticity by how many percent divisible items' marginal return is taken to fall for each percent more
     * @param tenure about how many steps a lowered item stays put; a raised one stays a third as long
     * @param weightStep by how much of its value each step raises the weight of a target left uncovered; may be 0
     */
    record Settings(double spacing, double credit, double elasticity, int tenure, double weightStep) {
        /** Draws the settings of one of several searches. Every other one has weights. */
        static Settings draw(int number, SplittableRandom random) {
            return new Settings(
                    1 + between(Tuning.LEAST_CHOICE_SPACING, Tuning.MOST_CHOICE_SPACING, random),
                    random.nextDouble(Tuning.LEAST_CREDIT, Tuning.MOST_CREDIT),
                    between(Tuning.LEAST_ELASTICITY, Tuning.MOST_ELASTICITY, random),
                    (int) between(Tuning.LEAST_TENURE, Tuning.MOST_TENURE, random),
                    number % 2 == 0 ? 0 : between(Tuning.LEAST_WEIGHT_STEP, Tuning.MOST_WEIGHT_STEP, random));
        }

        private static double between(double least, double most, SplittableRandom random) {
            return least * StrictMath.pow(most / least, random.nextDouble());
        }
    }

    private final Engine engine;
    private final Instance instance;
    private final double[] start;
    private final Settings settings;
    private final SplittableRandom random;
    private final Choices choices;
    private final GainTable table;
    private final BudgetPenalty penalty;
    private final Neighbourhood neighbourhood;
    private final int[] tabuUntil;

    private int step;
    private int used;
    private double value;
    private double left;

    private final int[] best;
    private double bestMerit;
    private int bestStep;

    /** Starts from a feasible plan of this value. */
    TabuSearch(Engine engine, Core core, double[] start, double value, Settings settings, SplittableRandom random) {
        this.engine = engine;
        this.start = start;
        this.value = value;
        this.settings = settings;
        this.random = random;
        instance = engine.instance();
        choices = core.choices(instance, start, settings.spacing());
        table = GainTable.of(instance, choices, start, engine.workers());
        penalty = BudgetPenalty.of(instance, choices, table, settings);
        tabuUntil = new int[choices.items.length];
        neighbourhood = new Neighbourhood(choices, table, penalty, tabuUntil, random);
        left = instance.budget() - instance.spend(start);
        best = table.current.clone();
        bestMerit = value + penalty.atEnd(Math.max(0, left));
        for (int p = 0; p < best.length; p++) {
            used += best[p] > choices.first[p] ? 1 : 0;
        }
    }

    /**
     * Runs for about this many operations, or until it stalls, or its best plan or the incumbent's proves the gap. Returns
     * how many it took.
     */
    long run(long effort, Incumbent incumbent) {
        // Weights would change what the budget is worth, which a smooth penalty takes as fixed.
        double weightStep = penalty.isSmooth() ? 0 : settings.weightStep();
        // A gain within rounding, as from coming back to the same plan, is none.
        double rounding = instance.valueRounding() * Math.abs(value);
        // Few choices are soon exhausted, and divisible items soon need new amounts around the result.
        long patience =
                penalty.isSmooth() ? Tuning.SMOOTH_PATIENCE + choices.size() / Tuning.ADDS_IN_TURN : Long.MAX_VALUE;
        patience = Math.min(patience, (long) (Tuning.PATIENCE_PER_PAIR * choices.size() * choices.size()));
        long work = 0;
        // Once the gap is proven, it goes on only while every step gains.
        boolean settled = false;
        while (work + table.work() < effort && step - bestStep < patience && !incumbent.isSettled()) {
            engine.workers().checkStop();
            work += step();
            table.raiseWeight(weightStep, random);
            double merit = value + penalty.atEnd(left);
            if (merit > bestMerit + rounding) {
                bestMerit = merit;
                bestStep = step;
                System.arraycopy(table.current, 0, best, 0, best.length);
                settled = !penalty.isSmooth() && incumbent.settles(incumbent.bound(), value);
            } else if (settled) {
                break;
            }
        }
        engine.evaluations().add((long) step * choices.size());
        return work + table.work();
    }

    /** Returns about how many operations it took, beside the table's. */
    private long step() {
        int tried = neighbourhood.search(++step, left);
        // Short tenures where items are few, or none would be left to move.
        if (neighbourhood.drop != Neighbourhood.NONE) {
            move(neighbourhood.drop, Math.min(settings.tenure(), (best.length - used) / 2));
        }
        if (neighbourhood.add != Neighbourhood.NONE) {
            move(neighbourhood.add, Math.min(settings.tenure() / 3, used / 3));
        }
        table.refresh();
        penalty.adapt(left);
        return WORK_PER_STEP + (long) WORK_PER_CHOICE * choices.size() + (long) WORK_PER_MOVE * tried;
    }

    private void move(int choice, int tenure) {
        int p = choices.position[choice];
        int from = table.current[p];
        used += (from == choices.first[p] ? 1 : 0) - (choice == choices.first[p] ? 1 : 0);
        left -= choices.spend[choice] - choices.spend[from];
        value += table.move(choice);
        tabuUntil[p] = step + 1 + Math.max(1, tenure / 2 + random.nextInt(tenure + 1));
    }

    /** Whether it has met a plan that looks better than its start. */
    boolean improved() {
        return bestStep > 0;
    }

    /** The best plan so far. Where that passes the budget, its divisible items give up the difference. */
    double[] best() {
        double[] x = start.clone();
        double divisibleSpend = 0;
        for (int p = 0; p < best.length; p++) {
            x[choices.items[p]] = choices.amount[best[p]];
            divisibleSpend += BudgetPenalty.isDivisible(instance, choices.items[p]) ? choices.spend[best[p]] : 0;
        }
        double excess = instance.spend(x) - instance.budget();
        if (!instance.fits(x) && divisibleSpend > excess) {
            for (int i : choices.items) {
                x[i] -= BudgetPenalty.isDivisible(instance, i) ? (x[i] - instance.low(i)) * excess / divisibleSpend : 0;
            }
        }
        return Repair.fit(instance, x);
    }
}
