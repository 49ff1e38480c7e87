package org.subascent.guess;

import java.util.stream.IntStream;
import org.subascent.ascent.CoordinateAscentPlusPlus;

/** The guesses with numbers in a range. As the loops move on, it reports those behind them as finished. */
final class NumberedSlice implements CoordinateAscentPlusPlus.Slice {
    private final Numbering numbering;
    private final long from;
    private final long to;
    private final Guesses.Finished finished;
    private long reached;

    NumberedSlice(Numbering numbering, long from, long to, Guesses.Finished finished) {
        this.numbering = numbering;
        this.from = from;
        this.to = to;
        this.finished = finished;
        reached = from;
    }

    @Override
    public int[] firstItems() {
        return enter(0, numbering.items(), numbering.values() * numbering.perStart())
                .toArray();
    }

    @Override
    public int[] firstValues(int h1) {
        return enter(numbering.first(h1, 0), numbering.values(), numbering.perStart())
                .toArray();
    }

    @Override
    public int[] secondItems(int h1, int j1) {
        return enter(numbering.first(h1, j1), numbering.items() - 1, numbering.values())
                .map(other -> other < h1 ? other : other + 1)
                .toArray();
    }

    @Override
    public int[] secondValues(int h1, int j1, int h2) {
        return enter(numbering.number(new CoordinateAscentPlusPlus.Guess(h1, j1, h2, 0)), numbering.values(), 1)
                .toArray();
    }

    /** The turns in range of a loop that starts at guess {@code first}, and has {@code each} guesses in each turn. */
    private IntStream enter(long first, int turns, long each) {
        reach(first);
        return IntStream.range(
                (int) (Math.max(0, from - first) / each), (int) Math.min(turns, (to - first + each - 1) / each));
    }

    /** Reports the rest, once the loops have ended. */
    void finish() {
        reach(to);
    }

    private void reach(long guess) {
        if (guess > reached) {
            long before = reached;
            reached = guess;
            finished.accept(before, guess);
        }
    }
}
