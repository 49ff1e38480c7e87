package org.subascent.greedy;

import org.subascent.ascent.Iterate;
import org.subascent.backend.PrimalPasses;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.model.Ranking;

/** An iterate that can still give a good plan when its ascent is stopped. */
abstract class Greedy implements Iterate {
    final Engine engine;

    Greedy(Engine engine) {
        this.engine = engine;
    }

    @Override
    public final Instance instance() {
        return engine.instance();
    }

    /** The ratio at which the last step was taken, which is about the budget's price; 0 if none was. */
    abstract double lastRatio();

    abstract PrimalPasses.Steps lastSteps();

    /** The plan so far, with the rest of the budget spent on the steps last found, the best first, unevaluated. */
    final double[] completed() {
        Instance instance = instance();
        double[] x = solution().x().clone();
        PrimalPasses.Steps steps = lastSteps();
        double left = instance.budget() - instance.spend(x);
        int[] order = Ranking.rising(steps.ratio());
        for (int rank = order.length - 1; rank >= 0 && steps.ratio()[order[rank]] > 0; rank--) {
            int item = order[rank];
            double spend = instance.cost(item) * (steps.to()[item] - x[item]);
            if (spend > 0 && spend <= left) {
                x[item] = steps.to()[item];
                left -= spend;
            }
        }
        return x;
    }
}
