package org.subascent.testing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;

/** Seeded problems of every model and curve, with minima, offsets, increments, draws and steep shapes. */
public final class RandomProblems {
    public static final List<Model.Kind> MODELS = List.of(
            Model.Kind.SUM,
            Model.Kind.COVERAGE,
            Model.Kind.REACH,
            Model.Kind.CONCAVE,
            Model.Kind.FACILITY,
            Model.Kind.QUADRATIC,
            Model.Kind.LOGDET);

    private final SplittableRandom random;
    private List<Curve> curves = List.of(Curve.values());
    private List<Saturation> saturations = List.of(Saturation.values());
    private boolean plain;
    private double moneyUnit = 1;
    private double responseUnit = 1;

    public RandomProblems(long seed) {
        random = new SplittableRandom(seed);
    }

    public RandomProblems curves(Curve... only) {
        curves = List.of(only);
        return this;
    }

    public RandomProblems saturation(Saturation only) {
        saturations = List.of(only);
        return this;
    }

    /** No minima, offsets, increments, draws or extreme shapes. */
    public RandomProblems plain() {
        plain = true;
        return this;
    }

    /** The same problem with amounts, and for the models that allow it values, multiplied by these. */
    public RandomProblems units(double money, double response) {
        moneyUnit = money;
        responseUnit = response;
        return this;
    }

    public Problem problem(Model.Kind kind, int n) {
        Items items = items(n, kind == Model.Kind.SUM ? responseUnit : 1);
        double minima = 0;
        double ranges = 0;
        for (int i = 0; i < n; i++) {
            minima += items.cost(i) * (items.min(i) + (items.min(i) > 0 ? items.increment(i) : 0));
            ranges += items.cost(i) * (items.max(i) - items.min(i));
        }
        double budget = minima + random.nextDouble(0.1, 0.6) * ranges;
        double[] highest = new Curves(items)
                .responses(IntStream.range(0, n).mapToDouble(items::max).toArray());
        return Problem.of(items, model(kind, highest), budget);
    }

    /** The same objective, hidden from the solver. */
    public static Problem asBlackBox(Problem problem) {
        Instance instance = new Instance(problem);
        Items items = problem.items();
        int n = items.size();
        Items bare = Items.numbered(n)
                .min(column(n, items::min))
                .max(column(n, items::max))
                .cost(column(n, items::cost))
                .increment(column(n, items::increment))
                .build();
        return Problem.of(bare, Model.blackBox(instance::value), problem.budget());
    }

    private Items items(int n, double heightUnit) {
        Curve[] curve = new Curve[n];
        Arrays.setAll(curve, i -> curves.get(random.nextInt(curves.size())));
        double[] scale = column(n, i -> moneyUnit * random.nextDouble(0.3, 3));
        double[] max = column(n, i -> scale[i] * random.nextDouble(1.1, 4));
        double[] height = column(n, i -> heightUnit * random.nextDouble(0.3, 2));
        double[] shape = column(
                n,
                i -> curve[i] != Curve.POWER && sometimes() ? random.nextDouble(10, 200) : random.nextDouble(0.5, 4));
        Items.Builder items = Items.numbered(n)
                .curve(curve)
                .scale(scale)
                .max(max)
                .height(height)
                .shape(shape)
                .cost(column(n, i -> random.nextDouble(0.5, 2)))
                .min(column(n, i -> sometimes() ? max[i] * random.nextDouble(0.3) : 0))
                .offset(column(n, i -> sometimes() ? scale[i] * random.nextDouble(0.8) : 0))
                .increment(column(n, i -> sometimes() ? max[i] * random.nextDouble(0.02, 0.3) : 0));
        for (int item = 0; item < n; item++) {
            int i = item;
            if (curve[i] == Curve.TABLE) {
                int points = random.nextInt(1, 9);
                items.points(i, rising(points, 0), rising(points, 0.3));
            }
            if (sometimes()) {
                int draws = random.nextInt(2, 6);
                items.draws(
                        i,
                        column(draws, d -> height[i] * random.nextDouble(0.5, 1.5)),
                        column(draws, d -> scale[i] * random.nextDouble(0.5, 1.5)),
                        column(draws, d -> shape[i] * random.nextDouble(0.7, 1.3)));
            }
        }
        return items.build();
    }

    private double[] rising(int count, double flatChance) {
        double[] values =
                column(count, k -> random.nextDouble() < flatChance ? 0 : random.nextDouble(0.01, 6.0 / count));
        Arrays.parallelPrefix(values, Double::sum);
        return values;
    }

    private boolean sometimes() {
        return random.nextInt(5) == 0 && !plain;
    }

    private Model model(Model.Kind kind, double[] highest) {
        return switch (kind) {
            case SUM -> Model.sum();
            case COVERAGE -> Model.coverage(links(highest.length, i -> random.nextDouble(0.02, 0.9)));
            case REACH ->
                Model.reach(links(
                        highest.length, i -> (sometimes() ? 1 : random.nextDouble()) / Math.max(0.1, highest[i])));
            case CONCAVE ->
                Model.concave(
                        links(highest.length, i -> random.nextDouble()),
                        saturations.get(random.nextInt(saturations.size())));
            case FACILITY -> Model.facility(links(highest.length, i -> random.nextDouble()));
            case QUADRATIC -> quadratic(highest);
            case LOGDET -> {
                double[][] features = new double[highest.length][];
                int dimension = random.nextInt(1, 6);
                Arrays.setAll(features, i -> column(dimension, k -> random.nextDouble(-2, 2)));
                yield Model.logdet(features, random.nextDouble(0.1, 3));
            }
            case BLACK_BOX -> throw new IllegalArgumentException("use asBlackBox");
        };
    }

    private Links links(int n, IntToDoubleFunction weight) {
        int targets = n + 3;
        int[][] pairs = pairs(n, targets);
        return Links.of(
                pairs[0],
                pairs[1],
                column(pairs[0].length, k -> weight.applyAsDouble(pairs[0][k])),
                column(targets, t -> responseUnit * random.nextDouble(0.2, 2)));
    }

    private Model quadratic(double[] highest) {
        int n = highest.length;
        int[][] pairs = pairs(n, n);
        double[] drag = new double[n];
        for (int k = 0; k < pairs[0].length; k++) {
            drag[pairs[0][k]] += highest[pairs[1][k]];
            drag[pairs[1][k]] += highest[pairs[0][k]];
        }
        double[] weight = column(pairs[0].length, k -> {
            int i = pairs[0][k];
            int j = pairs[1][k];
            double sign = i == j && random.nextBoolean() ? 1 : -1;
            return sign * random.nextDouble(0.3, 1) / Math.max(0.1, Math.max(drag[i], drag[j]));
        });
        return Model.quadratic(Links.of(pairs[0], pairs[1], weight));
    }

    /** Items and targets of the links: most items have a few, and some have many. */
    private int[][] pairs(int n, int targets) {
        IntStream.Builder items = IntStream.builder();
        IntStream.Builder ends = IntStream.builder();
        for (int i = 0; i < n; i++) {
            int degree = random.nextInt(1, random.nextInt(12) == 0 ? 3 * targets : 8);
            for (int target : random.ints(degree, 0, targets).distinct().toArray()) {
                items.add(i);
                ends.add(target);
            }
        }
        return new int[][] {items.build().toArray(), ends.build().toArray()};
    }

    private static double[] column(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
