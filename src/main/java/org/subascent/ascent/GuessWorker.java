package org.subascent.ascent;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Batch;
import org.subascent.model.Instance;
import org.subascent.model.Plan;

/** One thread's part in {@link Guesses}. Guesses with the same first item and level, a stem, share their start. */
final class GuessWorker {
    private static final int MOST_PER_LAUNCH = 64;
    private static final long MOST_WORK_PER_LAUNCH = 1 << 22;
    /** An amount found alone bounds one found beside another item only up to rounding. */
    private static final double NEARLY = 1 - 1e-6;

    private final Guesses guesses;
    private final Engine shared;
    private final Engine own;
    private final Instance instance;
    private final GuessBound rootBound;
    private final double epsilon;
    private final int perLaunch;
    private final List<Batch> openings = new ArrayList<>();
    private final long[] numbers = new long[MOST_PER_LAUNCH];
    private @Nullable Stem stem;

    /** The plan after the first raise; none if no guess of this stem can win. */
    private record Stem(long number, int item, @Nullable Plan plan, GuessBound bound) {}

    GuessWorker(Guesses guesses, Engine shared, GuessBound rootBound, double epsilon) {
        this.guesses = guesses;
        this.shared = shared;
        this.rootBound = rootBound;
        this.epsilon = epsilon;
        own = shared.alone();
        instance = shared.instance();
        perLaunch = shared.hasDevice()
                ? (int) Math.max(1, Math.min(MOST_PER_LAUNCH, MOST_WORK_PER_LAUNCH / instance.work()))
                : 1;
    }

    void run(long from, long to, Guesses.Finished finished) {
        long told = from;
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
            if (end == to) {
                ascend();
            }
            long reached = openings.isEmpty() ? end : numbers[0];
            if (reached > told) {
                finished.accept(told, reached);
                told = reached;
            }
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
                numbers[openings.size()] = guess;
                openings.add(CoordinateAscent.opening(plan, epsilon, item -> item != first && item != second));
                if (openings.size() == perLaunch) {
                    ascend();
                }
            }
            previous = x;
        }
    }

    /** Scans the waiting guesses' openings in one launch, then finishes each ascent. */
    private void ascend() {
        if (openings.isEmpty()) {
            return;
        }
        double tolerance = 0;
        if (shared.hasDevice()) {
            synchronized (shared.backend()) {
                shared.backend().scan(openings);
                tolerance = shared.backend().tolerance();
            }
        } else {
            own.host().scan(openings);
        }
        for (int k = 0; k < openings.size(); k++) {
            Plan plan = openings.get(k).plan;
            CoordinateAscent.finish(own, openings.get(k), tolerance);
            guesses.offer(new Guesses.Best(numbers[k], plan.value(), plan.amounts()));
        }
        openings.clear();
    }
}
