package org.subascent.schedule;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.subascent.model.Box;
import org.subascent.model.Constraints;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

/** The schedules found so far for each item, all within one box. Copies share the schedules. */
final class Pool {
    final Horizon horizon;
    final Constraints rows;
    final Box box;

    /** By item: the rows that any of its amounts uses, rising. */
    private final int[][] rowsOf;
    /** By item. The first is its lowest schedule, so that caps can always be met. The arrays are replaced, never changed. */
    private final Column[][] columns;

    /** Starts with each item's lowest schedule. */
    Pool(Horizon horizon, Constraints rows, Box box) {
        this(horizon, rows, box, new int[horizon.items][], new Column[horizon.items][]);
        for (int i = 0; i < horizon.items; i++) {
            rowsOf[i] = Arrays.stream(rows.row, rows.start[i * horizon.amounts], rows.start[(i + 1) * horizon.amounts])
                    .distinct()
                    .sorted()
                    .toArray();
            columns[i] = new Column[] {column(i, horizon.own(i, box.low()))};
        }
    }

    private Pool(Horizon horizon, Constraints rows, Box box, int[][] rowsOf, Column[][] columns) {
        this.horizon = horizon;
        this.rows = rows;
        this.box = box;
        this.rowsOf = rowsOf;
        this.columns = columns;
    }

    /** A copy for another box, with each schedule moved to its nearest there. */
    Pool within(Box other, Workers workers) {
        Pool moved = new Pool(horizon, rows, other, rowsOf, columns.clone());
        workers.run(horizon.items, grain(), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                int first = i * horizon.amounts;
                int end = first + horizon.amounts;
                if (!Arrays.equals(box.low(), first, end, other.low(), first, end)
                        || !Arrays.equals(box.high(), first, end, other.high(), first, end)) {
                    moved.columns[i] = new Column[] {column(i, horizon.own(i, other.low()))};
                    for (Column column : columns[i]) {
                        moved.add(i, column.amounts());
                    }
                }
            }
        });
        return moved;
    }

    /** How many items make a shard of a loop that evaluates their schedules. */
    int grain() {
        return horizon.instance.grain(horizon.items, 10 * horizon.instance.work() / horizon.amounts);
    }

    int[] rowsOf(int item) {
        return rowsOf[item];
    }

    Column[] of(int item) {
        return columns[item];
    }

    /** Adds the nearest allowed schedule in the box, unless it is there, and returns it. Threads may add to different items. */
    Column add(int item, double[] wanted) {
        Instance instance = horizon.instance;
        double[] amounts = new double[wanted.length];
        for (int t = 0, at = item * amounts.length; t < amounts.length; t++, at++) {
            amounts[t] = Math.max(box.low()[at], Math.min(box.high()[at], instance.allowed(at, wanted[t])));
        }
        for (Column known : columns[item]) {
            if (Arrays.equals(known.amounts(), amounts)) {
                return known;
            }
        }
        Column[] more = Arrays.copyOf(columns[item], columns[item].length + 1);
        more[more.length - 1] = column(item, amounts);
        columns[item] = more;
        return more[more.length - 1];
    }

    private Column column(int item, double[] amounts) {
        double[] use = new double[rowsOf[item].length];
        for (int t = 0, at = item * amounts.length; t < amounts.length; t++, at++) {
            for (int entry = rows.start[at]; entry < rows.start[at + 1]; entry++) {
                use[Arrays.binarySearch(rowsOf[item], rows.row[entry])] += rows.use[entry] * amounts[t];
            }
        }
        return new Column(amounts, horizon.value(item, amounts), use);
    }

    /** What a schedule of the item pays at these prices of the rows. */
    double charge(int item, Column column, double[] prices) {
        double charge = 0;
        for (int k = 0; k < rowsOf[item].length; k++) {
            charge += prices[rowsOf[item][k]] * column.use()[k];
        }
        return charge;
    }

    double profit(int item, Column column, double[] prices) {
        return column.value() - charge(item, column, prices);
    }

    /** Drops the item's least profitable schedules, down to a few more than a mix can need. */
    void thin(int item, double[] prices) {
        int most = rowsOf[item].length + 6;
        Column[] own = columns[item];
        if (own.length > most + most / 2) {
            Stream<Column> best = Arrays.stream(own, 1, own.length)
                    .sorted(Comparator.comparingDouble(column -> -profit(item, column, prices)))
                    .limit(most);
            columns[item] = Stream.concat(Stream.of(own[0]), best).toArray(Column[]::new);
        }
    }

    /** The columns as they stand. */
    Column[][] snapshot() {
        return columns.clone();
    }
}
