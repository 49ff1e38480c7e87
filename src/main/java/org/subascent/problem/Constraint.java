package org.subascent.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps {@code sum use * x} over some items within a range, beside the budget. Immutable.
 *
 * <pre>{@code
 * Constraint north = Constraint.over("north", 0, 1, 4).max(110_000).build();
 * Constraint brand = Constraint.over("brand", 1, 2).minShare(0.3).build();
 * Constraint carbon = Constraint.over("carbon", 0, 2, 3).use(0.4, 1.5, 0.2).max(60_000).build();
 * }</pre>
 */
public final class Constraint implements Serializable {
    /** The share of a min or a max by which a plan may miss it. */
    public static final double TOLERANCE = 1e-9;

    private static final long serialVersionUID = 1L;
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final String name;
    private final int[] members;
    // Null for the members' costs; of length 1 if it holds for every member.
    private final double @Nullable [] use;
    private final boolean isSpend;
    private final double min;
    private final double max;
    private final double minShare;
    private final double maxShare;

    private Constraint(Builder builder) {
        name = builder.name;
        members = builder.members;
        use = builder.use;
        isSpend = builder.isSpend;
        min = builder.min;
        max = builder.max;
        minShare = builder.minShare;
        maxShare = builder.maxShare;
    }

    /** Starts on a constraint over these items, given by their indices, which must differ. */
    public static Builder over(String name, int... items) {
        return new Builder(name, items.clone());
    }

    /** Starts on a changed copy. */
    public Builder toBuilder() {
        Builder builder =
                new Builder(name, members).min(min).max(max).minShare(minShare).maxShare(maxShare);
        builder.use = use;
        builder.isSpend = isSpend;
        return builder;
    }

    public String name() {
        return name;
    }

    /** How many members it has. */
    public int size() {
        return members.length;
    }

    /** A member's index among the items. */
    public int item(int member) {
        return members[member];
    }

    /** Whether each member uses its cost, so that the sum is the members' spend. */
    public boolean isOnSpend() {
        return use == null;
    }

    /** How much one unit of a member uses. */
    public double use(int member, Items items) {
        int item = members[member];
        return use == null ? items.cost(item) : use[use.length == 1 ? 0 : member];
    }

    /** The min given as an amount; 0 for none. */
    public double min() {
        return min;
    }

    /** The max given as an amount; infinite for none. */
    public double max() {
        return max;
    }

    /** The min given as a share of the budget; 0 for none. */
    public double minShare() {
        return minShare;
    }

    /** The max given as a share of the budget; infinite for none. */
    public double maxShare() {
        return maxShare;
    }

    /** Whether a limit is a share of the budget. */
    public boolean hasShare() {
        return minShare > 0 || maxShare != NONE;
    }

    /** The least that the members must use at this budget: the higher of the amount and the share. */
    public double minAt(double budget) {
        return minShare == 0 ? min : Math.max(min, minShare * budget);
    }

    /** The most that the members may use at this budget: the lower of the amount and the share; infinite for none. */
    public double maxAt(double budget) {
        return maxShare == NONE ? max : Math.min(max, maxShare * budget);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Collects a constraint's use and limits. Where an amount and a share are both given, both hold. */
    public static final class Builder {
        private final String name;
        private final int[] members;
        private double @Nullable [] use;
        private boolean isSpend = true;
        private double min;
        private double max = NONE;
        private double minShare;
        private double maxShare = NONE;

        private Builder(String name, int[] members) {
            this.name = Objects.requireNonNull(name, "name");
            this.members = members;
        }

        /** How much one unit of each member uses, in the members' order, or one value for all. Default: its cost. */
        public Builder use(double... values) {
            use = values.clone();
            isSpend = false;
            return this;
        }

        /** A use that is still spend, and so may have a share of the budget as its limit. */
        Builder partOfCost(double[] values) {
            use = values;
            return this;
        }

        /** Default: 0. */
        public Builder min(double amount) {
            min = amount;
            return this;
        }

        /** Default: none, which is {@link Double#POSITIVE_INFINITY}. */
        public Builder max(double amount) {
            max = amount;
            return this;
        }

        /** The least spend as a share of the budget, from 0 to 1. It follows the budget when that changes. */
        public Builder minShare(double share) {
            minShare = share;
            return this;
        }

        /** The most spend as a share of the budget, from 0 to 1. It follows the budget when that changes. */
        public Builder maxShare(double share) {
            maxShare = share;
            return this;
        }

        /**
         * Checks the constraint and builds it. A min above the max is left to the solver, which reports it as it does
         * any other conflict.
         *
         * @throws InvalidProblemException naming the constraint and its fault
         */
        public Constraint build() {
            if (name.isEmpty()) {
                throw new InvalidProblemException("a constraint needs a name");
            }
            checkMembers();
            checkUse();
            require(Rules.isAmount(min), "min must be a finite number, 0 or more, but is " + min);
            require(max >= 0, "max must be 0 or more, but is " + max);
            require(minShare >= 0 && minShare <= 1, "min share must be from 0 to 1, but is " + minShare);
            require(
                    (maxShare >= 0 && maxShare <= 1) || maxShare == NONE,
                    "max share must be from 0 to 1, but is " + maxShare);
            require(
                    isSpend || (minShare == 0 && maxShare == NONE),
                    "a share of the budget limits spend, so it goes with no other use");
            return new Constraint(this);
        }

        private void checkMembers() {
            require(members.length > 0, "it has no items");
            int[] sorted = members.clone();
            Arrays.sort(sorted);
            require(sorted[0] >= 0, "there is no item " + sorted[0]);
            for (int k = 1; k < sorted.length; k++) {
                if (sorted[k] == sorted[k - 1]) {
                    throw fault("item " + sorted[k] + " is repeated");
                }
            }
        }

        private void checkUse() {
            if (use == null) {
                return;
            }
            require(
                    use.length == 1 || use.length == members.length,
                    "use has " + use.length + " values for " + members.length + " items");
            for (double each : use) {
                if (!Rules.isAmount(each)) {
                    throw fault("use must be a finite number, 0 or more, but is " + each);
                }
            }
        }

        private void require(boolean holds, String otherwise) {
            if (!holds) {
                throw fault(otherwise);
            }
        }

        private InvalidProblemException fault(String reason) {
            return new InvalidProblemException("constraint '" + name + "': " + reason);
        }
    }
}
