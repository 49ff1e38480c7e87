package org.subascent.solver;

import java.util.ArrayList;
import java.util.List;
import org.subascent.constrained.ConstrainedSearch;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.problem.Constraint;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Problem;
import org.subascent.schedule.ScheduleSearch;

/** The part of a solve that differs under constraints: the search, and how the plan stands to each of them. */
final class ConstrainedSolve {
    /** A plan this close to a limit, as a share of it, stands at it. */
    private static final double AT_LIMIT = 1e-7;

    private final Engine engine;
    private final Instance instance;
    private final Constraints rows;
    private final Incumbent incumbent;
    private final ConstrainedSearch search;

    ConstrainedSolve(Engine engine, Incumbent incumbent) {
        this.engine = engine;
        this.incumbent = incumbent;
        instance = engine.instance();
        rows = instance.constraints().orElseThrow();
        search = new ConstrainedSearch(engine, incumbent);
    }

    /** @throws InvalidProblemException if the problem has constraints and the algorithm is one of the paper's */
    static void requireSupported(Problem problem, Algorithm algorithm) {
        if (algorithm != Algorithm.AUTO && !problem.constraints().isEmpty()) {
            throw new InvalidProblemException("the algorithm " + algorithm
                    + " is for one budget, and this problem has constraints beside it; choose the algorithm auto");
        }
    }

    void run(List<double[]> starts, boolean persists) {
        if (instance.problem().model().periods().isEmpty()) {
            search.run(starts, persists);
            return;
        }
        ScheduleSearch schedules = new ScheduleSearch(engine, incumbent, search::mend);
        search.runAround(() -> schedules.run(starts, persists), schedules::prices);
    }

    /** Writes up the best plan, however the search ended. It throws {@link InfeasibleException} if there is none. */
    Report finish() {
        double[] prices = search.finish();
        double[] used = rows.totals(incumbent.amounts());
        List<Constraint> given = instance.problem().constraints();
        List<ConstraintUse> uses = new ArrayList<>();
        for (int k = 0; k < given.size(); k++) {
            Constraint constraint = given.get(k);
            boolean binds = prices[k] != 0
                    || used[k] >= rows.max[k] * (1 - AT_LIMIT)
                    || (rows.min[k] > 0 && used[k] <= rows.min[k] * (1 + AT_LIMIT));
            uses.add(new ConstraintUse(
                    constraint.name(), used[k], rows.min[k], rows.max[k], binds, Math.abs(prices[k])));
        }
        return new Report(List.copyOf(uses), rows.worthOfBudget(instance.problem(), prices));
    }

    record Report(List<ConstraintUse> constraints, double marginalValue) {}
}
