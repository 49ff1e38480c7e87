package org.subascent.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.bound.PrimalDual;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** Chooses where the local searches start, over which items they run, and for how long. */
final class Improver {
    /** About how many passes over the core it takes to equalize a search's result. */
    private static final long EQUALIZING_PASSES = 20;

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private int rounds;
    private int restarts;

    Improver(Engine engine, Incumbent incumbent, SplittableRandom random) {
        this.random = random;
        this.engine = engine.quiet();
        this.incumbent = incumbent;
        instance = engine.instance();
    }

    /**
     * Spends what a plan has left, replaces the items that earn less per unit of budget than about this ratio (or the
     * dual's price, if that is 0), and equalizes marginal returns.
     */
    void polish(double[] start, CpuDual dual, double ratio) {
        if (!incumbent.isSettled()) {
            polish(
                    start,
                    Core.of(instance, dual, start, Tuning.CORE_BREADTH, 0),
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
        // The rounds below take some tens of passes over the core each, and get as many as the effort pays for.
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
        int steps = (int) Math.max(2, Math.min(30, passes / 30));
        return incumbent.isSettled() ? best : equalize(best, core.items(), steps, 0.01 * incumbent.margin());
    }

    private Plan equalize(Plan start, int[] items, int steps, double negligible) {
        // An unused S-curve is flat at its start, so the small moves of a trust region would never raise it.
        int[] movable = Arrays.stream(items)
                .filter(i -> start.x(i) > instance.low(i)
                        || instance.curves().concaveFrom(i) <= instance.low(i)
                        || instance.curves().kinks(i).length > 0)
                .toArray();
        Plan plan = new TrustRegion(engine, movable).run(start, steps, negligible);
        Refill.run(engine, plan, items);
        incumbent.offer(plan.amounts());
        return plan;
    }

    /**
     * Equalizes a small problem's best plan to the last digits. The value is flat near its maximum, so a plan that proves
     * the gap may still have amounts that are a percent off.
     */
    void finish() {
        if (instance.work() <= Tuning.MOST_WORK_FOR_LAST_DIGITS && incumbent.value() < incumbent.bound()) {
            int[] items = IntStream.range(0, instance.size()).toArray();
            equalize(new Plan(instance, incumbent.amounts()), items, 30, 1e-11 * Math.abs(incumbent.value()));
        }
    }

    /** Runs rounds of tabu searches for a fixed effort. Searches that stall leave effort for a round from their result. */
    void searchBriefly(CpuDual dual) {
        long left = Tuning.SEARCH_EFFORT;
        double before = Double.NEGATIVE_INFINITY;
        while (!incumbent.isSettled() && incumbent.value() - before > 0.01 * incumbent.margin()) {
            before = incumbent.value();
            left -= searchSideBySide(dual, left);
        }
    }

    /**
     * Runs a few tabu searches from the best plan, and returns the effort that they took. None sees another's plans, which
     * are offered in order at the end, so the result does not depend on the threads.
     */
    private long searchSideBySide(CpuDual dual, long effort) {
        double[] start = incumbent.amounts();
        double value = incumbent.value();
        Core core = Core.of(instance, dual, start, Tuning.CORE_BREADTH, isAllOrNothing() ? widenedWork() : 0);
        int count = (int) Math.max(0, Math.min(Tuning.SEARCHES, effort / leastEffort(core)));
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(count).toList();
        @Nullable TabuSearch[] searches = new TabuSearch[count];
        long[] taken = new long[count];
        try {
            engine.workers().run(count, 1, (worker, k, next) -> {
                SplittableRandom own = randoms.get(k);
                TabuSearch search = new TabuSearch(engine, core, start, value, TabuSearch.Settings.draw(k, own), own);
                searches[k] = search;
                taken[k] = search.run(effort / count, incumbent);
            });
        } finally {
            Arrays.stream(searches).forEach(this::offerBest);
        }
        for (TabuSearch search : searches) {
            equalizeBest(search, core);
        }
        return Arrays.stream(taken).sum() + count * EQUALIZING_PASSES * core.work(instance);
    }

    /** Below this effort, a search would end after too few steps to repay setting it up. */
    private long leastEffort(Core core) {
        return instance.work() + leastPasses() * core.searchWork(instance) + EQUALIZING_PASSES * core.work(instance);
    }

    /** About the most work that a core may have, if all the searches are to be worth running. */
    private long widenedWork() {
        return Tuning.SEARCH_EFFORT / Tuning.SEARCHES / (leastPasses() + EQUALIZING_PASSES);
    }

    private long leastPasses() {
        // A black box's table has no index to set up.
        return isAllOrNothing() || instance.isBlackBox()
                ? Tuning.LEAST_SEARCH_PASSES
                : Tuning.LEAST_SEARCH_PASSES_WITH_AMOUNTS;
    }

    private boolean isAllOrNothing() {
        return IntStream.range(0, instance.size()).allMatch(instance.curves()::isStaircase);
    }

    private void offerBest(@Nullable TabuSearch search) {
        if (search != null && search.improved()) {
            incumbent.offer(search.best());
        }
    }

    private void equalizeBest(@Nullable TabuSearch search, Core core) {
        if (search != null && search.improved() && !incumbent.isSettled()) {
            equalize(new Plan(instance, search.best()), core.items(), 20, 0.01 * incumbent.margin());
        }
    }

    /**
     * One round of a search under a time limit: a restart on each thread, or a single one if its passes keep all threads
     * busy. Rounds last a multiple of this effort, by Luby's sequence, since some problems need many short searches and
     * others a long one.
     */
    void explore(CpuDual root, double ratio, long effort) {
        long stretched = effort * Math.min(Tuning.LONGEST_RESTART, luby(++rounds));
        if (instance.work() > effort / 10) {
            restart(root, ratio, effort, stretched, restarts++);
            return;
        }
        List<Improver> improvers = Stream.generate(() -> new Improver(engine.alone(), incumbent, random.split()))
                .limit(engine.workers().threads())
                .toList();
        int first = restarts;
        restarts += improvers.size();
        engine.workers()
                .run(
                        improvers.size(),
                        1,
                        (worker, k, next) -> improvers.get(k).restart(root, ratio, effort, stretched, first + k));
    }

    /** 1, 1, 2, 1, 1, 2, 4, 1, and so on, from round 1. */
    static int luby(int round) {
        int power = Integer.highestOneBit(round);
        return round == 2 * power - 1 ? power : luby(round - power + 1);
    }

    /** Polishes a start and searches from it, with a core and settings drawn at random. */
    private void restart(CpuDual root, double ratio, long effort, long searchEffort, int number) {
        if (incumbent.isSettled()) {
            return;
        }
        CpuDual guide = root;
        double[] start = incumbent.amounts();
        long steps = Math.min(Tuning.MOST_GUIDE_STEPS, effort / instance.work());
        // A black box's steps take far more calls than a search does.
        if (steps >= Tuning.LEAST_GUIDE_STEPS
                && !instance.isBlackBox()
                && random.nextDouble() < Tuning.GUIDED_RESTARTS) {
            // Where the relaxation can afford to cover every target, its price is 0 and all items rank alike. Tuned for
            // a smaller budget it tells them apart, and each budget gives another core and another start.
            double[] multipliers =
                    instance.outer().multipliersAt(instance.curves().responses(start), Workers.ALONE);
            guide = engine.host().dualOverCandidates(start, multipliers, root.budgetPrice());
            guide.scaleMoney(1 - 0.2 * Math.pow(random.nextDouble(), 2));
            PrimalDual.tune(engine.inner(), guide, (int) steps, Double.NEGATIVE_INFINITY);
            start = random.nextBoolean() ? Repair.fit(instance, guide.wholePicks()) : start;
        }
        long leastWork = (long) (widenedWork() * random.nextDouble(2));
        Core core = Core.of(instance, guide, start, random.nextDouble(2, 5), leastWork);
        Plan plan = polish(start, core, random.nextDouble(0.9, 1.3) * (ratio > 0 ? ratio : guide.budgetPrice()));
        if (!incumbent.isSettled() && searchEffort >= leastEffort(core)) {
            TabuSearch.Settings settings = TabuSearch.Settings.draw(number, random);
            TabuSearch search = new TabuSearch(engine, core, plan.amounts(), plan.value(), settings, random);
            try {
                search.run(searchEffort, incumbent);
            } finally {
                offerBest(search);
            }
            equalizeBest(search, core);
        }
    }
}
