package org.subascent.search;

import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** An ascent never takes a step back, though later steps may make early ones redundant. This drops those, and refills. */
final class DropAndRefill {
    private DropAndRefill() {}

    /** Drops each item that earns less than this per unit of budget, then refills. */
    static void run(Engine engine, Plan plan, int[] items, double leastReturn) {
        Instance instance = engine.instance();
        for (int i : items) {
            double spend = instance.cost(i) * (plan.x(i) - instance.low(i));
            if (spend > 0) {
                engine.workers().checkStop();
                if (-plan.gain(i, instance.low(i)) < leastReturn * spend) {
                    plan.move(i, instance.low(i));
                }
            }
        }
        engine.evaluations().add(items.length);
        Refill.run(engine, plan, items);
    }
}
