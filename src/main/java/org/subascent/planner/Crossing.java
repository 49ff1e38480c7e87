package org.subascent.planner;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.subascent.solver.Result;

/** Picks the budgets to try, to find where a figure that rises with the budget crosses a target. */
final class Crossing {
    private final double leastBudget;
    private final double lowestValue;
    private final double target;
    private final ToDoubleFunction<Result> figure;
    private double lastTried = Double.NaN;
    private double lastMove = Double.POSITIVE_INFINITY;
    private double moveBefore = Double.POSITIVE_INFINITY;

    Crossing(double leastBudget, double lowestValue, double target, ToDoubleFunction<Result> figure) {
        this.leastBudget = leastBudget;
        this.lowestValue = lowestValue;
        this.target = target;
        this.figure = figure;
    }

    /** What the trials leave open between these ends. */
    Bracket bracket(List<Result> trials, double from, double to) {
        double below = from;
        for (Result trial : trials) {
            if (figure.applyAsDouble(trial) < target && trial.budget() <= to) {
                below = Math.max(below, trial.budget());
            }
        }
        double holding = to;
        for (Result trial : trials) {
            if (figure.applyAsDouble(trial) >= target && trial.budget() > below) {
                holding = Math.min(holding, trial.budget());
            }
        }
        return new Bracket(below, holding);
    }

    /** A secant step while those keep shrinking, as in Brent's method, and else the middle. */
    double next(List<Result> trials, Bracket open, double tolerance) {
        double estimate = trials.isEmpty() ? open.below() + open.width() / 2 : secant(trials);
        // Kept off the ends, so that a good estimate closes the bracket with one more trial.
        double margin = Math.min(0.9 * tolerance, open.width() / 2);
        double next = Math.max(open.below() + margin, Math.min(open.holding() - margin, estimate));
        boolean plausible = estimate > open.below() - margin && estimate < open.holding() + 0.1 * open.width();
        if (!plausible || Math.abs(next - lastTried) > moveBefore / 2) {
            next = open.middle();
        }
        moveBefore = lastMove;
        lastMove = Double.isNaN(lastTried) ? Double.POSITIVE_INFINITY : Math.abs(next - lastTried);
        lastTried = next;
        return next;
    }

    /** Through the two trials nearest the target, on logarithmic axes, where diminishing returns are nearly straight. */
    private double secant(List<Result> trials) {
        List<Result> nearest = trials.stream()
                .sorted(Comparator.comparingDouble(trial -> Math.abs(figure.applyAsDouble(trial) - target)))
                .toList();
        Result first = nearest.get(0);
        double slope = first.marginalValue() * money(first) / gain(first);
        for (Result second : nearest) {
            double rise = Math.log(gain(second) / gain(first)) / Math.log(money(second) / money(first));
            // Trials very close together differ by the solver's luck more than by their budgets.
            double blur = Math.min(first.gap(), 0.01) * Math.abs(target) / 10;
            if (rise > 0 && Double.isFinite(rise) && Math.abs(gain(second) - gain(first)) > blur) {
                slope = rise;
                break;
            }
        }
        return leastBudget + money(first) * Math.pow((target - lowestValue) / gain(first), 1 / slope);
    }

    private double money(Result trial) {
        return trial.budget() - leastBudget;
    }

    private double gain(Result trial) {
        return figure.applyAsDouble(trial) - lowestValue;
    }
}
