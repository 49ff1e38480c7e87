package org.subascent.search;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.subascent.ascent.Engine;
import org.subascent.ascent.Incumbent;
import org.subascent.backend.Menus;
import org.subascent.bound.Dual;
import org.subascent.bound.Spread;
import org.subascent.curve.Curves;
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

    /** A box, to be split on {@code item} near {@code near[item]}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(
            Box box, double bound, long number, Relaxation relaxation, double price, double[] near, int item) {}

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
        int item = part.item();
        double low = part.box().low()[item];
        double high = part.box().high()[item];
        double at = Math.max(low + 0.1 * (high - low), Math.min(high - 0.1 * (high - low), part.near()[item]));
        double leftEnd = Math.max(low, instance.lattice().down(item, at));
        double rightStart =
                instance.lattice().increment(item) > 0 ? instance.lattice().next(item, leftEnd) : at;
        Curves curves = instance.curves();
        if (curves.isStaircase(item)) {
            // Amounts between thresholds are wasted, so the halves meet at one.
            double[] kinks = curves.kinks(item);
            int kink = Math.min(curves.kinkAbove(item, at), curves.kinkAbove(item, high) - 1);
            rightStart = instance.lattice().past(item, kinks[kink]);
            int below = curves.kinkAbove(item, Math.nextDown(kinks[kink])) - 1;
            leftEnd = below < 0 ? low : Math.max(low, instance.lattice().past(item, kinks[below]));
            leftEnd = leftEnd < rightStart
                    ? leftEnd
                    : Math.max(
                            low,
                            instance.lattice()
                                    .down(item, rightStart - instance.lattice().increment(item) / 2));
        }
        evaluateWithin(part, low, leftEnd);
        evaluateWithin(part, Math.min(rightStart, high), high);
    }

    private void evaluateWithin(Part parent, double low, double high) {
        instance.narrow(parent.box(), parent.item(), low, high)
                .ifPresent(box -> evaluate(box, parent.bound(), parent.relaxation(), parent.price(), parent.near()));
    }

    private void evaluate(Box box, double inherited, Relaxation relaxation, double price, double[] near) {
        double atHighest = instance.value(box.high());
        double bound = Math.min(inherited, atHighest + Instance.VALUE_ROUNDING * Math.abs(atHighest));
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
        int item = wavering(box, dual.spread());
        if (item < 0) {
            incumbent.offer(box.low());
            highestClosed = Math.max(highestClosed, bound);
        } else {
            open.add(new Part(box, bound, parts++, dual.relaxation(), dual.price(), mean, item));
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

    /** The item whose spend the relaxation is least sure of, or failing that a wide one; -1 if none can be split. */
    private int wavering(Box box, Spread spread) {
        int chosen = -1;
        double most = 0;
        for (int i = 0; i < instance.size(); i++) {
            double low = box.low()[i];
            double high = box.high()[i];
            boolean splits = instance.curves().isStaircase(i)
                    ? instance.curves().kinkAbove(i, high) > instance.curves().kinkAbove(i, low)
                    : high - low > 1e-12 * high;
            double inside = Math.min(spread.mean()[i] - low, high - spread.mean()[i]);
            double doubt = instance.cost(i) * (spread.deviation(i) + 0.1 * inside + 0.01 * (high - low));
            if (splits && doubt > most) {
                most = doubt;
                chosen = i;
            }
        }
        return chosen;
    }
}
