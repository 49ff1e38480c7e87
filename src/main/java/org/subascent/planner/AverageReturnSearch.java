package org.subascent.planner;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.bound.FixedPriceBound;
import org.subascent.engine.PricedBound;
import org.subascent.model.Figures;
import org.subascent.model.Instance;
import org.subascent.model.InstanceCache;
import org.subascent.model.Repair;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Problem;
import org.subascent.schedule.PricedSchedules;
import org.subascent.solver.Result;
import org.subascent.solver.Status;

/**
 * Finds the most value with {@code value >= rate * spent}. Under S-curves the budgets that qualify lie in several
 * stretches, so it comes down from above: each solve's bound rules out the budgets just below it, and passes over none
 * that qualifies. Where the bounds are too loose to go on, Newton's method on the values found does the rest.
 */
final class AverageReturnSearch {
    /** A plan may miss the rate by this share, so that 0.3 for 0.1 is a return of 3. The proof covers such plans. */
    static final double ROUNDING = 1e-12;

    /** A budget below this share of the smallest item's scale counts as none. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final double FINEST = 1e-10;
    /** The budget is found to this share of itself at least, however loose the bounds are. */
    private static final double COARSEST = 1e-3;
    /** A further solve for the proof must rule out this share of what the last one's plan fell short by. */
    private static final double WORTHWHILE_FALL = 0.05;
    /** The share of the remaining time for one solve, while a time limit is being used up. */
    private static final double PATIENCE = 0.25;

    private final Problem problem;
    private final BudgetRange range;
    private final Instance instance;
    private final double rate;
    private final double cap;
    private final Solves solves;
    /** The largest budget that is looked at, and whether only the size of numbers sets it. */
    private final double top;

    private final boolean isOpenEnded;
    private final double negligible;
    private final AverageReturnBound proof;
    private final List<Result> trials = new ArrayList<>();

    /** The best plan known to qualify, and the best solve whose plan does. */
    private double @Nullable [] best;

    private double bestValue;
    private @Nullable Result answer;
    /** The plan with the highest average return, for when none qualifies. */
    private double @Nullable [] nearest;

    private double nearestReturn;
    private boolean patient;

    AverageReturnSearch(Problem problem, double rate, double cap, Solves solves) {
        this.problem = problem;
        this.rate = rate;
        this.cap = cap;
        this.solves = solves;
        range = new BudgetRange(problem);
        range.requireAffordable(cap);
        instance = range.instance();
        double most = range.least() + range.mostMoney();
        top = Math.min(cap, most);
        isOpenEnded = cap > most && range.mostMoney() < range.usefulMoney();
        negligible = NEGLIGIBLE * smallestScale();
        proof = new AverageReturnBound(rate * (1 - 2 * ROUNDING), Math.min(top, range.least()), top);
    }

    private double smallestScale() {
        return IntStream.range(0, instance.size())
                .mapToDouble(i -> instance.cost(i) * Math.min(range.scale(i), instance.ceiling(i)))
                .filter(spend -> spend > 0)
                .min()
                .orElse(0);
    }

    BudgetChoice run() {
        range.refusal(top - range.least()).ifPresent(refused -> {
            throw refused;
        });
        offer(instance.box().low());
        boundWithoutSolving();
        round();
        patient = true;
        while (!isSettled() && solves.mayPersist()) {
            // What fell short without proof may yet succeed, given more time.
            trials.removeIf(trial -> !qualifies(trial) && trial.upperBound() >= rate * trial.budget());
            int before = trials.size();
            round();
            if (trials.stream().skip(before).noneMatch(trial -> trial.status() == Status.TIME_LIMIT)) {
                break;
            }
        }
        Result result = answer;
        if (result == null) {
            throw noneQualifies();
        }
        return new BudgetChoice(
                result,
                upperBound(result),
                solves.status(isProven(solves.gap())),
                OptionalDouble.empty(),
                solves.effort());
    }

    private void round() {
        descend();
        if (!isSettled()) {
            seekOtherPlans();
            narrow();
        }
        settle();
    }

    private double upperBound(Result result) {
        return Math.max(result.value(), proof.mostValue());
    }

    private boolean isProven(double gap) {
        return answer != null && upperBound(answer) - answer.value() <= gap * upperBound(answer);
    }

    private boolean isSettled() {
        return isProven(Math.max(solves.gap(), 4 * FINEST)) || (best == null && isRuledOut());
    }

    private boolean isRuledOut() {
        return proof.rulesOutAll() || (range.least() == 0 && proof.mostSpend() <= negligible);
    }

    /** No plan is worth more than every item given all the money, which costs one evaluation. */
    private void boundWithoutSolving() {
        for (double before = Double.POSITIVE_INFINITY; proof.mostSpend() < before / 2 && !isSettled(); ) {
            before = proof.mostSpend();
            double value = instance.value(range.eachGiven(before * (1 + ROUNDING) - range.least()));
            proof.add(Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
        }
    }

    /** Solves at the largest budget that may qualify, for as long as that lowers it. */
    private void descend() {
        for (int left = range.isSmall() ? 60 : 16; left > 0 && !isSettled(); left--) {
            double budget = proof.mostSpend();
            Result trial = attempt(budget, startFor(budget));
            if (isOpenEnded && budget == top && qualifies(trial)) {
                throw new InvalidProblemException("the average return is still " + Figures.of(rate)
                        + " or more at a budget of " + Figures.of(top) + "; give a budget, or a max for every item");
            }
            if (solves.stopped()) {
                return;
            }
            boundAtOwnSlope(trial);
            double shortfall = budget - trial.value() / rate;
            double fall = budget - proof.mostSpend();
            if (qualifies(trial) || fall <= Math.max(WORTHWHILE_FALL * shortfall, FINEST * budget)) {
                return;
            }
        }
    }

    /**
     * An item's range ends where it has all the budget. A plan that stands there is proven by any price up to the item's
     * slope, and a low one rules out few budgets. So the slope itself is tried.
     */
    private void boundAtOwnSlope(Result trial) {
        double free = trial.budget() - range.least();
        boolean takesAll = IntStream.range(0, instance.size())
                .anyMatch(i -> instance.cost(i) * (trial.x(i) - instance.low(i)) > 0.99 * free);
        double slope = (trial.value() - instance.lowestValue()) / free;
        if (takesAll && !qualifies(trial) && slope < rate) {
            double price = slope + 1e-6 * (rate - slope);
            Instance solved = InstanceCache.of(trial.problem());
            PricedBound line = problem.model().periods().isPresent()
                    ? PricedSchedules.bound(solved, price, trial.allocation())
                    : FixedPriceBound.of(solved, price, FINEST * trial.value());
            proof.add(trial.budget(), line::at);
        }
    }

    /** Dinkelbach's method: a plan that nets more than 0 at the best average return so far has a higher one. */
    private void seekOtherPlans() {
        if (trials.isEmpty() || (best != null && !range.isSmall())) {
            return;
        }
        Instance roomy =
                InstanceCache.of(problem.withBudget(Math.min(top, Math.max(proof.mostSpend(), pastAllInflections()))));
        Result last = trials.get(trials.size() - 1);
        NetAscent ascent = new NetAscent(roomy, rate, solves::stopped);
        offer(ascent.climb(Repair.fit(roomy, last.allocation())));
        offer(ascent.climb(roomy.box().low()));
        for (int left = range.isSmall() ? 8 : 1; left > 0 && best == null && nearest != null; left--) {
            offer(new NetAscent(roomy, nearestReturn, solves::stopped).climb(Repair.fit(roomy, nearest)));
        }
    }

    /** A budget with room for every item's best average return, which lies a little past its inflection point. */
    private double pastAllInflections() {
        return range.least()
                + IntStream.range(0, instance.size())
                        .mapToDouble(i ->
                                instance.cost(i) * Math.max(0, Math.min(instance.ceiling(i), 4 * range.concaveFrom(i))))
                        .sum();
    }

    /** Closes in on the budget at which the plans found stop qualifying. */
    private void narrow() {
        for (int left = range.isSmall() ? 30 : 8; left > 0 && !isSettled() && !solves.stopped(); left--) {
            Bracket open = open();
            Result last = trials.get(trials.size() - 1);
            // Finding the budget much more finely than the solves find their plans would buy nothing.
            double near = open.holding()
                    * Math.max(Math.max(FINEST, solves.gap() / 3), Math.min(COARSEST, 0.03 * last.gap()));
            if (open.width() <= near || (best == null && open.holding() <= negligible)) {
                return;
            }
            double slope = last.marginalValue();
            double estimate = (last.value() - slope * last.budget()) / (rate - slope);
            boolean plausible = slope < rate && estimate > open.below() - near && estimate < open.holding() + near;
            // Just short of the estimate, and kept off the ends, so that a good one closes the bracket.
            double margin = Math.min(0.9 * near, open.width() / 2);
            double budget = plausible && left % 4 != 1
                    ? Math.max(open.below() + margin, Math.min(open.holding() - margin, estimate - near / 2))
                    : open.middle();
            attempt(budget, startFor(budget));
        }
    }

    /** From the budget that the best plan's value pays for, to the least that a larger trial's value does. */
    private Bracket open() {
        double below = Math.min(proof.mostSpend(), Math.max(range.least(), best == null ? 0 : bestValue / rate));
        double above = proof.mostSpend();
        for (Result trial : trials) {
            if (trial.budget() > below && trial.value() < rate * trial.budget()) {
                above = Math.min(above, trial.value() / rate);
            }
        }
        return new Bracket(below, Math.max(below, above));
    }

    /** Makes a solve's result of the best plan, or of the last one cut back if the search was stopped short of any. */
    private void settle() {
        if (solves.stopped() && !trials.isEmpty()) {
            cutBack(trials.get(trials.size() - 1).allocation());
        }
        for (int tries = 0;
                tries < 3 && best != null && (answer == null || answer.value() < bestValue * (1 - ROUNDING));
                tries++) {
            // A solve works each item's range out from the budget, and rounding there can clip the plan by a last bit.
            double spend = instance.spend(best);
            attempt(Math.min(cap, spend + (tries == 0 ? 0 : Math.scalb(Math.ulp(spend), 4 * tries))), best);
        }
    }

    /** Scales a plan down to the spend that its value pays for, and a little further, a few times over. */
    private void cutBack(double[] x) {
        double[] cut = x;
        for (int round = 0; round < 8; round++) {
            double paidFor = 0.98 * instance.value(cut) / rate;
            if (offer(cut) || !(paidFor > range.least())) {
                return;
            }
            double kept = (paidFor - range.least()) / (instance.spend(cut) - range.least());
            double[] from = cut;
            cut = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.max(
                            instance.low(i),
                            instance.lattice().down(i, instance.low(i) + kept * (from[i] - instance.low(i)))))
                    .toArray();
        }
    }

    private double @Nullable [] startFor(double budget) {
        double[] fromTrial = trials.stream()
                .min(Comparator.comparingDouble(trial -> Math.abs(trial.budget() - budget)))
                .map(Result::allocation)
                .orElse(best);
        return best != null
                        && fromTrial != null
                        && budget - instance.spend(best) < Math.abs(instance.spend(fromTrial) - budget)
                ? best
                : fromTrial;
    }

    private Result attempt(double budget, double @Nullable [] from) {
        // A gap in value moves the crossing by more, the nearer a further unit comes to paying the rate.
        double slope = trials.isEmpty() ? 0 : trials.get(trials.size() - 1).marginalValue() / rate;
        double gap = solves.gap() * (slope < 1 ? Math.max(0.01, 1 - slope) : 1) / 4;
        Result trial = patient ? solves.patient(budget, from, gap, PATIENCE) : solves.quick(budget, from, gap);
        trials.add(trial);
        proof.add(budget, trial::upperBoundAt);
        if (offer(trial.allocation(), trial.value(), trial.spent())
                && (answer == null || trial.value() >= answer.value())) {
            answer = trial;
        }
        return trial;
    }

    private boolean qualifies(Result trial) {
        return qualifies(trial.value(), trial.spent(), rate);
    }

    /** A plan of no value has no average return to speak of. */
    static boolean qualifies(double value, double spent, double rate) {
        return value > 0 && value >= rate * (1 - ROUNDING) * spent;
    }

    private boolean offer(double[] x) {
        return offer(x, instance.value(x), instance.spend(x));
    }

    /** Takes note of a feasible plan, and says whether it qualifies. */
    private boolean offer(double[] x, double value, double spent) {
        if (spent > negligible && value / spent > nearestReturn) {
            nearest = x;
            nearestReturn = value / spent;
        }
        boolean qualifies = qualifies(value, spent, rate);
        if (qualifies && value > bestValue) {
            best = x;
            bestValue = value;
        }
        return qualifies;
    }

    private InfeasibleException noneQualifies() {
        if (trials.isEmpty()) {
            attempt(Math.min(top, Math.max(pastAllInflections(), range.least() + smallestScale())), null);
        }
        seekOtherPlans();
        String wanted = " an average return of " + Figures.of(rate)
                + (cap < Double.POSITIVE_INFINITY ? " within the budget of " + Figures.of(cap) : "");
        double[] closest = nearest;
        String found = closest == null
                ? ""
                : "; the best found is " + roughly(nearestReturn, RoundingMode.FLOOR) + ", for a spend of "
                        + roughly(instance.spend(closest), RoundingMode.HALF_EVEN);
        if (proof.rulesOutAll()) {
            return new InfeasibleException("no plan has" + wanted + found, 0);
        }
        String proven =
                "proven: none that spends more than " + roughly(proof.mostSpend(), RoundingMode.CEILING) + " has";
        return isRuledOut()
                ? new InfeasibleException(
                        "no plan that spends more than " + Figures.of(negligible) + " has" + wanted + found, 0)
                : InfeasibleException.ofNoPlanFound(
                        "no plan was found with" + wanted + (solves.stopped() ? " before the search was stopped" : "")
                                + " (" + proven + ")" + found,
                        List.of());
    }

    private static String roughly(double number, RoundingMode rounding) {
        return Figures.of(
                BigDecimal.valueOf(number).round(new MathContext(6, rounding)).doubleValue());
    }
}
