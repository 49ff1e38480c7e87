package org.subascent.bench.aparapi;

import org.subascent.aparapi.GainKernel;
import org.subascent.model.Instance;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;

/**
 * A model over Hill curves. It takes its value and its levels from the built-in model, so only the gain is written
 * twice, and that only for a rise: a scan tries nothing else.
 */
abstract class HillGain extends GainKernel {
    final int[] firstDraw;
    final double[] height;
    final double[] scale;
    final double[] shape;

    /** Each item's response in the plan. */
    double[] responses = {};

    /** What the built-in model's state keeps about the plan. */
    double[] levels = {};

    private final Instance builtIn;

    HillGain(Instance builtIn) {
        this.builtIn = builtIn;
        Items items = builtIn.problem().items();
        firstDraw = new int[items.size() + 1];
        for (int item = 0; item < items.size(); item++) {
            firstDraw[item + 1] =
                    firstDraw[item] + items.draws(item).map(Draws::size).orElse(1);
        }
        height = new double[firstDraw[items.size()]];
        scale = new double[height.length];
        shape = new double[height.length];
        for (int item = 0; item < items.size(); item++) {
            Draws draws = items.draws(item).orElse(null);
            for (int at = firstDraw[item], draw = 0; at < firstDraw[item + 1]; at++, draw++) {
                height[at] = draws == null ? items.height(item) : draws.height(draw) / draws.size();
                scale[at] = draws == null ? items.scale(item) : draws.scale(draw);
                shape[at] = draws == null ? items.shape(item) : draws.shape(draw);
            }
        }
    }

    @Override
    protected double value(double[] amounts) {
        return builtIn.value(amounts);
    }

    @Override
    protected void prepare() {
        responses = builtIn.curves().responses(x);
        levels = builtIn.combiner().start(responses).levels();
    }

    /** How much the item's response rises if it moves there. */
    double rise(int item, double to) {
        double response = 0;
        for (int draw = firstDraw[item]; draw < firstDraw[item + 1]; draw++) {
            double odds = Math.pow(to / scale[draw], shape[draw]);
            response += height[draw] * odds / (1 + odds);
        }
        return response - responses[item];
    }
}
