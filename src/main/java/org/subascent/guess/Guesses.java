package org.subascent.guess;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Accuracy;
import org.subascent.ascent.CoordinateAscentPlusPlus;
import org.subascent.ascent.GuessValues;
import org.subascent.ascent.GuessedAscent;
import org.subascent.engine.Engine;
import org.subascent.greedy.Ascents;

/**
 * Runs {@link CoordinateAscentPlusPlus} in slices on threads, and keeps the winner.
 *
 * <p>Guesses are numbered, and any ranges of them may run in any order, on any threads or machines, with one answer:
 * the highest value wins, all values from {@code enough} up count as equal, and among equals the lowest number wins.
 */
public final class Guesses {
    /** The number of a plan that no guess made, such as that of Coordinate-Ascent+. It wins ties. */
    public static final long NO_GUESS = -1;

    /** A guess's plan. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Best(long guess, double value, double[] x) implements Serializable {}

    /** Hears, on the thread that ran them, of guesses whose plans {@link #best} has taken in. */
    @FunctionalInterface
    public interface Finished {
        void accept(long from, long to);
    }

    private final Engine engine;
    private final Accuracy accuracy;
    private final double enough;
    private final GuessBound bound;
    private final Numbering numbering;
    private final GuessValues values;
    private final GuessedAscent lowest;
    /** For each item, once asked for: the amount at which it gains each of its values alone. */
    private final Map<Integer, double[]> amountsAlone = new ConcurrentHashMap<>();

    private final @Nullable Worker[] workers;
    private final AtomicReference<Best> best;

    /** Prepares to improve on {@code start}; {@code enough} is the value that proves the gap asked for. */
    public Guesses(Engine engine, Accuracy accuracy, GuessBound bound, double enough, Best start) {
        this.engine = engine;
        this.accuracy = accuracy;
        this.bound = bound;
        this.enough = enough;
        numbering = Numbering.of(engine.instance(), accuracy.epsilon());
        values = new GuessValues(accuracy.epsilon(), engine.gainsAlone());
        lowest = new GuessedAscent(engine.instance());
        workers = new Worker[engine.workers().threads()];
        best = new AtomicReference<>(start);
    }

    public Numbering numbering() {
        return numbering;
    }

    public long count() {
        return numbering.count();
    }

    /** The value from which all guesses count as equal. */
    public double enough() {
        return enough;
    }

    /** The winner so far. It stands even if a search was stopped. */
    public Best best() {
        return Objects.requireNonNull(best.get());
    }

    /** Takes in a winner, such as that of a range run elsewhere. */
    public void offer(Best other) {
        best.accumulateAndGet(other, (old, offered) -> beats(offered.guess(), offered.value(), old) ? offered : old);
    }

    /** Whether a guess of this number and value would win. */
    boolean couldWin(long guess, double value) {
        return beats(guess, value, best());
    }

    private boolean beats(long guess, double value, Best other) {
        double mine = Math.min(value, enough);
        double theirs = Math.min(other.value(), enough);
        return mine > theirs || (mine == theirs && guess < other.guess());
    }

    /** Whether the winner so far beats every guess from this one on, whatever they are worth. */
    public boolean isDecidedBefore(long guess) {
        return !couldWin(guess, enough);
    }

    /** Runs the guesses from {@code from} up to {@code to} on all threads, or until the winner is decided. */
    public void search(long from, long to, Finished finished) {
        long perStart = numbering.perStart();
        for (long start = from; start < to && !isDecidedBefore(start); ) {
            long first = start;
            // A thread gets all guesses of one (h1, v1) if there are enough of those, since each needs its own bound.
            long end = first % perStart == 0 ? to : Math.min(to, (first / perStart + 1) * perStart);
            long block = Math.max(1, Math.min(perStart, (end - first) / (8L * workers.length)));
            int blocks = (int) Math.min(1 << 12, (end - first + block - 1) / block);
            engine.workers()
                    .run(
                            blocks,
                            1,
                            (worker, index, next) -> worker(worker)
                                    .run(first + index * block, Math.min(end, first + next * block), finished));
            start = Math.min(end, first + blocks * block);
        }
    }

    /** Runs a range in order on the calling thread. Several threads may do so at once. */
    public void searchAlone(long from, long to, Finished finished) {
        new Worker().run(from, to, finished);
    }

    private Worker worker(int number) {
        Worker worker = workers[number];
        if (worker == null) {
            worker = new Worker();
            workers[number] = worker;
        }
        return worker;
    }

    GuessValues values() {
        return values;
    }

    /** The least amount at which item h, raised alone, gains its j-th value. */
    double amountAlone(int h, int j) {
        return amountsAlone
                .computeIfAbsent(h, key -> {
                    double[] amounts = new double[numbering.values()];
                    Arrays.setAll(amounts, each -> lowest.leastAmount(h, values.get(h, each)));
                    return amounts;
                })[j];
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final Engine own = engine.alone();
        private final Pruning pruning = new Pruning(Guesses.this, own, bound);

        void run(long from, long to, Finished finished) {
            NumberedSlice slice = new NumberedSlice(numbering, from, to, finished);
            new CoordinateAscentPlusPlus(lowest, values, accuracy.epsilon())
                    .run(slice, pruning, Ascents.onHost(own, accuracy.slack()));
            slice.finish();
        }
    }
}
