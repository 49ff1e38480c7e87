package org.subascent.bench.aparapi;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.subascent.aparapi.GainKernel;
import org.subascent.model.Instance;
import org.subascent.problem.Features;
import org.subascent.problem.Items;
import org.subascent.problem.Problem;

/** One kernel per model, for the generated problems: Hill curves without offsets, and square roots for concave. */
public final class AparapiGains {
    private AparapiGains() {}

    /** The same problem, with a kernel in place of its model and curves. */
    public static Problem restate(Instance builtIn) {
        Supplier<GainKernel> kernels = () -> switch (builtIn.problem().model().kind()) {
            case SUM -> new SumGain(builtIn);
            case COVERAGE -> new CoverageGain(builtIn);
            case REACH -> new ReachGain(builtIn);
            case CONCAVE -> new RootGain(builtIn);
            case FACILITY -> new FacilityGain(builtIn);
            case QUADRATIC -> new QuadraticGain(builtIn);
            case LOGDET -> new LogDetGain(builtIn);
            default -> throw new IllegalArgumentException("the problem has no built-in model");
        };
        Items items = Items.numbered(builtIn.size())
                .max(builtIn.box().high())
                .cost(IntStream.range(0, builtIn.size())
                        .mapToDouble(builtIn::cost)
                        .toArray())
                .build();
        return Problem.of(items, GainKernel.model(kernels), builtIn.budget());
    }

    static final class SumGain extends HillGain {
        SumGain(Instance builtIn) {
            super(builtIn);
        }

        @Override
        protected double gain(int item, double to) {
            return rise(item, to);
        }
    }

    /** A level is the value that a target has left. */
    static final class CoverageGain extends LinkGain {
        final double[] logOfMiss =
                Arrays.stream(weight).map(chance -> Math.log1p(-chance)).toArray();

        CoverageGain(Instance builtIn) {
            super(builtIn);
        }

        @Override
        protected double gain(int item, double to) {
            double rise = rise(item, to);
            double sum = 0;
            for (int link = firstLink[item]; link < firstLink[item + 1]; link++) {
                sum -= levels[target[link]] * Math.expm1(logOfMiss[link] * rise);
            }
            return sum;
        }
    }

    /** A level is the value that a target has left. */
    static final class ReachGain extends LinkGain {
        ReachGain(Instance builtIn) {
            super(builtIn);
        }

        @Override
        protected double gain(int item, double to) {
            double slope = 0;
            for (int link = firstLink[item]; link < firstLink[item + 1]; link++) {
                slope += levels[target[link]] * weight[link] / (1 - weight[link] * responses[item]);
            }
            return slope * rise(item, to);
        }
    }

    /** A level is a target's load. */
    static final class RootGain extends LinkGain {
        RootGain(Instance builtIn) {
            super(builtIn);
        }

        @Override
        protected double gain(int item, double to) {
            double rise = rise(item, to);
            double sum = 0;
            for (int link = firstLink[item]; link < firstLink[item + 1]; link++) {
                double load = levels[target[link]];
                sum += worth[target[link]] * (Math.sqrt(load + weight[link] * rise) - Math.sqrt(load));
            }
            return sum;
        }
    }

    /** A level is the best that any item offers a target. */
    static final class FacilityGain extends LinkGain {
        FacilityGain(Instance builtIn) {
            super(builtIn);
        }

        @Override
        protected double gain(int item, double to) {
            double response = responses[item] + rise(item, to);
            double sum = 0;
            for (int link = firstLink[item]; link < firstLink[item + 1]; link++) {
                sum += worth[target[link]] * Math.max(0.0, weight[link] * response - levels[target[link]]);
            }
            return sum;
        }
    }

    /** A level is the slope along an item. The generated problems have no diagonal. */
    static final class QuadraticGain extends HillGain {
        QuadraticGain(Instance builtIn) {
            super(builtIn);
        }

        @Override
        protected double gain(int item, double to) {
            return levels[item] * rise(item, to);
        }
    }

    /** The levels are a square matrix W, and {@code |W a|^2} is the leverage of an item's features a. */
    static final class LogDetGain extends HillGain {
        final int dimension;
        final double[] features;

        LogDetGain(Instance builtIn) {
            super(builtIn);
            Features given = builtIn.problem().model().features().orElseThrow();
            dimension = given.dimension();
            features = new double[builtIn.size() * dimension];
            Arrays.setAll(features, at -> given.get(at / dimension, at % dimension) / Math.sqrt(given.ridge()));
        }

        @Override
        protected double gain(int item, double to) {
            double leverage = 0;
            for (int row = 0; row < dimension; row++) {
                double dot = 0;
                for (int k = 0; k < dimension; k++) {
                    dot += levels[row * dimension + k] * features[item * dimension + k];
                }
                leverage += dot * dot;
            }
            return Math.log1p(leverage * rise(item, to));
        }
    }
}
