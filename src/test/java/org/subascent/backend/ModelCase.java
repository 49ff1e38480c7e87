package org.subascent.backend;

import org.subascent.model.Instance;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.testing.RandomProblems;

/** Every model that has kernel code of its own. */
public enum ModelCase {
    SUM(Model.Kind.SUM, Saturation.SQRT),
    COVERAGE(Model.Kind.COVERAGE, Saturation.SQRT),
    REACH(Model.Kind.REACH, Saturation.SQRT),
    CONCAVE_SQRT(Model.Kind.CONCAVE, Saturation.SQRT),
    CONCAVE_LOG(Model.Kind.CONCAVE, Saturation.LOG),
    CONCAVE_CAP(Model.Kind.CONCAVE, Saturation.CAP),
    FACILITY(Model.Kind.FACILITY, Saturation.SQRT),
    QUADRATIC(Model.Kind.QUADRATIC, Saturation.SQRT),
    LOGDET(Model.Kind.LOGDET, Saturation.SQRT);

    private final Model.Kind kind;
    private final Saturation saturation;

    ModelCase(Model.Kind kind, Saturation saturation) {
        this.kind = kind;
        this.saturation = saturation;
    }

    public Problem problem(RandomProblems problems, int n) {
        return problems.saturation(saturation).problem(kind, n);
    }

    /** With a budget too small to saturate the model, which would end a solve after its first ascent. */
    public Problem tightProblem(RandomProblems problems, int n) {
        Problem problem = problem(problems, n);
        return problem.withBudget(problem.budget() - 0.9 * new Instance(problem).freeBudget());
    }
}
