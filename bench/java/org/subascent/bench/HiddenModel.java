package org.subascent.bench;

import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Objective;
import org.subascent.problem.Problem;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;

/** Solves a problem without minima or increments as a black box, and prints its figures. Argument: the problem. */
public final class HiddenModel {
    private HiddenModel() {}

    public static void main(String[] args) {
        Problem problem = Inputs.problem(args[0]);
        Instance instance = new Instance(problem);
        Items items = problem.items();
        Items bare = Items.numbered(items.size())
                .max(IntStream.range(0, items.size()).mapToDouble(items::max).toArray())
                .cost(IntStream.range(0, items.size()).mapToDouble(items::cost).toArray())
                .build();
        LongAdder calls = new LongAdder();
        Objective counted = x -> {
            calls.increment();
            return instance.value(x);
        };
        Result result = Solver.solve(Problem.of(bare, Model.blackBox(counted), problem.budget()));
        System.out.printf(
                Locale.ROOT,
                "{\"value\": %s, \"gap\": %s, \"calls\": %d}%n",
                result.value(),
                result.gap(),
                calls.sum());
    }
}
