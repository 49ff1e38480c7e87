package org.subascent.ascent;

import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** The other half of the paper's Coordinate-Ascent+: everything on one item. */
public final class SingleItem {
    private SingleItem() {}

    /** What each item gains alone, raised from the plan to its highest. */
    static double[] gains(Engine engine, Plan lowest) {
        Instance instance = engine.instance();
        double[] gains = new double[instance.size()];
        engine.workers().run(gains.length, instance.grain(gains.length, instance.work()), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                gains[i] = lowest.gain(i, instance.high(i));
            }
        });
        engine.evaluations().add(gains.length);
        return gains;
    }

    /** The best plan that raises one item from the lowest plan. */
    public static double[] best(Engine engine, Plan lowest) {
        double[] gains = gains(engine, lowest);
        int best = 0;
        for (int i = 1; i < gains.length; i++) {
            best = gains[i] > gains[best] ? i : best;
        }
        double[] x = lowest.amounts().clone();
        x[best] = engine.instance().high(best);
        return x;
    }
}
