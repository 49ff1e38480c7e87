package org.subascent.search;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.subascent.ascent.Engine;
import org.subascent.ascent.Incumbent;
import org.subascent.backend.Menus;
import org.subascent.bound.Dual;
import org.subascent.bound.Split;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Relaxation;

/** Branch and bound on the items' ranges, the part with the highest bound first. It can be paused and resumed. */
final class Branching {
    private static final int TUNING_STEPS = 10;
    private static final int MOST_TUNED_ROUNDS = 2;
    private static final int MOST_ROUNDS = 16;
    /** Open parts may hold this many numbers. */
    private static final long MOST_STORED = 30_000_000;
    /** A plan this close to the best is worth equalizing. */
    private static final double PROMISING = 2e-3;

    /** A box that is yet to be split, and where its halves start their search. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(
            Box box, double bound, long number, Relaxation relaxation, double price, double[] near, Split split) {}

    private final Engine outer;
    private final Engine engine;
    private final Instance instance;
    private final Incumbent incumbent;
    private final int[] allItems;
    private final Equalizer equalizer;
    private final long mostOpen;
    private final PriorityQueue<Part> open = new PriorityQueue<>(
            Comparator.comparingDouble(Part::bound).reversed().thenComparingLong(Part::number));
    private double highestClosed = Double.NEGATIVE_INFINITY;
    private long parts;

    Branching(Engine engine, Incumbent incumbent, Dual root) {
        outer = engine;
        this.engine = engine.inner();
        this.incumbent = incumbent;
        instance = engine.instance();
        allItems = IntStream.range(0, instance.size()).toArray();
        equalizer = new Equalizer(this.engine, allItems);
        mostOpen = MOST_STORED / (root.relaxation().size() + 4L * instance.size() + 40);
        evaluate(instance.box(), incumbent.bound(), root.relaxation(), root.price(), incumbent.amounts());
        prove();
    }

    /** About how many operations one part takes. */
    static long workPerPart(Instance instance) {
        int sweeps = instance.combiner().separable() ? MOST_ROUNDS / 2 : MOST_TUNED_ROUNDS * (TUNING_STEPS + 2);
        return (long) Menus.SLOTS * sweeps * instance.work();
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
        Dual dual = new Dual(engine, box, relaxation.copy(), near, price);
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            dual.tune(TUNING_STEPS, incumbent.value());
            double excess = dual.estimate() - incumbent.value();
            double proof = dual.prove(Math.max(0.2 * incumbent.margin(), 0.03 * excess));
            bound = Math.min(bound, proof);
            if (closes(bound)) {
                return;
            }
            boolean converged = proof - dual.estimate() < 0.1 * (proof - incumbent.value());
            if (instance.combiner().separable() ? converged : round == MOST_TUNED_ROUNDS) {
                break;
            }
        }
        double[] mean = dual.spread().mean();
        tryPlan(mean);
        Optional<Split> split = Split.of(instance, box, dual.spread());
        if (split.isEmpty()) {
            incumbent.offer(box.low());
            highestClosed = Math.max(highestClosed, bound);
        } else {
            open.add(new Part(box, bound, parts++, dual.relaxation(), dual.price(), mean, split.get()));
        }
    }

    private boolean closes(double bound) {
        boolean closes = incumbent.settles(bound, incumbent.value());
        highestClosed = closes ? Math.max(highestClosed, bound) : highestClosed;
        return closes;
    }

    private void tryPlan(double[] x) {
        Plan plan = new Plan(instance, instance.fit(x));
        Refill.run(engine, plan, allItems);
        if (plan.value() >= incumbent.value() - PROMISING * Math.abs(incumbent.value())) {
            incumbent.offer(plan.amounts());
            // Near the best plan most parts lead back to it, so equalizing thins out as the tree grows.
            if (parts < 32 || parts % 16 == 0 || plan.value() >= incumbent.value()) {
                incumbent.offer(
                        equalizer.run(plan, 20, 0.01 * incumbent.margin()).amounts());
            }
        }
    }
}
