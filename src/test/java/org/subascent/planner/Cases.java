package org.subascent.planner;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Cancellation;
import org.subascent.solver.Options;
import org.subascent.testing.RandomProblems;

/** Small problems of every model, and the same as black boxes. */
final class Cases {
    static final Options CPU =
            Options.builder().backend(BackendKind.CPU).threads(1).build();
    /** Loose enough for a solve to end at once. */
    static final Options QUICK = CPU.toBuilder().gap(2e-3).build();

    private Cases() {}

    static Problem random(Model.Kind kind, int n, long seed) {
        RandomProblems problems = new RandomProblems(seed);
        return kind == Model.Kind.BLACK_BOX
                ? RandomProblems.asBlackBox(problems.problem(Model.Kind.COVERAGE, n))
                : problems.problem(kind, n);
    }

    /** All or nothing, at whole costs. */
    static Problem knapsack(int n, long seed, double budget) {
        SplittableRandom random = new SplittableRandom(seed);
        Items items = Items.numbered(n)
                .curve(Curve.THRESHOLD)
                .scale(random.ints(n, 5, 60).asDoubleStream().toArray())
                .height(random.ints(n, 5, 90).asDoubleStream().toArray())
                .build();
        return Problem.of(items, Model.sum(), budget);
    }

    /** The cost and the value of every subset of a {@link #knapsack}. */
    static Stream<double[]> subsets(Items items) {
        return IntStream.range(0, 1 << items.size()).mapToObj(subset -> {
            double[] totals = new double[2];
            for (int i = 0; i < items.size(); i++) {
                totals[0] += (subset >> i & 1) * items.scale(i);
                totals[1] += (subset >> i & 1) * items.height(i);
            }
            return totals;
        });
    }

    /** Options that cancel as soon as a second solve begins. */
    static Options cancelledInSecondSolve() {
        Cancellation cancellation = new Cancellation();
        Set<String> stages = new HashSet<>();
        return CPU.toBuilder()
                .cancellation(cancellation)
                .listener(progress -> {
                    if (progress.stage().equals("ascent") && stages.contains("bound")) {
                        cancellation.cancel();
                    }
                    stages.add(progress.stage());
                })
                .build();
    }
}
