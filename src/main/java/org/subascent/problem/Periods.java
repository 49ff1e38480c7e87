package org.subascent.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Items that are bought over several periods, with carry-over. With x an item's amounts and h its curve:
 *
 * <pre>
 * stock[t] = x[t] + carryover * stock[t - 1]       value = the sum over items and periods of season[t] * h(stock[t])
 * </pre>
 *
 * <p>The items of its {@link #problem} are the amounts: one for each item in each period, at the place that {@link
 * #index} gives. Constraints, warm starts and results all count them so.
 *
 * <pre>{@code
 * Periods weeks = Periods.of(channels, 52).carryover(0.6, 0.2).build();
 * Result result = Solver.solve(weeks.problem(500_000));
 * double[] tv = weeks.amounts(0, result::x);
 * }</pre>
 */
public final class Periods implements Serializable {
    /** The most periods, and the longest tail: almost eleven years of days. */
    public static final int MOST = 4000;

    /** The most items times periods. */
    private static final int MOST_AMOUNTS = 100_000_000;

    private static final long serialVersionUID = 1L;

    private final Items items;
    private final String[] names;
    private final double[] season;
    private final double[] carryover;
    private final double[] stock;
    private final int tail;
    private final boolean steady;
    private final Calendar calendar;

    private Periods(Builder builder) {
        items = builder.items;
        names = builder.names;
        season = builder.season;
        carryover = builder.carryover;
        stock = builder.stock;
        tail = builder.tail;
        steady = builder.steady;
        calendar = builder.calendar.copy();
    }

    /** Starts on periods named 1, 2, 3 and so on. An item's min, max, increment and current hold in each. */
    public static Builder of(Items items, int count) {
        requireCount(items, count);
        return new Builder(
                items,
                IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toArray(String[]::new));
    }

    /** Starts on periods with these names, which must differ, in their order in time. */
    public static Builder of(Items items, String... names) {
        requireCount(items, names.length);
        Set<String> seen = new HashSet<>();
        for (int t = 0; t < names.length; t++) {
            if (names[t].isEmpty() || !seen.add(names[t])) {
                throw new InvalidProblemException(
                        "periods", t, "period", names[t].isEmpty() ? "is empty" : "'" + names[t] + "' is repeated");
            }
        }
        return new Builder(items, names.clone());
    }

    private static void requireCount(Items items, int count) {
        if (count < 1 || count > MOST) {
            throw new InvalidProblemException("there must be from 1 to " + MOST + " periods, but there are " + count);
        }
        if ((long) count * items.size() > MOST_AMOUNTS) {
            throw new InvalidProblemException(
                    items.size() + " items over " + count + " periods are more than " + MOST_AMOUNTS + " amounts");
        }
    }

    /** The problem of splitting this budget over all items and periods. */
    public Problem problem(double budget) {
        return Problem.of(amountsAsItems(), Model.sumOver(this), budget);
    }

    private Items amountsAsItems() {
        double[] min = new double[amountCount()];
        double[] max = new double[min.length];
        double[] cost = new double[min.length];
        Arrays.fill(max, Double.POSITIVE_INFINITY);
        for (int i = 0; i < items.size(); i++) {
            for (int t = 0; t < count(); t++) {
                int k = index(i, t);
                min[k] = Math.max(min[k], min(i, t));
                max[k] = Math.min(max[k], max(i, t));
                cost[k] += cost(i, t);
            }
        }
        int each = min.length / items.size();
        Items.Builder amounts = items.repeated(steady ? null : names)
                .min(min)
                .max(max)
                .cost(cost)
                .increment(IntStream.range(0, min.length)
                        .mapToDouble(k -> items.increment(k / each))
                        .toArray());
        items.current()
                .ifPresent(today -> amounts.current(IntStream.range(0, min.length)
                        .mapToDouble(k -> today[k / each])
                        .toArray()));
        return amounts.build();
    }

    /** The items as they were given, with their curves. */
    public Items items() {
        return items;
    }

    /** How many periods there are, without the tail. */
    public int count() {
        return names.length;
    }

    public String name(int period) {
        return names[period];
    }

    /** How many amounts a plan has: the items times the periods or, if it is {@link #steady}, the items. */
    int amountCount() {
        return items.size() * (steady ? 1 : count());
    }

    /** The place of an item's amount in a period among the problem's items. If it is steady, all periods share one. */
    public int index(int item, int period) {
        Objects.checkIndex(item, items.size());
        Objects.checkIndex(period, count());
        return steady ? item : item * count() + period;
    }

    /** The item that the amount at this {@link #index} belongs to. */
    public int itemAt(int index) {
        return steady ? index : index / count();
    }

    /** An item's amount in each period, in a plan such as {@code result::x}. */
    public double[] amounts(int item, IntToDoubleFunction plan) {
        return IntStream.range(0, count())
                .mapToDouble(t -> plan.applyAsDouble(index(item, t)))
                .toArray();
    }

    /** An item's stock in each period of such a plan, and then in each of the tail. */
    public double[] stocks(int item, IntToDoubleFunction plan) {
        double[] stocks = new double[count() + tail];
        double last = stock(item);
        for (int t = 0; t < stocks.length; t++) {
            last = (t < count() ? plan.applyAsDouble(index(item, t)) : 0) + carryover(item) * last;
            stocks[t] = last;
        }
        return stocks;
    }

    /** Starts on a constraint on what these items spend in these periods. */
    public Constraint.Builder constraint(String name, int[] someItems, int[] somePeriods) {
        Constraint.Builder builder = over(name, someItems, somePeriods);
        if (!steady || somePeriods.length == count()) {
            return builder;
        }
        return builder.partOfCost(Arrays.stream(someItems)
                .mapToDouble(i ->
                        Arrays.stream(somePeriods).mapToDouble(t -> cost(i, t)).sum())
                .toArray());
    }

    /**
     * Starts on a constraint on what these items use in these periods.
     *
     * @param use by one unit in one period: one value for each of the items, or one for all
     */
    public Constraint.Builder constraint(String name, int[] someItems, int[] somePeriods, double... use) {
        if (use.length != 1 && use.length != someItems.length) {
            throw new InvalidProblemException(
                    "constraint '" + name + "': use has " + use.length + " values for " + someItems.length + " items");
        }
        int amountsEach = steady ? 1 : somePeriods.length;
        int periodsEach = steady ? somePeriods.length : 1;
        return over(name, someItems, somePeriods)
                .use(IntStream.range(0, someItems.length * amountsEach)
                        .mapToDouble(k -> periodsEach * use[use.length == 1 ? 0 : k / amountsEach])
                        .toArray());
    }

    private Constraint.Builder over(String name, int[] someItems, int[] somePeriods) {
        if (Arrays.stream(somePeriods)
                        .filter(t -> t >= 0 && t < count())
                        .distinct()
                        .count()
                != somePeriods.length) {
            throw new InvalidProblemException("constraint '" + name + "': a period is repeated, or there is no such");
        }
        return Constraint.over(
                name,
                Arrays.stream(someItems)
                        .flatMap(i -> Arrays.stream(somePeriods)
                                .limit(steady ? 1 : MOST)
                                .map(t -> index(i, t)))
                        .toArray());
    }

    public double carryover(int item) {
        return carryover[carryover.length == 1 ? 0 : item];
    }

    /** The item's stock in the period before the first. */
    public double stock(int item) {
        return stock[stock.length == 1 ? 0 : item];
    }

    /** How many periods follow the last, with no spend and a season of 1. */
    public int tail() {
        return tail;
    }

    /** Whether each item takes the same amount in every period. */
    public boolean steady() {
        return steady;
    }

    /** The period may also be one of the tail. */
    public double season(int item, int period) {
        return period >= count()
                ? 1
                : calendar.get(Calendar.Column.SEASON, item, period, season[season.length == 1 ? 0 : period]);
    }

    public double cost(int item, int period) {
        return calendar.get(Calendar.Column.COST, item, period, items.cost(item));
    }

    public double min(int item, int period) {
        return calendar.get(Calendar.Column.MIN, item, period, items.min(item));
    }

    public double max(int item, int period) {
        return calendar.get(Calendar.Column.MAX, item, period, items.max(item));
    }

    /** Collects what periods add to items. */
    public static final class Builder {
        private final Items items;
        private final String[] names;
        private final Calendar calendar;
        private double[] season = {1};
        private double[] carryover = {0};
        private double[] stock = {0};
        private int tail;
        private boolean steady;

        private Builder(Items items, String[] names) {
            this.items = items;
            this.names = names;
            calendar = new Calendar(items.size(), names.length);
        }

        /** What multiplies every item's response: one value per period, or one for all. Default: 1. */
        public Builder season(double... values) {
            season = column("season", values, names.length, "periods");
            return this;
        }

        /** The share of its stock that an item keeps, below 1: one value per item, or one for all. Default: 0. */
        public Builder carryover(double... values) {
            carryover = column("carryover", values, items.size(), "items");
            for (int i = 0; i < carryover.length; i++) {
                if (carryover[i] >= 1) {
                    throw new InvalidProblemException(
                            "items", i, "carryover", "must be below 1, but is " + carryover[i]);
                }
            }
            return this;
        }

        /** The stock of the period before the first: one value per item, or one for all. Default: 0. */
        public Builder stock(double... values) {
            stock = column("stock", values, items.size(), "items");
            return this;
        }

        /** Counts what the stock still earns in this many periods after the last. Default: 0. */
        public Builder tail(int periods) {
            if (periods < 0 || periods > MOST) {
                throw new InvalidProblemException("tail must be from 0 to " + MOST + ", but is " + periods);
            }
            tail = periods;
            return this;
        }

        /** Asks for the same amount in every period. Default: false. */
        public Builder steady(boolean value) {
            steady = value;
            return this;
        }

        /** Overrides the period's season for one item. */
        public Builder seasonOf(int item, int period, double value) {
            calendar.set(Calendar.Column.SEASON, item, period, value);
            return this;
        }

        /** Overrides the item's cost in one period. */
        public Builder costOf(int item, int period, double value) {
            calendar.set(Calendar.Column.COST, item, period, value);
            return this;
        }

        /** Overrides the item's min in one period. */
        public Builder minOf(int item, int period, double value) {
            calendar.set(Calendar.Column.MIN, item, period, value);
            return this;
        }

        /** Overrides the item's max in one period. */
        public Builder maxOf(int item, int period, double value) {
            calendar.set(Calendar.Column.MAX, item, period, value);
            return this;
        }

        /**
         * Checks the periods and builds them.
         *
         * @throws InvalidProblemException naming the fault; one in the table {@code calendar} has its item as the row, and
         *     its period as the entry
         */
        public Periods build() {
            Periods periods = new Periods(this);
            Calendar.check(periods);
            return periods;
        }

        private static double[] column(String name, double[] values, int rows, String table) {
            if (values.length != 1 && values.length != rows) {
                throw new InvalidProblemException(name + " has " + values.length + " values for " + rows + " " + table);
            }
            double[] copy = values.clone();
            for (int row = 0; row < copy.length; row++) {
                Rules.requireAmount(copy[row], table, row, -1, name);
            }
            return copy;
        }
    }
}
