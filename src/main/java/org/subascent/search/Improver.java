package org.subascent.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.bound.Subgradient;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** Chooses where the local searches start, over which items they run, and for how long. */
final class Improver {

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final SplittableRandom random;

    Improver(Engine engine, Incumbent incumbent, SplittableRandom random) {
        this.random = random;
        this.engine = engine.quiet();
        this.incumbent = incumbent;
        instance = engine.instance();
    }

    /** Refills a plan, drops what no longer earns about this ratio (or the dual's price, if 0), and equalizes. */
    void polish(double[] start, CpuDual dual, double ratio) {
        if (!incumbent.isSettled()) {
            polish(
                    start,
                    Core.of(instance, dual, start, Tuning.CORE_BREADTH),
                    1.05 * (ratio > 0 ? ratio : dual.budgetPrice()));
        }
    }

    private Plan polish(double[] start, Core core, double leastReturn) {
        Plan best = new Plan(instance, start);
        Refill.run(engine, best, core.items());
        double value = best.value();
        if (value > incumbent.value()) {
            incumbent.offer(best.amounts());
        }
        long passes = Tuning.EFFORT / Math.max(1, core.work(instance));
        for (int round = 0; round < Math.max(1, Math.min(6, passes / 40)) && !incumbent.isSettled(); round++) {
            Plan plan = best.copy();
            DropAndRefill.run(engine, plan, core.items(), leastReturn);
            double reached = plan.value();
            if (reached <= value) {
                break;
            }
            value = reached;
            best = plan;
            incumbent.offer(best.amounts());
        }
        int rounds = (int) Math.max(2, Math.min(30, passes / 30));
        return incumbent.isSettled() ? best : equalize(best, core.items(), rounds, 0.01 * incumbent.margin());
    }

    private Plan equalize(Plan start, int[] items, int rounds, double negligible) {
        // An unused S-curve cannot be started by small moves.
        int[] movable = Arrays.stream(items)
                .filter(i -> start.x(i) > instance.low(i)
                        || instance.curves().concaveFrom(i) <= instance.low(i)
                        || instance.curves().kinks(i).length > 0)
                .toArray();
        Plan plan = new TrustRegion(engine, movable).run(start, rounds, negligible);
        Refill.run(engine, plan, items);
        incumbent.offer(plan.amounts());
        return plan;
    }

    /** A plan within the gap may still have amounts a percent off, which a planner would see. */
    void finish() {
        if (instance.work() <= Tuning.MOST_WORK_FOR_LAST_DIGITS && incumbent.value() < incumbent.bound()) {
            int[] items = IntStream.range(0, instance.size()).toArray();
            equalize(new Plan(instance, incumbent.amounts()), items, 30, 1e-11 * Math.abs(incumbent.value()));
        }
    }

    void annealBriefly(CpuDual dual) {
        if (!incumbent.isSettled()) {
            Core core = Core.of(instance, dual, incumbent.amounts(), Tuning.CORE_BREADTH);
            long size = core.items().length;
            anneal(incumbent.amounts(), core, Math.min(Tuning.EFFORT / 3, 2_000 * size * size), 0.2);
        }
    }

    /** Tries, differently each time, for a better plan: one try per thread, unless one is enough to keep all busy. */
    void explore(CpuDual root, double ratio, long effort) {
        if (instance.work() > effort / 10) {
            tryOnce(root, ratio, effort);
            return;
        }
        List<Improver> improvers = Stream.generate(() -> new Improver(engine.alone(), incumbent, random.split()))
                .limit(engine.workers().threads())
                .toList();
        engine.workers()
                .run(improvers.size(), 1, (worker, k, next) -> improvers.get(k).tryOnce(root, ratio, effort));
    }

    private void tryOnce(CpuDual root, double ratio, long effort) {
        if (incumbent.isSettled()) {
            return;
        }
        CpuDual guide = root;
        double[] start = incumbent.amounts();
        long steps = Math.min(Tuning.MOST_GUIDE_STEPS, effort / instance.work());
        if (steps >= Tuning.LEAST_GUIDE_STEPS && random.nextInt(4) > 0) {
            // A relaxation that can afford to cover everything ranks no items, so this one is given less money.
            double[] multipliers =
                    instance.outer().multipliersAt(instance.curves().responses(start), Workers.ALONE);
            guide = engine.host().dualOverCandidates(start, multipliers, root.budgetPrice());
            guide.scaleMoney(1 - 0.2 * Math.pow(random.nextDouble(), 2));
            Subgradient.tune(engine.inner(), guide, (int) steps, Double.NEGATIVE_INFINITY);
            start = random.nextBoolean() ? Repair.fit(instance, guide.wholePicks()) : start;
        }
        Core core = Core.of(instance, guide, start, random.nextDouble(2, 5));
        Plan plan = polish(start, core, random.nextDouble(0.9, 1.3) * (ratio > 0 ? ratio : guide.budgetPrice()));
        anneal(plan.amounts(), core, effort, Math.pow(0.02, random.nextDouble()));
    }

    private void anneal(double[] start, Core core, long effort, double heat) {
        // With only a few moves in reach, none would matter.
        if (!incumbent.isSettled() && effort > 50 * core.stepsPerScan(instance) * core.work(instance)) {
            double before = incumbent.value();
            new Annealing(engine, core, start, random).run(incumbent, effort, heat);
            if (incumbent.value() > before) {
                equalize(new Plan(instance, incumbent.amounts()), core.items(), 20, 0.01 * incumbent.margin());
            }
        }
    }
}
