package org.subascent.bench.aparapi;

import java.util.stream.IntStream;
import org.subascent.aparapi.GainKernel;
import org.subascent.model.Instance;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Problem;

/**
 * Coverage over Hill curves without offsets, as a user would write it. It takes its value from the
 * built-in model, so only the gain is written twice, and that only for a rise: a proposal tries nothing else.
 */
public final class CoverageGain extends GainKernel {
    final double[] height;
    final double[] scale;
    final double[] shape;
    final int[] firstLink;
    final int[] target;
    final double[] logOfMiss;

    /** Each item's response in the plan. */
    double[] responses = {};

    /** The value that each target has left. */
    double[] statistics = {};

    private final Instance builtIn;

    private CoverageGain(Instance builtIn) {
        this.builtIn = builtIn;
        Items items = builtIn.problem().items();
        height = IntStream.range(0, items.size()).mapToDouble(items::height).toArray();
        scale = IntStream.range(0, items.size()).mapToDouble(items::scale).toArray();
        shape = IntStream.range(0, items.size()).mapToDouble(items::shape).toArray();
        Links links = builtIn.problem().model().links().orElseThrow();
        firstLink = IntStream.rangeClosed(0, items.size()).map(links::start).toArray();
        target = IntStream.range(0, links.size()).map(links::target).toArray();
        logOfMiss = IntStream.range(0, links.size())
                .mapToDouble(link -> Math.log1p(-links.weight(link)))
                .toArray();
    }

    /** The same problem, with this kernel in place of its model and curves. */
    public static Problem restate(Instance builtIn) {
        Items items = Items.numbered(builtIn.size())
                .max(builtIn.box().high())
                .cost(IntStream.range(0, builtIn.size())
                        .mapToDouble(builtIn::cost)
                        .toArray())
                .build();
        return Problem.of(items, GainKernel.model(() -> new CoverageGain(builtIn)), builtIn.budget());
    }

    @Override
    protected double value(double[] amounts) {
        return builtIn.value(amounts);
    }

    @Override
    protected void prepare() {
        responses = builtIn.curves().responses(x);
        Links links = builtIn.problem().model().links().orElseThrow();
        statistics = IntStream.range(0, links.targetCount())
                .mapToDouble(links::targetValue)
                .toArray();
        for (int item = 0; item < responses.length; item++) {
            for (int link = firstLink[item]; responses[item] > 0 && link < firstLink[item + 1]; link++) {
                statistics[target[link]] *= Math.exp(logOfMiss[link] * responses[item]);
            }
        }
    }

    @Override
    protected double gain(int item, double to) {
        double odds = Math.pow(to / scale[item], shape[item]);
        double rise = height[item] * odds / (1 + odds) - responses[item];
        double sum = 0;
        for (int link = firstLink[item]; link < firstLink[item + 1]; link++) {
            sum -= statistics[target[link]] * Math.expm1(logOfMiss[link] * rise);
        }
        return sum;
    }
}
