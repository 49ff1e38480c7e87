package org.subascent.problem;

import java.util.Objects;

/** What makes a set of items valid. */
final class ItemRules {
    private static final String TABLE = "items";

    private ItemRules() {}

    static void check(Items items) {
        for (int i = 0; i < items.size(); i++) {
            checkNumbers(items, i);
            checkMax(items, i);
            checkCurve(items, i);
        }
        items.current().ifPresent(current -> {
            for (int i = 0; i < current.length; i++) {
                Rules.requireAmount(current[i], TABLE, i, -1, "current");
            }
        });
    }

    private static void checkNumbers(Items items, int i) {
        Rules.requireAmount(items.min(i), TABLE, i, -1, "min");
        Rules.requireAmount(items.cost(i), TABLE, i, -1, "cost");
        Rules.requireAmount(items.height(i), TABLE, i, -1, "height");
        Rules.requirePositive(items.scale(i), TABLE, i, -1, "scale");
        Rules.requirePositive(items.shape(i), TABLE, i, -1, "shape");
        Rules.requireAmount(items.offset(i), TABLE, i, -1, "offset");
        Rules.requireAmount(items.increment(i), TABLE, i, -1, "increment");
    }

    private static void checkMax(Items items, int i) {
        double max = items.max(i);
        if (max != Double.POSITIVE_INFINITY) {
            Rules.requireAmount(max, TABLE, i, -1, "max");
        } else if (items.cost(i) == 0) {
            throw new InvalidProblemException(TABLE, i, "cost", "is 0, so the item needs a max");
        }
        if (items.min(i) > max) {
            throw new InvalidProblemException(TABLE, i, "min", "min " + items.min(i) + " is above max " + max);
        }
    }

    private static void checkCurve(Items items, int i) {
        Curve curve = Objects.requireNonNull(items.curve(i), "curve");
        boolean hasPoints = items.points(i).isPresent();
        if (hasPoints != (curve == Curve.TABLE)) {
            String fault = hasPoints ? "has points, so its curve must be table, not " + curve : "has no points";
            throw new InvalidProblemException(TABLE, i, "curve", "'" + items.name(i) + "' " + fault);
        }
    }
}
