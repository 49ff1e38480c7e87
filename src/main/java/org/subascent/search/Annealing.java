package org.subascent.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Ranking;
import org.subascent.runtime.IntList;

/**
 * Ruin and recreate over a core: force an item in and drop the weakest to pay for it, or drop a few at random, then
 * refill. A worse plan is accepted with a chance that falls as the run cools.
 */
final class Annealing {
    /** About what one item costs a scan, beside its links. */
    private static final int OVERHEAD = 12;

    private final Engine engine;
    private final Instance instance;
    private final Core core;
    private final SplittableRandom random;
    private final Plan plan;
    private final IntList used = new IntList();
    private long work;

    Annealing(Engine engine, Core core, double[] start, SplittableRandom random) {
        this.engine = engine.inner();
        this.core = core;
        this.random = random;
        instance = engine.instance();
        plan = new Plan(instance, start);
    }

    /** Runs for this much work, and offers the incumbent each best plan on the way. */
    void run(Incumbent incumbent, long effort, double heat) {
        int[] items = core.items();
        double[] before = new double[items.length];
        long stepsPerScan = core.stepsPerScan(instance);
        double price = random.nextDouble() * weakestWorth();
        double merit = plan.value() + price * plan.left();
        double perItem = Math.abs(merit) / Math.max(1, used.size());
        double hottest = heat * Math.min(0.1 * perItem, 0.4 * (incumbent.bound() - incumbent.value()));
        while (work < effort && !incumbent.isSettled()) {
            engine.workers().checkStop();
            Arrays.setAll(before, k -> plan.x(items[k]));
            listUsed();
            int[] allowed = random.nextInt(4) > 0 || used.size() == 0 ? forceOneIn() : dropSome();
            work += stepsPerScan * Refill.run(engine, plan, allowed)
                    + (long) OVERHEAD * items.length
                    + instance.size() / 16;
            double reached = plan.value();
            double temperature = hottest * (1 - 0.8 * work / effort);
            boolean fits = plan.left() >= -Instance.BUDGET_ROUNDING * instance.budget();
            if (fits && reached > incumbent.value()) {
                incumbent.offer(plan.amounts());
            }
            // Of two plans of equal value, the cheaper is the better start.
            double newMerit = reached + price * plan.left();
            if (fits && newMerit - merit >= temperature * Math.log(1 - random.nextDouble())) {
                merit = newMerit;
            } else {
                for (int k = 0; k < items.length; k++) {
                    plan.move(items[k], before[k]);
                }
            }
        }
    }

    private double weakestWorth() {
        listUsed();
        return Arrays.stream(used.toArray())
                .mapToDouble(this::worth)
                .filter(worth -> worth > 0)
                .min()
                .orElse(0);
    }

    private void listUsed() {
        used.clear();
        for (int i : core.items()) {
            if (plan.x(i) > instance.low(i)) {
                used.add(i);
            }
        }
    }

    private int[] forceOneIn() {
        int forced = core.items()[random.nextInt(core.items().length)];
        for (int again = 0; again < 3 && plan.x(forced) >= core.favourite()[forced]; again++) {
            forced = core.items()[random.nextInt(core.items().length)];
        }
        double x = plan.x(forced);
        double further = instance.allowed(forced, x + random.nextDouble() * (instance.high(forced) - x));
        plan.move(forced, x < core.favourite()[forced] ? core.favourite()[forced] : Math.max(x, further));
        double[] worth = new double[used.size()];
        Arrays.setAll(worth, k -> worth(used.get(k)) * (1 + 0.2 * random.nextDouble()));
        for (int k : Ranking.rising(worth)) {
            int i = used.get(k);
            double over = -plan.left() - Instance.BUDGET_ROUNDING * instance.budget();
            if (i == forced || (over <= 0 && worth(i) > 0)) {
                if (i != forced && worth[k] > 0) {
                    break;
                }
                continue;
            }
            boolean partly = over > 0 && !instance.curves().isStaircase(i) && random.nextBoolean();
            plan.move(i, partly ? instance.allowed(i, plan.x(i) + plan.left() / instance.cost(i)) : instance.low(i));
        }
        return core.items();
    }

    /** What the item earns per unit of budget. */
    private double worth(int item) {
        work += instance.work(item);
        engine.evaluations().increment();
        if (instance.isBlackBox()) {
            engine.workers().checkStop();
        }
        return -plan.gain(item, instance.low(item)) / (instance.cost(item) * (plan.x(item) - instance.low(item)));
    }

    /** Returns the items to refill with: not the first one dropped, which would often come straight back. */
    private int[] dropSome() {
        int barred = used.get(random.nextInt(used.size()));
        plan.move(barred, instance.low(barred));
        for (int more = random.nextInt(4); more > 0; more--) {
            int i = used.get(random.nextInt(used.size()));
            plan.move(i, instance.low(i));
        }
        return Arrays.stream(core.items()).filter(i -> i != barred).toArray();
    }
}
