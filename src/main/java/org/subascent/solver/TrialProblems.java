package org.subascent.solver;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.subascent.curve.Curves;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.runtime.IntList;

/** The seeded problems on which a device is checked and timed. */
final class TrialProblems {
    /** So many that a link to or from each makes a row long enough for a team. */
    private static final int CHECKED_ITEMS = 300;

    private static final int FEATURES = 11;

    private TrialProblems() {}

    /** One for each program, by name. All but the last have every curve, draws, increments, minima, and rows of every length. */
    static Map<String, Problem> ofEveryModel() {
        int n = CHECKED_ITEMS;
        SplittableRandom random = new SplittableRandom(1);
        List<Curve> every = List.of(Curve.values());
        Curve[] curves = new Curve[n];
        Arrays.setAll(curves, i -> i == 0 ? Curve.HILL : every.get(i % every.size()));
        Items.Builder builder = sCurves(n, random)
                .curve(curves)
                .min(IntStream.range(0, n)
                        .mapToDouble(i -> i % 23 == 1 ? 0.25 : 0)
                        .toArray())
                .increment(IntStream.range(0, n)
                        .mapToDouble(i -> i % 7 == 3 ? 0.25 : 0)
                        .toArray())
                .draws(0, uniform(random, n, 0.5, 1), uniform(random, n, 1, 2), uniform(random, n, 1, 5));
        for (int i = 0; i < n; i++) {
            if (curves[i] == Curve.TABLE) {
                builder.points(i, new double[] {0.5, 1, 2}, new double[] {0.1, random.nextDouble(0.5, 1), 1});
            }
        }
        Items items = builder.build();
        double[] highest = new Curves(items)
                .responses(IntStream.range(0, n).mapToDouble(items::max).toArray());

        IntList from = new IntList();
        IntList to = new IntList();
        for (int i = 0; i < n; i++) {
            for (int t = 0; t < n; t++) {
                if (i == 0 || t == 0 || t == i || random.nextInt(n) < (i % 50 == 1 ? 40 : 4)) {
                    from.add(i);
                    to.add(t);
                }
            }
        }
        int[] item = from.toArray();
        int[] target = to.toArray();
        double[] weights = uniform(random, item.length, 0.05, 0.6);
        double[] chances = new double[item.length];
        double[] overlaps = new double[item.length];
        for (int k = 0; k < item.length; k++) {
            // These keep reach's chances below 1, and the quadratic model rising.
            chances[k] = weights[k] / Math.max(1, highest[item[k]]);
            int rivals = item[k] == 0 || target[k] == 0 ? 2 * n : 60;
            overlaps[k] = -weights[k] / rivals / Math.max(1, Math.max(highest[item[k]], highest[target[k]]));
        }
        double[][] features = new double[n][];
        Arrays.setAll(features, i -> uniform(random, FEATURES, -1, 1));

        Map<String, Model> models = new LinkedHashMap<>();
        Links links = Links.of(item, target, weights);
        models.put("sum", Model.sum());
        models.put("coverage", Model.coverage(links));
        models.put("reach", Model.reach(Links.of(item, target, chances)));
        for (Saturation saturation : Saturation.values()) {
            models.put("concave " + saturation, Model.concave(Links.of(item, target, chances), saturation));
        }
        models.put("facility", Model.facility(links));
        models.put("quadratic", Model.quadratic(Links.of(item, target, overlaps)));
        models.put("logdet", Model.logdet(features, 1));
        Map<String, Problem> problems = new LinkedHashMap<>();
        models.forEach((name, model) -> problems.put(name, Problem.of(items, model, 0.15 * n)));
        Periods periods = Periods.of(sCurves(n / 6, random).build(), 8)
                .carryover(uniform(random, n / 6, 0, 0.8))
                .season(uniform(random, 8, 0.5, 1.5))
                .build();
        problems.put("periods", periods.problem(0.5 * n));
        return problems;
    }

    /** One item with many links, whose longest step is its best, so that no loop over its steps may end early. */
    static Problem hub() {
        int[] targets = IntStream.range(0, 100_000).toArray();
        double[] weights = new double[targets.length];
        Arrays.fill(weights, 0.01);
        Items item = Items.numbered(1).curve(Curve.POWER).shape(2).max(2).build();
        return Problem.of(item, Model.coverage(Links.of(new int[targets.length], targets, weights)), 2);
    }

    /** Twenty links an item on average, with a long tail on both sides. */
    static Problem coverage(int n) {
        SplittableRandom random = new SplittableRandom(2);
        IntList from = new IntList();
        IntList to = new IntList();
        double[] costs = new double[n];
        for (int i = 0; i < n; i++) {
            int degree = (int) Math.min(n, 1 + Math.exp(2.5 + random.nextGaussian()));
            costs[i] = random.nextDouble(0.5, 2) * Math.pow(degree, 0.8);
            for (int target : random.doubles(degree)
                    .mapToInt(u -> (int) (2 * n * u * u))
                    .distinct()
                    .toArray()) {
                from.add(i);
                to.add(target);
            }
        }
        Links links = Links.of(from.toArray(), to.toArray(), uniform(random, from.size(), 0.05, 0.8));
        return Problem.of(
                sCurves(n, random).cost(costs).build(),
                Model.coverage(links),
                0.15 * Arrays.stream(costs).sum());
    }

    static Problem sum(int n) {
        return Problem.of(sCurves(n, new SplittableRandom(3)).build(), Model.sum(), 0.2 * n);
    }

    private static Items.Builder sCurves(int n, SplittableRandom random) {
        return Items.numbered(n)
                .curve(Curve.HILL)
                .height(uniform(random, n, 0.7, 1.5))
                .scale(uniform(random, n, 0.7, 1.5))
                .shape(uniform(random, n, 1.2, 3))
                .cost(uniform(random, n, 0.5, 2))
                .max(3);
    }

    private static double[] uniform(SplittableRandom random, int count, double from, double to) {
        return random.doubles(count, from, to).toArray();
    }
}
