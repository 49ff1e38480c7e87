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
import org.subascent.ascent.SingleItem;
import org.subascent.backend.Grid;
import org.subascent.bound.Certificate;
import org.subascent.bound.Dual;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** The automatic algorithm: ascend, bound, improve, branch. Its effort is counted in operations, never in time. */
public final class Auto {
    /** Operations for each of the stages that could go on for ever, when there is no time limit. */
    static final long EFFORT = 60_000_000;

    /** Beyond this, keeping all items in exact order costs more than the rest of a solve. */
    private static final int MOST_ITEMS_TO_ORDER = 100_000;
    /** Beyond this, branching on overlapping items no longer moves the bound. */
    private static final int MOST_ITEMS_TO_BRANCH = 300;

    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final Improver improver;
    private double lastRatio;
    private @Nullable Branching branching;

    public Auto(Engine engine, Incumbent incumbent) {
        this.engine = engine;
        this.incumbent = incumbent;
        instance = engine.instance();
        improver = new Improver(engine, incumbent, new SplittableRandom(1));
    }

    /** Larger problems take longer steps: what that loses, the later stages win back more cheaply. */
    private double slack(int itemCount) {
        double most = instance.combiner().separable() ? 0.15 : 0.09;
        return Math.max(0.02, Math.min(most, 0.02 * Math.sqrt(itemCount / 5_000.0)));
    }

    /** Spends the lowest plan's budget with long steps, and offers that plan and the best single item. */
    public void ascend(Plan plan, double epsilon) {
        int[] items = IntStream.range(0, instance.size()).toArray();
        double mostOfOneItem = Double.POSITIVE_INFINITY;
        // All-or-nothing items have no long steps to gain from, so slack would only lose value.
        if (items.length <= MOST_ITEMS_TO_ORDER && Arrays.stream(items).allMatch(instance.curves()::isStaircase)) {
            CoordinateAscent.run(engine, plan, epsilon, incumbent);
        } else {
            Grid grid = new Grid(instance, epsilon, Math.max(0, plan.left()), items.length, slack(items.length));
            boolean rescans = !instance.combiner().separable();
            LongStepAscent.Outcome outcome =
                    LongStepAscent.run(engine, plan, items, rescans ? grid.remembering() : grid, incumbent::offer);
            lastRatio = outcome.lastRatio();
            mostOfOneItem = outcome.mostOfOneItem();
        }
        incumbent.offer(plan.amounts());
        // Among many items no single one comes near, and the pass over all their links is saved.
        if (2 * mostOfOneItem >= incumbent.value() - incumbent.lowestValue()) {
            incumbent.offer(SingleItem.best(engine, Plan.lowest(instance)));
        }
    }

    /** Proves a first bound. Where items do not interact, the relaxation's own plan is nearly the best. */
    public Certificate certify() {
        Certificate certificate = new Certificate(engine, incumbent, lastRatio);
        certificate.tighten(this::tryPicks);
        return certificate;
    }

    private void tryPicks(Dual dual) {
        if (instance.combiner().separable()) {
            incumbent.offer(instance.fit(dual.spread().mean()));
        }
    }

    /** Improves on the best plan and on these, and branches, with an effort that the problem's size sets. */
    public void improve(Certificate certificate, List<double[]> starts) {
        Dual dual = certificate.dual();
        if (!incumbent.isSettled()) {
            engine.reporter().report("improve", 0, 3);
            if (instance.combiner().separable()) {
                improver.polish(instance.fit(dual.picks()), dual, lastRatio);
            }
            improver.polish(incumbent.amounts(), dual, lastRatio);
            engine.reporter().report("improve", 1, 3);
            starts.forEach(start -> improver.polish(start, dual, lastRatio));
            if (instance.work() < EFFORT / 100) {
                improver.polish(instance.fit(dual.spread().mean()), dual, lastRatio);
            }
            engine.reporter().report("improve", 2, 3);
            solveAsKnapsack(dual, EFFORT);
            branch(dual, EFFORT);
            improver.annealBriefly(dual);
        }
        improver.finish();
    }

    /** Goes on until the gap is proven; only {@link Stopped} ends it sooner. */
    public void persist(Certificate certificate) {
        if (incumbent.isSettled()) {
            return;
        }
        Dual dual = certificate.dual();
        solveAsKnapsack(dual, Long.MAX_VALUE);
        boolean boundImproves = true;
        for (int round = 0; !incumbent.isSettled(); round++) {
            engine.workers().checkStop();
            if (boundImproves || round % 16 == 15) {
                double before = incumbent.bound();
                certificate.round(this::tryPicks);
                boundImproves = before - incumbent.bound() > 0.01 * (before - incumbent.value());
            }
            boolean branches = branch(dual, 2 * EFFORT);
            engine.reporter().report("improve", round, round + 1);
            improver.explore(dual, lastRatio, branches ? EFFORT / 20 : EFFORT / 4);
        }
        improver.finish();
    }

    private void solveAsKnapsack(Dual dual, long effort) {
        if (!incumbent.isSettled() && Knapsack.applies(instance)) {
            new Knapsack(engine, incumbent, dual.price()).run(effort);
        }
    }

    /** Says whether there is more branching to do. */
    private boolean branch(Dual root, long effort) {
        long splits = effort / Branching.workPerPart(instance) / 2;
        boolean helps = instance.combiner().separable() || instance.size() <= MOST_ITEMS_TO_BRANCH;
        if (incumbent.isSettled() || !helps || splits < 4) {
            return false;
        }
        Branching tree = branching == null ? new Branching(engine, incumbent, root) : branching;
        branching = tree;
        tree.run(splits);
        return tree.canGoOn();
    }
}
