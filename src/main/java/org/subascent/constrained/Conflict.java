package org.subascent.constrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.model.Constraints;
import org.subascent.model.Figures;
import org.subascent.model.Instance;
import org.subascent.problem.Constraint;
import org.subascent.problem.InfeasibleException;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Tuning;

/** Says why there is no plan: which few limits conflict or, without a proof, which ones the nearest plan misses. */
final class Conflict {
    private static final int MOST_NAMED = 6;

    /** A row's min or its max. */
    private record Limit(int row, boolean isMin) {}

    private final Context context;
    private final Constraints rows;
    private final List<Constraint> given;

    Conflict(Context context) {
        this.context = context;
        rows = context.constraints;
        given = context.instance.problem().constraints();
    }

    /** For rows that are proven not to hold together. Prices that refute them, if there are any, show where to look. */
    InfeasibleException proven(double[] prices) {
        List<Limit> limits = shrink(allLimits(), prices);
        return InfeasibleException.ofConflict("infeasible: " + describe(limits), names(limits));
    }

    /** For a search that ended at these amounts. */
    InfeasibleException unproven(double[] nearest) {
        double[] totals = rows.totals(nearest);
        List<Limit> missed = IntStream.range(0, totals.length)
                .filter(k -> !rows.meets(k, totals[k]))
                .mapToObj(k -> new Limit(k, totals[k] < rows.min[k]))
                .toList();
        List<String> parts = missed.stream()
                .limit(MOST_NAMED)
                .map(limit -> state(limit) + " and has " + Figures.of(totals[limit.row()]))
                .toList();
        return InfeasibleException.ofNoPlanFound(
                "no plan was found that meets every constraint, though one may exist; in the nearest, "
                        + String.join("; ", parts) + more(missed) + ". A longer time limit may find one",
                names(missed));
    }

    private List<Limit> allLimits() {
        List<Limit> limits = new ArrayList<>();
        for (int k = 0; k < rows.count(); k++) {
            if (rows.min[k] > 0) {
                limits.add(new Limit(k, true));
            }
            if (rows.max[k] < Double.POSITIVE_INFINITY) {
                limits.add(new Limit(k, false));
            }
        }
        return limits;
    }

    /** Drops ever shorter runs of limits, the last first, wherever the rest is still proven to conflict. */
    private List<Limit> shrink(List<Limit> all, double[] prices) {
        List<Limit> kept = all;
        long end = context.work() + Tuning.CONFLICT_EFFORT;
        try {
            List<Limit> priced = priced(all, prices);
            kept = conflicts(priced) ? priced : kept;
            for (int run = Integer.highestOneBit(kept.size()); run > 0; run /= 2) {
                for (int to = kept.size(); to > 0 && context.work() < end; to -= run) {
                    List<Limit> rest = new ArrayList<>(kept);
                    rest.subList(Math.max(0, to - run), to).clear();
                    kept = conflicts(rest) ? rest : kept;
                }
            }
            return kept;
        } catch (Stopped stopped) {
            return kept;
        }
    }

    private List<Limit> priced(List<Limit> all, double[] prices) {
        ToDoubleFunction<Limit> weight =
                limit -> prices.length == 0 ? 0 : (limit.isMin() ? -1 : 1) * prices[limit.row()] * amount(limit);
        double least = 1e-4 * all.stream().mapToDouble(weight).max().orElse(0);
        return all.stream().filter(limit -> weight.applyAsDouble(limit) > least).toList();
    }

    private boolean conflicts(List<Limit> limits) {
        double[] min = new double[rows.count()];
        double[] max = new double[rows.count()];
        Arrays.fill(max, Double.POSITIVE_INFINITY);
        for (Limit limit : limits) {
            (limit.isMin() ? min : max)[limit.row()] = amount(limit);
        }
        return new Feasibility(context, rows.withLimits(min, max)).search(Tuning.CONFLICT_EFFORT / 20)
                == Feasibility.Verdict.INFEASIBLE;
    }

    private String describe(List<Limit> limits) {
        Limit first = limits.get(0);
        if (limits.size() == 1) {
            Instance instance = context.instance;
            double[] x = new double[instance.size()];
            Arrays.setAll(x, i -> first.isMin() ? instance.ceiling(i) : instance.low(i));
            return state(first) + ", but its items use " + Figures.of(rows.totals(x)[first.row()])
                    + (first.isMin() ? " at their max" : " at their min");
        }
        String floors = list(limits.stream().filter(Limit::isMin).toList());
        String caps = list(limits.stream().filter(limit -> !limit.isMin()).toList());
        return "these cannot all hold within the items' own limits"
                + (context.instance.lattice().isEmpty() ? "" : " and increments") + ": "
                + Stream.of(floors, caps).filter(part -> !part.isEmpty()).collect(Collectors.joining("; "));
    }

    private String list(List<Limit> limits) {
        String named = limits.stream().limit(MOST_NAMED).map(this::state).collect(Collectors.joining(", "));
        boolean addsUp = limits.size() > 1
                && limits.stream()
                        .allMatch(limit -> limit.row() < given.size()
                                && given.get(limit.row()).isOnSpend());
        return named
                + more(limits)
                + (addsUp
                        ? " ("
                                + Figures.of(limits.stream()
                                        .mapToDouble(this::amount)
                                        .sum()) + " in all)"
                        : "");
    }

    private static String more(List<Limit> limits) {
        return limits.size() > MOST_NAMED ? ", and " + (limits.size() - MOST_NAMED) + " more" : "";
    }

    private String state(Limit limit) {
        String name = limit.row() == rows.budgetRow()
                ? "the budget"
                : "'" + given.get(limit.row()).name() + "'";
        return name + (limit.isMin() ? " needs at least " : " allows at most ") + Figures.of(amount(limit));
    }

    private double amount(Limit limit) {
        return (limit.isMin() ? rows.min : rows.max)[limit.row()];
    }

    private List<String> names(List<Limit> limits) {
        return limits.stream()
                .map(Limit::row)
                .filter(k -> k < given.size())
                .distinct()
                .map(k -> given.get(k).name())
                .toList();
    }
}
