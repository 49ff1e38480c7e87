package org.subascent.ascent;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Plan;

/**
 * The paper's Coordinate-Ascent++. A guess names two items in order and, for each, a multiple of epsilon times what it
 * gains alone; each is raised just far enough to gain that, and Coordinate-Ascent spends the rest on the other items.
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
    private final double epsilon;
    private final double enough;
    private final GuessBound bound;
    private final int levels;
    private final Plan lowest;
    private final double[] gainAlone;
    /** For each item, once asked for: the amount at which it gains each level alone. */
    private final Map<Integer, double[]> amountsAlone = new ConcurrentHashMap<>();

    private final @Nullable GuessWorker[] workers;
    private final AtomicReference<Best> best;

    /** Prepares to improve on {@code start}; {@code enough} is the value that proves the gap asked for. */
    public Guesses(Engine engine, double epsilon, GuessBound bound, double enough, Best start) {
        this.engine = engine;
        this.epsilon = epsilon;
        this.bound = bound;
        this.enough = enough;
        levels = levels(epsilon);
        lowest = Plan.lowest(engine.instance());
        gainAlone = SingleItem.gains(engine, lowest);
        workers = new GuessWorker[engine.workers().threads()];
        best = new AtomicReference<>(start);
    }

    private static int levels(double epsilon) {
        return (int) (1 / epsilon + 1e-9) + 1;
    }

    /** How many guesses there are, or {@link Long#MAX_VALUE} if too many to number. */
    public static long count(int itemCount, double epsilon) {
        long perStem = (itemCount - 1L) * levels(epsilon);
        long stems = (long) itemCount * levels(epsilon);
        return (double) stems * perStem > 0x1p62 ? Long.MAX_VALUE : stems * perStem;
    }

    public long count() {
        return count(engine.instance().size(), epsilon);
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

    /** Runs the guesses from {@code from} up to {@code to} on all threads, and reports progress as {@code to} nears. */
    public void search(long from, long to) {
        Thread solving = Thread.currentThread();
        AtomicLong done = new AtomicLong(from);
        search(from, to, (first, end) -> {
            long now = done.addAndGet(end - first);
            if (solving.equals(Thread.currentThread())) {
                engine.reporter().report("guesses", now, count());
            }
        });
    }

    /** Runs the guesses from {@code from} up to {@code to} on all threads, or until the winner is decided. */
    public void search(long from, long to, Finished finished) {
        for (long start = from; start < to && !isDecidedBefore(start); ) {
            long first = start;
            // Blocks keep to stems, so that no two threads prepare the same one.
            long end = first % perStem() == 0 ? to : Math.min(to, (first / perStem() + 1) * perStem());
            long block = Math.max(1, Math.min(perStem(), (end - first) / (8L * workers.length)));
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
        new GuessWorker(this, engine, bound, epsilon).run(from, to, finished);
    }

    private GuessWorker worker(int number) {
        GuessWorker worker = workers[number];
        if (worker == null) {
            worker = new GuessWorker(this, engine, bound, epsilon);
            workers[number] = worker;
        }
        return worker;
    }

    int levels() {
        return levels;
    }

    /** How many guesses share their first item and level. */
    public long perStem() {
        return (engine.instance().size() - 1L) * levels;
    }

    Plan lowestPlan() {
        return lowest.copy();
    }

    /** The gain that a level stands for (the paper's set J, less the value so far). */
    double target(int item, int level) {
        return Math.min(1, epsilon * level) * gainAlone[item];
    }

    /** The least amount at which the item, raised alone, gains this level. */
    double amountAlone(int item, int level) {
        return amountsAlone
                .computeIfAbsent(item, key -> {
                    double[] amounts = new double[levels];
                    Arrays.setAll(amounts, each -> TargetSearch.leastReaching(lowest, item, target(item, each)));
                    return amounts;
                })[level];
    }
}
