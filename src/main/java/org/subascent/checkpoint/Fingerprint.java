package org.subascent.checkpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.subascent.model.Figures;
import org.subascent.model.Instance;
import org.subascent.problem.Features;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;

/**
 * All but the slack that decides the answer of Coordinate-Ascent++: not names, today's plan, threads or the back end. What goes into
 * it, and in what order, is part of the file format. A new column must add nothing while it has its default.
 *
 * @param probes a black box's values at a few fixed plans, since its code cannot be compared
 */
public record Fingerprint(
        String items, String model, List<Double> probes, double budget, double epsilon, double gap, String warmStart) {
    private static final String NONE = "none";
    private static final int PROBES = 8;
    /** A black box may round otherwise on another machine. */
    private static final double PROBE_TOLERANCE = 1e-12;

    public static Fingerprint of(Instance instance, double epsilon, double gap, Optional<double[]> warmStart) {
        Problem problem = instance.problem();
        return new Fingerprint(
                digest(problem.items()),
                digest(problem.model(), instance.size()),
                instance.isBlackBox() ? probe(instance) : List.of(),
                problem.budget(),
                epsilon,
                gap,
                warmStart.map(Fingerprint::digest).orElse(NONE));
    }

    /** Why a checkpoint with this fingerprint does not serve a solve with that one. */
    Optional<String> mismatch(Fingerprint solve) {
        if (!items.equals(solve.items)) {
            return Optional.of("it is of another problem: the items differ");
        }
        if (!model.equals(solve.model)) {
            return Optional.of("it is of another problem: the model or its tables differ");
        }
        if (budget != solve.budget) {
            return madeWith("budget", budget, solve.budget);
        }
        if (!sameProbes(solve.probes)) {
            return Optional.of("it is of another problem: the objective's values differ");
        }
        if (epsilon != solve.epsilon) {
            return madeWith("epsilon", epsilon, solve.epsilon);
        }
        if (gap != solve.gap) {
            return madeWith("gap", gap, solve.gap);
        }
        return warmStart.equals(solve.warmStart)
                ? Optional.empty()
                : Optional.of("it was made with " + (warmStart.equals(NONE) ? "no" : "another") + " warm start");
    }

    static Optional<String> madeWith(String option, double then, double now) {
        boolean lookAlike = Figures.of(then).equals(Figures.of(now));
        return Optional.of("it was made with " + option + " "
                + (lookAlike ? then + ", not " + now : Figures.of(then) + ", not " + Figures.of(now)));
    }

    private boolean sameProbes(List<Double> others) {
        double largest = probes.stream().mapToDouble(Math::abs).max().orElse(0);
        boolean same = probes.size() == others.size();
        for (int k = 0; same && k < probes.size(); k++) {
            same = Math.abs(probes.get(k) - others.get(k)) <= PROBE_TOLERANCE * largest;
        }
        return same;
    }

    /** At plans from high in the items' ranges to ever lower, where an objective that saturates still varies. */
    private static List<Double> probe(Instance instance) {
        Random random = new Random(1); // Its sequence is fixed by Java's specification.
        List<Double> values = new ArrayList<>();
        for (int k = 0; k < PROBES; k++) {
            double[] x = new double[instance.size()];
            for (int i = 0; i < x.length; i++) {
                double share = random.nextDouble() / (1 << k);
                x[i] = instance.allowed(i, instance.low(i) + share * (instance.high(i) - instance.low(i)));
            }
            values.add(instance.value(x));
        }
        return List.copyOf(values);
    }

    private static String digest(double[] amounts) {
        Digest digest = new Digest();
        digest.add(amounts);
        return digest.finish();
    }

    private static String digest(Items items) {
        Digest digest = new Digest();
        for (int i = 0; i < items.size(); i++) {
            digest.add(items.curve(i).toString());
            digest.add(items.min(i), items.max(i), items.cost(i), items.increment(i));
            digest.add(items.height(i), items.scale(i), items.shape(i), items.offset(i));
            items.points(i).ifPresent(points -> {
                digest.add("points");
                digest.add(points.size());
                for (int k = 0; k < points.size(); k++) {
                    digest.add(points.x(k), points.y(k));
                }
            });
            items.draws(i).ifPresent(draws -> {
                digest.add("draws");
                digest.add(draws.size());
                for (int k = 0; k < draws.size(); k++) {
                    digest.add(draws.height(k), draws.scale(k), draws.shape(k));
                }
            });
        }
        return digest.finish();
    }

    private static String digest(Model model, int itemCount) {
        Digest digest = new Digest();
        digest.add(model.kind().toString());
        model.saturation().ifPresent(saturation -> digest.add(saturation.toString()));
        model.links().ifPresent(links -> add(digest, links, itemCount));
        model.features().ifPresent(features -> add(digest, features));
        return digest.finish();
    }

    private static void add(Digest digest, Links links, int itemCount) {
        for (int i = 0; i < itemCount; i++) {
            digest.add(links.start(i + 1) - links.start(i));
            for (int link = links.start(i); link < links.start(i + 1); link++) {
                digest.add(links.target(link), links.weight(link));
            }
        }
        for (int target = 0; target < links.targetCount(); target++) {
            digest.add(links.targetValue(target));
        }
    }

    private static void add(Digest digest, Features features) {
        digest.add(features.ridge(), features.dimension());
        for (int i = 0; i < features.itemCount(); i++) {
            for (int k = 0; k < features.dimension(); k++) {
                digest.add(features.get(i, k));
            }
        }
    }
}
