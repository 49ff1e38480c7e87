package org.subascent.bound;

import java.util.function.Consumer;
import org.subascent.ascent.Engine;
import org.subascent.ascent.GuessBound;
import org.subascent.ascent.Incumbent;
import org.subascent.backend.Menus;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Relaxation;

/** Proves a bound for the whole problem, and tightens it in rounds. */
public final class Certificate {
    /** Operations for one round of tuning. */
    private static final double ROUND_WORK = 6e7;

    /** How many numbers the parts of a bound for guesses may hold. */
    private static final long MOST_STORED = 4_000_000;

    private static final int LEAST_STEPS = 3;
    private static final int MOST_STEPS = 60;
    /** A round that closes less than this share of the gap is the last. */
    private static final double WORTHWHILE = 0.05;

    /** A large problem's few steps are doubled if they leave a gap this wide. */
    private static final double WIDE_GAP = 0.04;

    private final Engine engine;
    private final Incumbent incumbent;
    private final Dual dual;
    private final int steps;
    private double lastProof = Double.POSITIVE_INFINITY;
    private double lowestProof = Double.POSITIVE_INFINITY;

    /** Starts near the incumbent's plan; the price is a guess, or 0. */
    public Certificate(Engine engine, Incumbent incumbent, double price) {
        this.engine = engine;
        this.incumbent = incumbent;
        Instance instance = engine.instance();
        engine.reporter().report("bound", 0, 1);
        Relaxation relaxation = instance.combiner().relax(new Plan(instance, incumbent.amounts()).state());
        dual = new Dual(engine, instance.box(), relaxation, incumbent.amounts(), price);
        steps = (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, ROUND_WORK / Menus.SLOTS / instance.work()));
    }

    /**
     * Runs as many rounds as pay, and as the problem's size allows.
     *
     * @param onTuned may take a plan from the relaxation, before each proof
     */
    public void tighten(Consumer<Dual> onTuned) {
        Instance instance = engine.instance();
        int rounds = instance.combiner().separable()
                ? 40
                : (int) Math.min(8, 2 * ROUND_WORK / Menus.SLOTS / steps / instance.work());
        for (int round = 0; round < Math.max(1, rounds) && !incumbent.isSettled(); round++) {
            if (!round(onTuned)) {
                return;
            }
        }
    }

    /** Runs one round, and says whether another is likely to pay. */
    public boolean round(Consumer<Dual> onTuned) {
        dual.tune(steps, incumbent.value());
        if (steps < MOST_STEPS && dual.estimate() - incumbent.value() > WIDE_GAP * Math.abs(incumbent.value())) {
            dual.tune(steps, incumbent.value());
        }
        onTuned.accept(dual);
        if (incumbent.isSettled()) {
            return false;
        }
        double before = lowestProof;
        prove();
        double gap = lowestProof - incumbent.value();
        // The first proof brings each item's best amount into its menu, which the relaxation's plan has yet to use.
        return Double.isInfinite(before)
                || lastProof - dual.estimate() > 2 * WORTHWHILE * gap
                || (dual.isTunable() && before - lowestProof > WORTHWHILE * gap);
    }

    /** Proves a bound from the multipliers as they stand. */
    public void prove() {
        double tolerance = Math.max(0.3 * incumbent.margin(), 0.02 * (dual.estimate() - incumbent.value()));
        lastProof = dual.prove(tolerance);
        lowestProof = Math.min(lowestProof, lastProof);
        incumbent.prove(lastProof);
        engine.reporter().report("bound", 1, 1);
    }

    public Dual dual() {
        return dual;
    }

    /** The bound by which to skip guesses. The certificate must not be tightened while that is in use. */
    public GuessBound forGuesses() {
        prove();
        Instance instance = engine.instance();
        FixedItemBound root = new FixedItemBound(instance, dual, lastProof, incumbent.amounts());
        // Parts pay in proportion to the guesses that they can save, as far as memory allows.
        long n = instance.size();
        long parts = Math.min(
                Math.min(n * n / 8, 512), MOST_STORED / (dual.relaxation().size() + 30 * n));
        return parts < 2 || !Double.isFinite(lastProof)
                ? root
                : BranchedBound.of(engine, root, (int) parts, incumbent.value());
    }
}
