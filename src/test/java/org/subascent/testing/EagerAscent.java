package org.subascent.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.subascent.ascent.Grid;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/**
 * The paper's Coordinate-Ascent and Coordinate-Ascent++ as printed, slips mended: every step of every item in every
 * iteration, and every guess. The tests' oracle and the benchmarks' baseline.
 */
public final class EagerAscent {
    private final Instance instance;
    private final double epsilon;
    private final boolean fromScratch;

    private EagerAscent(Instance instance, double epsilon, boolean fromScratch) {
        this.instance = instance;
        this.epsilon = epsilon;
        this.fromScratch = fromScratch;
    }

    /** Takes each gain as a difference of two evaluations of the objective, as the paper does. */
    public static EagerAscent fromScratch(Instance instance, double epsilon) {
        return new EagerAscent(instance, epsilon, true);
    }

    /** Takes gains from the model's incremental state, so that only the eagerness is measured. */
    public static EagerAscent incremental(Instance instance, double epsilon) {
        return new EagerAscent(instance, epsilon, false);
    }

    public double[] coordinateAscent() {
        return ascend(Plan.lowest(instance), IntStream.range(0, instance.size()).toArray());
    }

    private double[] ascend(Plan plan, int[] items) {
        double budget = Math.max(0, plan.left());
        while (true) {
            int bestItem = -1;
            double bestRatio = 0;
            double bestTo = 0;
            for (int i : items) {
                double[] ends = stepEnds(plan, i, budget, items.length);
                double[] ratios = Arrays.stream(ends)
                        .map(to -> gain(plan, i, to) / (instance.cost(i) * (to - plan.x(i))))
                        .toArray();
                double ratio = Arrays.stream(ratios).max().orElse(0);
                if (ratio > bestRatio) {
                    bestItem = i;
                    bestRatio = ratio;
                    for (int k = 0; k < ends.length; k++) {
                        bestTo = ratios[k] >= (1 - Grid.TIE) * ratio ? ends[k] : bestTo;
                    }
                }
            }
            if (bestItem < 0) {
                return plan.amounts();
            }
            plan.move(bestItem, bestTo);
        }
    }

    private double[] stepEnds(Plan plan, int item, double budget, int itemCount) {
        double x = plan.x(item);
        double top = plan.farthest(item);
        if (top <= x) {
            return new double[0];
        }
        double range = Math.min(instance.high(item) - instance.low(item), budget / instance.cost(item));
        DoubleStream.Builder ends = DoubleStream.builder().add(top);
        double least = epsilon * budget / itemCount / instance.cost(item);
        for (double z = least; z > 0 && x + z < top; z += Math.sqrt(epsilon * range * z)) {
            ends.add(instance.lattice().up(item, x + z));
        }
        for (double kink : instance.curves().kinks(item)) {
            ends.add(instance.lattice().past(item, kink));
        }
        return ends.build().filter(to -> to > x && to <= top).sorted().toArray();
    }

    private double gain(Plan plan, int item, double to) {
        if (!fromScratch) {
            return plan.gain(item, to);
        }
        double[] moved = plan.amounts().clone();
        moved[item] = to;
        return instance.value(moved) - instance.value(plan.amounts());
    }

    /** The best value over all guesses. */
    public double bestGuess() {
        double best = Double.NEGATIVE_INFINITY;
        for (int first = 0; first < instance.size(); first++) {
            for (int second = 0; second < instance.size(); second++) {
                if (first != second) {
                    best = Math.max(best, bestGuess(first, second));
                }
            }
        }
        return best;
    }

    private double bestGuess(int first, int second) {
        int[] others = IntStream.range(0, instance.size())
                .filter(i -> i != first && i != second)
                .toArray();
        double best = Double.NEGATIVE_INFINITY;
        for (Plan once : raises(Plan.lowest(instance), first)) {
            for (Plan twice : raises(once, second)) {
                best = Math.max(best, instance.value(ascend(twice, others)));
            }
        }
        return best;
    }

    /** The plan with the item raised to each value of the paper's set J that the budget can pay for. */
    private List<Plan> raises(Plan plan, int item) {
        double alone = gain(Plan.lowest(instance), item, instance.high(item));
        List<Plan> raised = new ArrayList<>();
        for (int j = 0; epsilon * j <= 1 + 1e-9 && (j == 0 || alone > 0); j++) {
            double target = Math.min(1, epsilon * j) * alone;
            double below = plan.x(item);
            double reaching = j == 0 ? below : plan.farthest(item);
            if (gain(plan, item, reaching) < target) {
                break;
            }
            for (double middle = (below + reaching) / 2;
                    middle > below && middle < reaching;
                    middle = (below + reaching) / 2) {
                if (gain(
                                plan,
                                item,
                                Math.min(plan.farthest(item), instance.lattice().up(item, middle)))
                        >= target) {
                    reaching = middle;
                } else {
                    below = middle;
                }
            }
            Plan copy = plan.copy();
            copy.move(item, Math.min(plan.farthest(item), instance.lattice().up(item, reaching)));
            raised.add(copy);
        }
        return raised;
    }
}
