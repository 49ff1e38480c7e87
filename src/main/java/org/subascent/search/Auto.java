package org.subascent.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.CoordinateAscent;
import org.subascent.ascent.Engine;
import org.subascent.ascent.Incumbent;
import org.subascent.ascent.LongStepAscent;
import org.subascent.backend.Grid;
import org.subascent.bound.Certificate;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** The automatic algorithm: ascend, bound, improve, branch. Its effort is counted in operations, never in time. */
public final class Auto {
    /** Operations for each of the stages that could go on for ever, when there is no time limit. */
    private static final long EFFORT = 60_000_000;
    /** Beyond this, branching on overlapping items no longer moves the bound. */
    private static final int MOST_ITEMS_TO_BRANCH = 300;

    /** Beyond this, keeping all items in exact order costs more than the rest of a solve. */
    private static final int MOST_ITEMS_TO_ORDER = 100_000;

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final int[] allItems;
    private final SplittableRandom random = new SplittableRandom(1);
    private double lastRatio;

    public Auto(Engine engine, Incumbent incumbent) {
        this.engine = engine;
        this.incumbent = incumbent;
        instance = engine.instance();
        allItems = IntStream.range(0, instance.size()).toArray();
    }

    /** Larger problems take longer steps: what that loses, the later stages win back more cheaply. */
    static double slack(int itemCount) {
        return Math.max(0.02, Math.min(0.12, 0.02 * Math.sqrt(itemCount / 10_000.0)));
    }

    /** Spends the plan's remaining budget with long steps. */
    public void ascend(Plan plan, double epsilon) {
        // All-or-nothing items have no long steps to gain from, so slack would only lose value.
        if (allItems.length <= MOST_ITEMS_TO_ORDER
                && Arrays.stream(allItems).allMatch(instance.curves()::isStaircase)) {
            CoordinateAscent.run(engine, plan, epsilon);
            return;
        }
        Grid grid = new Grid(instance, epsilon, Math.max(0, plan.left()), allItems.length, slack(allItems.length));
        boolean rescans = !instance.combiner().separable();
        lastRatio = LongStepAscent.run(engine, plan, allItems, rescans ? grid.remembering() : grid)
                .lastRatio();
    }

    /** Proves a first bound, and offers the plans that the relaxation suggests. */
    public Certificate certify() {
        Certificate certificate = new Certificate(engine, incumbent, lastRatio);
        certificate.tighten(this::tryPicks);
        return certificate;
    }

    private void tryPicks(double[] picks) {
        if (instance.combiner().separable()) {
            incumbent.offer(instance.fit(picks));
        }
    }

    /** Improves and branches with an effort that the problem's size sets. */
    public Search improve(Certificate certificate, List<double[]> starts) {
        Search search = new Search(certificate);
        search.first(starts);
        return search;
    }

    /** The stages after the bound, which keep their state so that a time limit can prolong them. */
    public final class Search {
        private final Certificate certificate;
        private @Nullable Branching branching;

        private Search(Certificate certificate) {
            this.certificate = certificate;
        }

        private void first(List<double[]> starts) {
            if (incumbent.isSettled()) {
                return;
            }
            engine.reporter().report("improve", 0, 3);
            Core core = core(3);
            polish(incumbent.amounts(), core);
            engine.reporter().report("improve", 1, 3);
            for (double[] start : starts) {
                polish(start, Core.of(instance, certificate.dual(), start, 3));
            }
            if (!incumbent.isSettled() && instance.work() < EFFORT / 100) {
                polish(instance.fit(certificate.dual().spread().mean()), core);
            }
            engine.reporter().report("improve", 2, 3);
            if (!incumbent.isSettled() && Knapsack.applies(instance)) {
                new Knapsack(engine, incumbent, certificate.dual().price()).run(EFFORT);
            }
            branch(EFFORT);
            anneal(Math.min(EFFORT / 3, 2_000L * core.items().length * core.items().length), 3, 0.2);
        }

        /** Goes on until the gap is proven; only {@link Stopped} ends it sooner. */
        public void persist() {
            if (!incumbent.isSettled() && Knapsack.applies(instance)) {
                new Knapsack(engine, incumbent, certificate.dual().price()).run(Long.MAX_VALUE);
            }
            boolean boundImproves = true;
            for (int round = 0; !incumbent.isSettled(); round++) {
                engine.workers().checkStop();
                if (boundImproves || round % 8 == 7) {
                    double before = incumbent.bound();
                    certificate.round(Auto.this::tryPicks);
                    boundImproves = before - incumbent.bound() > 0.01 * (before - incumbent.value());
                }
                boolean branched = branch(2 * EFFORT);
                engine.reporter().report("improve", round, round + 1);
                Core core = core(2 + 3 * random.nextDouble());
                double before = incumbent.value();
                double[] start =
                        round % 4 == 1 ? instance.fit(certificate.dual().picks()) : incumbent.amounts();
                if (!branched) {
                    retreat(new Plan(instance, start), core, 1 + 0.3 * random.nextDouble());
                }
                if (incumbent.value() == before) {
                    anneal(
                            branched ? EFFORT / 60 : EFFORT / 2,
                            2 + 3 * random.nextDouble(),
                            Math.pow(0.1, random.nextDouble()));
                }
            }
        }

        private Core core(double breadth) {
            return Core.of(instance, certificate.dual(), incumbent.amounts(), breadth);
        }

        /** Refills, drops what no longer pays, and equalizes. */
        private void polish(double[] start, Core core) {
            if (incumbent.isSettled()) {
                return;
            }
            Plan plan = new Plan(instance, start);
            Refill.run(engine.quiet(), plan, core.items());
            incumbent.offer(plan.amounts());
            if (!incumbent.isSettled()) {
                retreat(plan, core, 1.05);
            }
        }

        private void retreat(Plan start, Core core, double boldness) {
            long passes = EFFORT / Math.max(1, core.work(instance));
            double price = lastRatio > 0 ? lastRatio : certificate.dual().price();
            Plan best = start;
            double value = best.value();
            for (int round = 0; round < Math.max(1, Math.min(6, passes / 40)); round++) {
                Plan plan = best.copy();
                double ratio = Retreat.run(engine.quiet(), plan, core.items(), boldness * price);
                double reached = plan.value();
                if (reached <= value) {
                    break;
                }
                price = ratio > 0 ? ratio : price;
                value = reached;
                best = plan;
                incumbent.offer(best.amounts());
            }
            equalize(best, core, (int) Math.max(2, Math.min(40, passes / 20)));
        }

        private void equalize(Plan start, Core core, int rounds) {
            Plan plan = new Equalizer(engine, core.items()).run(start, rounds, 0.01 * incumbent.margin());
            Refill.run(engine.quiet(), plan, core.items());
            incumbent.offer(plan.amounts());
        }

        private void anneal(long effort, double breadth, double heat) {
            if (incumbent.isSettled()) {
                return;
            }
            Core core = core(breadth);
            // With only a few moves in reach, none would matter.
            if (effort > 50 * core.stepsPerScan(instance) * core.work(instance)) {
                double before = incumbent.value();
                new Annealing(engine, core, incumbent.amounts(), random).run(incumbent, effort, heat);
                if (incumbent.value() > before) {
                    equalize(new Plan(instance, incumbent.amounts()), core, 20);
                }
            }
        }

        /** Says whether there was any branching to do. */
        private boolean branch(long effort) {
            long splits = effort / Branching.workPerPart(instance) / 2;
            boolean helps = instance.combiner().separable() || instance.size() <= MOST_ITEMS_TO_BRANCH;
            if (incumbent.isSettled() || !helps || splits < 4) {
                return false;
            }
            Branching tree = branching == null ? new Branching(engine, incumbent, certificate.dual()) : branching;
            branching = tree;
            tree.run(splits);
            return tree.canGoOn();
        }
    }
}
