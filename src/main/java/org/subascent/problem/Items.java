package org.subascent.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the budget is split over: each item's name, range, cost and response curve. */
public final class Items implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int size;
    private final @Nullable Names names;
    /** If these are amounts of items in periods: the periods' names, and then {@link #names} are the items'. */
    private final String @Nullable [] periods;
    // A column of length 1 holds for every item.
    private final Curve[] curve;
    private final double[] min;
    private final double[] max;
    private final double[] cost;
    private final double[] height;
    private final double[] scale;
    private final double[] shape;
    private final double[] offset;
    private final double[] increment;
    private final double @Nullable [] current;
    private final Map<Integer, Points> points;
    private final Map<Integer, Draws> draws;

    private Items(Builder builder) {
        size = builder.size;
        names = builder.names;
        periods = builder.periods;
        curve = builder.curve;
        min = builder.min;
        max = builder.max;
        cost = builder.cost;
        height = builder.height;
        scale = builder.scale;
        shape = builder.shape;
        offset = builder.offset;
        increment = builder.increment;
        current = builder.current;
        points = new HashMap<>(builder.points);
        draws = new HashMap<>(builder.draws);
    }

    /** Starts on items with these names, which must differ. */
    public static Builder named(String... names) {
        return named(names.length, item -> names[item]);
    }

    /** The same for names that are asked for in order. Each is copied at once, so one buffer may serve for all. */
    public static Builder named(int count, IntFunction<? extends CharSequence> name) {
        return new Builder(count, new Names(Math.max(0, count), name));
    }

    /** Starts on items named 0, 1, 2 and so on. */
    public static Builder numbered(int count) {
        return new Builder(count, null);
    }

    /** Starts on a changed copy of these items. */
    public Builder toBuilder() {
        Builder builder = new Builder(size, names);
        builder.periods = periods;
        builder.curve = curve;
        builder.min = min;
        builder.max = max;
        builder.cost = cost;
        builder.height = height;
        builder.scale = scale;
        builder.shape = shape;
        builder.offset = offset;
        builder.increment = increment;
        builder.current = current;
        builder.points.putAll(points);
        builder.draws.putAll(draws);
        return builder;
    }

    /** Starts on plain items, named after each of these in each period or, without periods, just as these are. */
    Builder repeated(String @Nullable [] periodNames) {
        Builder builder = new Builder(size * (periodNames == null ? 1 : periodNames.length), names);
        builder.periods = periodNames;
        return builder;
    }

    public int size() {
        return size;
    }

    public String name(int item) {
        int own = Objects.checkIndex(item, size) / (periods == null ? 1 : periods.length);
        String name = names == null ? Integer.toString(own) : names.get(own);
        return periods == null ? name : name + " in period " + periods[item % periods.length];
    }

    public Curve curve(int item) {
        return curve[curve.length == size ? item : shared(item)];
    }

    public double min(int item) {
        return at(min, item);
    }

    /** Infinite if the item has no maximum. */
    public double max(int item) {
        return at(max, item);
    }

    public double cost(int item) {
        return at(cost, item);
    }

    public double height(int item) {
        return at(height, item);
    }

    public double scale(int item) {
        return at(scale, item);
    }

    public double shape(int item) {
        return at(shape, item);
    }

    public double offset(int item) {
        return at(offset, item);
    }

    /** 0 if the item may take any amount. */
    public double increment(int item) {
        return at(increment, item);
    }

    /** Today's plan, one amount per item, if it was given. */
    public Optional<double[]> current() {
        double[] given = current;
        return given == null
                ? Optional.empty()
                : Optional.of(
                        IntStream.range(0, size).mapToDouble(i -> at(given, i)).toArray());
    }

    public Optional<Points> points(int item) {
        return points.isEmpty() ? Optional.empty() : Optional.ofNullable(points.get(item));
    }

    public Optional<Draws> draws(int item) {
        return draws.isEmpty() ? Optional.empty() : Optional.ofNullable(draws.get(item));
    }

    private double at(double[] column, int item) {
        return column[column.length == size ? item : shared(item)];
    }

    /** Where a column that holds for every item has this one's value. */
    private int shared(int item) {
        Objects.checkIndex(item, size);
        return 0;
    }

    /** Collects the columns. Each takes one value per item, or a single value for all. */
    public static final class Builder {
        private final int size;
        private final @Nullable Names names;
        private String @Nullable [] periods;
        private Curve[] curve = {Curve.LINEAR};
        private double[] min = {0};
        private double[] max = {Double.POSITIVE_INFINITY};
        private double[] cost = {1};
        private double[] height = {1};
        private double[] scale = {1};
        private double[] shape = {1};
        private double[] offset = {0};
        private double[] increment = {0};
        private double @Nullable [] current;
        private final Map<Integer, Points> points = new HashMap<>();
        private final Map<Integer, Draws> draws = new HashMap<>();

        private Builder(int size, @Nullable Names names) {
            if (size < 1) {
                throw new InvalidProblemException("there are no items");
            }
            this.size = size;
            this.names = names;
        }

        /** Default: linear. */
        public Builder curve(Curve... values) {
            requireLength("curve", values.length);
            boolean alike = Arrays.equals(values, 1, values.length, values, 0, values.length - 1);
            curve = Arrays.copyOf(values, alike ? 1 : size);
            return this;
        }

        /** Default: 0. */
        public Builder min(double... values) {
            min = column("min", values);
            return this;
        }

        /** Default: none, which is {@link Double#POSITIVE_INFINITY}. */
        public Builder max(double... values) {
            max = column("max", values);
            return this;
        }

        /** The budget that one unit of the item takes. Default: 1. An item of cost 0 needs a max, and gets it. */
        public Builder cost(double... values) {
            cost = column("cost", values);
            return this;
        }

        /** Default: 1. */
        public Builder height(double... values) {
            height = column("height", values);
            return this;
        }

        /** Default: 1. */
        public Builder scale(double... values) {
            scale = column("scale", values);
            return this;
        }

        /** Default: 1. */
        public Builder shape(double... values) {
            shape = column("shape", values);
            return this;
        }

        /** Added to x before the curve applies, such as carry-over from earlier spend. Default: 0. */
        public Builder offset(double... values) {
            offset = column("offset", values);
            return this;
        }

        /** The item's amount must be a multiple of this. Default: 0, for any amount. */
        public Builder increment(double... values) {
            increment = column("increment", values);
            return this;
        }

        /** Today's plan, to start from and to compare with. */
        public Builder current(double... values) {
            current = column("current", values);
            return this;
        }

        /** The points of an item whose curve is {@link Curve#TABLE}, in any order. */
        public Builder points(int item, double[] x, double[] y) {
            points.put(Objects.checkIndex(item, size), new Points(item, x, y));
            return this;
        }

        /** Makes the item's curve the mean over these draws, in place of its own height, scale and shape. */
        public Builder draws(int item, double[] heights, double[] scales, double[] shapes) {
            draws.put(Objects.checkIndex(item, size), new Draws(item, heights, scales, shapes));
            return this;
        }

        /**
         * Checks the items and builds them.
         *
         * @throws InvalidProblemException naming the first item at fault
         */
        public Items build() {
            Items items = new Items(this);
            ItemRules.check(items);
            return items;
        }

        private double[] column(String name, double[] values) {
            requireLength(name, values.length);
            return values.clone();
        }

        private void requireLength(String name, int length) {
            if (length != 1 && length != size) {
                throw new InvalidProblemException(name + " has " + length + " values for " + size + " items");
            }
        }
    }
}
