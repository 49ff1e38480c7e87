package org.subascent.ascent;

import org.jspecify.annotations.Nullable;
import org.subascent.backend.Batch;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** One thread's part in {@link Guesses}. Guesses with the same first item and level, a stem, share their start. */
final class GuessWorker {

    /** An amount found alone bounds one found beside another item only up to rounding. */
    private static final double NEARLY = 1 - 1e-6;

    private final Guesses guesses;

    private final Engine own;
    private final Instance instance;
    private final GuessBound rootBound;
    private final double epsilon;

    private @Nullable Stem stem;

    /** The plan after the first raise; none if no guess of this stem can win. */
    private record Stem(long number, int item, @Nullable Plan plan, GuessBound bound) {}

    GuessWorker(Guesses guesses, Engine shared, GuessBound rootBound, double epsilon) {
        this.guesses = guesses;

        this.rootBound = rootBound;
        this.epsilon = epsilon;
        own = shared.alone();
        instance = shared.instance();
    }

    void run(long from, long to, Guesses.Finished finished) {

        int levels = guesses.levels();
        for (long guess = from; guess < to; ) {
            own.workers().checkStop();
            Stem current = stem(guess / guesses.perStem());
            Plan plan = current.plan();
            long end = Math.min(
                    to, plan == null ? (current.number() + 1) * guesses.perStem() : (guess / levels + 1) * levels);
            if (plan != null) {
                int other = (int) (guess % guesses.perStem() / levels);
                tryLevels(current, plan, other < current.item() ? other : other + 1, guess, end);
            }
            finished.accept(guess, end);
            guess = end;
        }
    }

    private Stem stem(long number) {
        Stem current = stem;
        if (current == null || current.number() != number) {
            int item = (int) (number / guesses.levels());
            int level = (int) (number % guesses.levels());
            double x = guesses.amountAlone(item, level);
            boolean repeat = level > 0 && x == guesses.amountAlone(item, level - 1);
            if (repeat || !guesses.couldWin(number * guesses.perStem(), rootBound.with(item, x))) {
                current = new Stem(number, item, null, rootBound);
            } else {
                Plan plan = guesses.lowestPlan();
                plan.move(item, x);
                current = new Stem(number, item, plan, rootBound.fix(own, item, x));
            }
            stem = current;
        }
        return current;
    }

    private void tryLevels(Stem current, Plan start, int second, long from, long to) {
        int first = current.item();
        boolean firstStaysPut = start.x(first) == instance.low(first);
        double mostGain = start.gain(second, start.farthest(second));
        double previous = Double.NaN;
        for (long guess = from; guess < to; guess++) {
            int level = (int) (guess % guesses.levels());
            double target = guesses.target(second, level);
            // With the first item unraised, the same plan comes from the guess with the two swapped.
            boolean mirrored = firstStaysPut && (target > 0 || second < first);
            double atLeast =
                    instance.low(second) + NEARLY * (guesses.amountAlone(second, level) - instance.low(second));
            if (mirrored
                    || (target > 0 && target > mostGain)
                    || !guesses.couldWin(guess, current.bound().withAtLeast(second, atLeast))) {
                return;
            }
            double x = Math.min(start.farthest(second), TargetSearch.leastReaching(start, second, target));
            if (x != previous && guesses.couldWin(guess, current.bound().with(second, x))) {
                Plan plan = start.copy();
                plan.move(second, x);
                Batch opening = CoordinateAscent.opening(plan, epsilon, item -> item != first && item != second);
                CoordinateAscent.finish(own, opening, own.host().bestSteps(opening));
                guesses.offer(new Guesses.Best(guess, plan.value(), plan.amounts()));
            }
            previous = x;
        }
    }
}
