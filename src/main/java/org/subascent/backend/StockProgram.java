package org.subascent.backend;

/**
 * The dynamic program by which one item with carry-over answers prices. Its stocks are cut into cells, cell k from {@code
 * edges[k]} up to, but without, {@code edges[k + 1]}. In period t a stock s earns {@code season[t] * h(s) - slope[t] * s},
 * and the next stock is {@code carryover * s} plus an allowed amount. Each cell is credited with the most that any of its
 * stocks earns, and leads to every cell that any of them does. So no schedule beats the best path through the cells.
 *
 * @param edges rising, and one more than a power of two
 * @param responses at least h over each cell
 * @param cautious leads each cell only as high as its lowest stock gets. That proves nothing, but every threshold on
 *     the best path can then really be reached.
 * @param start the stock before the first period
 * @param points how many of a period's lowest amounts, {@code increment} apart, count one by one; all from the next one
 *     up count as allowed
 * @param low each period's least amount
 * @param high each period's most
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record StockProgram(
        double[] edges,
        double[] responses,
        boolean cautious,
        double carryover,
        double start,
        double increment,
        int points,
        double[] season,
        double[] slope,
        double[] low,
        double[] high) {
    /** The units in the last place by which a step's reach is widened, for the rounding of stocks and of multiples. */
    public static final int WIDENING = 64;

    /**
     * The best path.
     *
     * @param profit what the path is credited with
     * @param cells for each period, a cell that a real schedule can aim at to come close to that
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Path(double profit, int[] cells) {}

    /** The stock from which a cell's reach upwards is counted. */
    public double top(int cell) {
        return edges[cautious ? cell : cell + 1];
    }

    public int cells() {
        return responses.length;
    }

    public int horizon() {
        return season.length;
    }

    /** The cell of this stock, or the nearest. */
    public int cellOf(double stock) {
        int cell = 0;
        for (int half = cells() / 2; half > 0; half /= 2) {
            cell += edges[cell + half] <= stock ? half : 0;
        }
        return cell;
    }

    /** A period's amounts come in this many runs: the single points, and then all the rest. */
    public int runs(int period) {
        return points == 0 ? 1 : 1 + (int) Math.min(points, (high[period] - low[period]) / increment + 0.25);
    }

    /** The least amount of a run. */
    public double from(int period, int run) {
        return Math.min(high[period], low[period] + run * increment);
    }

    /** The most. */
    public double to(int period, int run) {
        return run < points ? from(period, run) : high[period];
    }

    /** The stock that a schedule takes in a cell, if it can reach those from one to another: the least, or else its max. */
    public double stockIn(int cell, double least, double most) {
        return edges[cell] <= least ? least : edges[cell + 1] > most ? most : edges[cell];
    }
}
