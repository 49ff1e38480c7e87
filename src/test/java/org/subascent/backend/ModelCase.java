package org.subascent.backend;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.runtime.IntList;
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

    /** The first item has this many links, features or draws, the first target this many links, and the others few. */
    public Problem withHubs(int n) {
        SplittableRandom random = new SplittableRandom(n);
        Items.Builder items = Items.numbered(n)
                .curve(Curve.HILL)
                .shape(random.doubles(n, 0.8, 4).toArray())
                .cost(random.doubles(n, 0.5, 2).toArray())
                .max(3);
        items.draws(
                0,
                random.doubles(n, 0.5, 1).toArray(),
                random.doubles(n, 1, 2).toArray(),
                random.doubles(n, 1, 5).toArray());
        IntList from = new IntList();
        IntList to = new IntList();
        for (int i = 0; i < n; i++) {
            for (int t = 0; t < n; t++) {
                if (i == 0 || t == 0 || t == i || (i == 1 && t < 40)) {
                    from.add(i);
                    to.add(t);
                }
            }
        }
        double[] weights = random.doubles(from.size(), 0.05, 0.6)
                .map(weight -> kind == Model.Kind.QUADRATIC ? -0.7 * weight / n : weight)
                .toArray();
        Links links = Links.of(from.toArray(), to.toArray(), weights);
        Model model = switch (kind) {
            case COVERAGE -> Model.coverage(links);
            case REACH -> Model.reach(links);
            case CONCAVE -> Model.concave(links, saturation);
            case FACILITY -> Model.facility(links);
            case QUADRATIC -> Model.quadratic(links);
            case LOGDET ->
                Model.logdet(
                        Stream.generate(() -> random.doubles(11, -1, 1).toArray())
                                .limit(n)
                                .toArray(double[][]::new),
                        1);
            default -> Model.sum();
        };
        return Problem.of(items.build(), model, 0.4 * n);
    }
}
