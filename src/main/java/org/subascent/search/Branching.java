package org.subascent.search;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.subascent.ascent.Engine;
import org.subascent.ascent.Incumbent;
import org.subascent.backend.DualPasses;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.bound.Split;
import org.subascent.bound.Subgradient;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Relaxation;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;

/** Branch and bound on the items' ranges, the part with the highest bound first. It can be paused and resumed. */
final class Branching {

    /** A box that is yet to be split, and where its halves start their search. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(
            Box box, double bound, long number, Relaxation relaxation, double price, double[] near, Split split) {}

    private final Engine outer;
    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final int[] allItems;
    private final TrustRegion trustRegion;
    private final long mostOpen;
    private final PriorityQueue<Part> open = new PriorityQueue<>(
            Comparator.comparingDouble(Part::bound).reversed().thenComparingLong(Part::number));
    private double highestClosed = Double.NEGATIVE_INFINITY;
    private long parts;

    Branching(Engine engine, Incumbent incumbent, CpuDual root) {
        outer = engine;
        this.engine = engine.inner();
        this.incumbent = incumbent;
        instance = engine.instance();
        allItems = IntStream.range(0, instance.size()).toArray();
        trustRegion = new TrustRegion(this.engine, allItems);
        mostOpen = Tuning.MOST_STORED_IN_NODES / (root.relaxation().size() + 4L * instance.size() + 40);
        evaluate(instance.box(), incumbent.bound(), root.relaxation(), root.budgetPrice(), incumbent.amounts());
        prove();
    }

    /** About how many operations one part takes. */
    static long workPerPart(Instance instance) {
        int passes = instance.outer().separable()
                ? Tuning.MOST_NODE_ROUNDS / 2
                : Tuning.TUNED_NODE_ROUNDS * (Tuning.NODE_STEPS + 2);
        return (long) DualPasses.CANDIDATES * passes * instance.work();
    }

    /** Whether there are parts left, and room to split them. */
    boolean canGoOn() {
        return !open.isEmpty() && open.size() < mostOpen;
    }

    void run(long splits) {
        for (long done = 0; done < splits && canGoOn() && !incumbent.isSettled(); done++) {
            split(open.remove());
            prove();
            outer.reporter().report("branch", done, splits);
        }
    }

    private void prove() {
        incumbent.prove(
                open.isEmpty()
                        ? highestClosed
                        : Math.max(highestClosed, open.element().bound()));
    }

    private void split(Part part) {
        if (closes(part.bound())) {
            return;
        }
        for (Box half : part.split().halves(instance, part.box())) {
            evaluate(half, part.bound(), part.relaxation(), part.price(), part.near());
        }
    }

    private void evaluate(Box box, double inherited, Relaxation relaxation, double price, double[] near) {
        double atHighest = instance.value(box.high());
        double bound = Math.min(inherited, atHighest + instance.valueRounding() * Math.abs(atHighest));
        if (atHighest > incumbent.value()) {
            incumbent.offer(box.high());
        }
        if (closes(bound)) {
            return;
        }
        CpuDual dual = new CpuDual(engine.host(), box, relaxation.copy(), near, price);
        for (int round = 1; round <= Tuning.MOST_NODE_ROUNDS; round++) {
            double estimate = Subgradient.tune(engine, dual, Tuning.NODE_STEPS, incumbent.value());
            double excess = estimate - incumbent.value();
            double proof = dual.prove(Math.max(0.2 * incumbent.margin(), 0.03 * excess));
            bound = Math.min(bound, proof);
            if (closes(bound)) {
                return;
            }
            boolean converged = proof - estimate < 0.1 * (proof - incumbent.value());
            if (instance.outer().separable() ? converged : round == Tuning.TUNED_NODE_ROUNDS) {
                break;
            }
        }
        double[] mean = dual.moments().means();
        tryPlan(mean);
        Optional<Split> split = Split.of(instance, box, dual.moments());
        if (split.isEmpty()) {
            incumbent.offer(box.low());
            highestClosed = Math.max(highestClosed, bound);
        } else {
            open.add(new Part(box, bound, parts++, dual.relaxation(), dual.budgetPrice(), mean, split.get()));
        }
    }

    private boolean closes(double bound) {
        boolean closes = incumbent.settles(bound, incumbent.value());
        highestClosed = closes ? Math.max(highestClosed, bound) : highestClosed;
        return closes;
    }

    private void tryPlan(double[] x) {
        Plan plan = new Plan(instance, Repair.fit(instance, x));
        Refill.run(engine, plan, allItems);
        if (plan.value() >= incumbent.value() - Tuning.PROMISING_PLAN * Math.abs(incumbent.value())) {
            incumbent.offer(plan.amounts());
            // Near the best plan most parts lead back to it, so equalizing thins out as the tree grows.
            if (parts < 32 || parts % 16 == 0 || plan.value() >= incumbent.value()) {
                incumbent.offer(
                        trustRegion.run(plan, 20, 0.01 * incumbent.margin()).amounts());
            }
        }
    }
}
