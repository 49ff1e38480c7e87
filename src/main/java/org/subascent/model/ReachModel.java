package org.subascent.model;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;
import org.subascent.summary.Flat;
import org.subascent.summary.FlatLinks;
import org.subascent.summary.LinkFunction;

/** {@code sum v (1 - prod (1 - w z))}: a link brings {@code -ln(1 - w z)}. */
final class ReachModel extends HitModel {
    /** Stands in for the infinite load of a certain hit: what it leaves is far below rounding. */
    private static final double CERTAIN = 50;

    private static final double ROUNDING = 1e-12;

    ReachModel(Links links) {
        super(links);
    }

    @Override
    double load(int link, double z) {
        return loadOf(links.weight(link) * z);
    }

    static double loadOf(double chance) {
        return chance == 0 ? 0 : chance < 1 ? -Elementary.log1p(-chance) : CERTAIN;
    }

    @Override
    double gain(int item, double z, double change, double[] sums) {
        double slope = 0;
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            slope += slope(link, z, statisticIn(sums, links.target(link)));
        }
        return slope * change;
    }

    @Override
    void addGains(int firstLink, int count, double z, Candidates steps) {
        double slope = 0;
        for (int j = 0; j < count; j++) {
            slope += slope(firstLink + j, z, steps.load[j]);
        }
        for (int k = 0; k < steps.count; k++) {
            steps.gain[k] += slope * steps.rise[k];
        }
    }

    private double slope(int link, double z, double statistic) {
        double missed = 1 - links.weight(link) * z;
        return missed > 0 ? statistic * links.weight(link) / missed : 0;
    }

    @Override
    LinkFunction gainFunction() {
        return new Gain();
    }

    @Override
    public Relaxation relax(double[] multipliers, Workers workers) {
        return new ReachRelaxation(this, multipliers, workers);
    }

    @Override
    public void check(IntToDoubleFunction lowest, Supplier<double[]> highestResponses) {
        double[] highest = highestResponses.get();
        for (int i = 0; i < highest.length; i++) {
            for (int link = links.start(i), end = links.start(i + 1); link < end; link++) {
                if (links.weight(link) * highest[i] > 1 + ROUNDING) {
                    throw new InvalidProblemException(
                            "links",
                            links.row(link),
                            "weight",
                            "a reach probability must not pass 1, but the weight " + links.weight(link)
                                    + " times the item's highest response " + highest[i]
                                    + " does; lower the weight, or the item's height or max");
                }
            }
        }
    }

    @Override
    public double leastRetained(int item, double rise) {
        return 1;
    }

    @Override
    boolean isMultilinear() {
        return true;
    }

    /** A link gains its share of what the other items have left. */
    private static final class Gain implements LinkFunction {
        @Override
        public Shape shape() {
            return Shape.CONVEX;
        }

        @Override
        public void prepare(FlatLinks run) {
            TangentFunction.Exponential.missed(run, run.scratch);
            Flat.multiply(run.count, run.worth, run.scratch, run.worth);
            Flat.multiply(run.count, run.worth, run.near, run.origin);
        }

        @Override
        public void at(FlatLinks run, double[] load, double[] value, double[] slope) {
            Flat.multiply(run.count, run.worth, load, value);
            System.arraycopy(value, 0, slope, 0, run.count);
        }
    }
}
