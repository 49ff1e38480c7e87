package org.subascent.checkpoint;

import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.testing.Overlap;

/** The problems of the sample checkpoints. They must never change. */
final class SampleProblems {
    private SampleProblems() {}

    static Items.Builder items() {
        return Items.numbered(5)
                .curve(Curve.HILL, Curve.LOGISTIC, Curve.TABLE, Curve.THRESHOLD, Curve.EXPONENTIAL)
                .min(0, 0, 0, 0, 0.1)
                .max(4, 5, 4, 3, 6)
                .cost(1, 1.2, 0.9, 1.1, 1)
                .height(2, 3, 1, 2.4, 3.1)
                .scale(1.5, 2.5, 1, 2.2, 3)
                .shape(6, 9, 1, 1, 5)
                .offset(0, 0.1, 0, 0, 0)
                .increment(0, 0, 0.25, 0, 0)
                .points(2, new double[] {1, 2, 4}, new double[] {0.1, 2, 2.2})
                .draws(0, new double[] {2, 2.2}, new double[] {1.4, 1.7}, new double[] {6, 7});
    }

    static Links links(double lastWeight, double lastValue) {
        return Links.of(
                new int[] {0, 0, 1, 1, 2, 3, 3, 4, 4},
                new int[] {0, 1, 1, 2, 0, 2, 3, 0, 3},
                new double[] {0.5, 0.4, 0.6, 0.3, 0.8, 0.5, 0.5, 0.4, lastWeight},
                new double[] {1, 2, 1.5, lastValue});
    }

    static Problem concave() {
        return Problem.of(items().build(), Model.concave(links(0.7, 1), Saturation.LOG), 6.1);
    }

    static Problem logdet(double lastFeature, double ridge) {
        double[][] features = {{1, 0}, {0.5, 1}, {1, -1}, {0, 1.2}, {1, lastFeature}};
        return Problem.of(items().build(), Model.logdet(features, ridge), 7.4);
    }

    static Problem named(String name) {
        return switch (name) {
            case "concave" -> concave();
            case "logdet" -> logdet(1, 2);
            default -> new Overlap().problem();
        };
    }
}
