package org.subascent.problem;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weighted links from items to targets, and each target's value. Links are numbered item by item, in the order given,
 * so that item i has those from {@code start(i)} up to {@code start(i + 1)}.
 */
public final class Links implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] start;
    private final int[] target;
    private final double[] weight;
    // Null when every link kept its row.
    private final int @Nullable [] row;
    private final double[] targetValue;
    private final int repeatedRows;

    private Links(int[] start, int[] target, double[] weight, int @Nullable [] row, double[] values, int repeated) {
        this.start = start;
        this.target = target;
        this.weight = weight;
        this.row = row;
        this.targetValue = values;
        this.repeatedRows = repeated;
    }

    /** Links to targets of value 1; otherwise as {@link #of(int[], int[], double[], double[])}. */
    public static Links of(int[] item, int[] target, double[] weight) {
        double[] ones = new double[Math.max(0, Arrays.stream(target).max().orElse(-1) + 1)];
        Arrays.fill(ones, 1);
        return of(item, target, weight, ones);
    }

    /**
     * One link per row of the first three arrays; items and targets are numbered from 0. A row repeated exactly counts
     * once.
     *
     * @throws InvalidProblemException if a pair has two weights, or a number is out of range
     */
    public static Links of(int[] item, int[] target, double[] weight, double[] targetValue) {
        if (item.length != target.length || item.length != weight.length) {
            throw new InvalidProblemException("links need equally many items, targets and weights");
        }
        checkValues(targetValue);
        int itemCount = 0;
        for (int r = 0; r < item.length; r++) {
            checkRow(r, item[r], target[r], weight[r], targetValue.length);
            itemCount = Math.max(itemCount, item[r] + 1);
        }
        int[] start = new int[itemCount + 1];
        for (int owner : item) {
            start[owner + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] next = start.clone();
        int[] rows = new int[item.length];
        for (int r = 0; r < item.length; r++) {
            rows[next[item[r]]++] = r;
        }
        int size = dropRepeats(start, rows, target, weight, targetValue.length);
        int[] targets = new int[size];
        double[] weights = new double[size];
        boolean inOrder = true;
        for (int link = 0; link < size; link++) {
            targets[link] = target[rows[link]];
            weights[link] = weight[rows[link]];
            inOrder &= rows[link] == link;
        }
        return new Links(start, targets, weights, inOrder ? null : rows, targetValue.clone(), item.length - size);
    }

    /**
     * Links from compressed sparse rows: item i has the targets and weights from {@code start[i]} up to
     * {@code start[i + 1]}, in any order. So that large problems need no second copy, <b>the arrays are kept, and must
     * not be changed afterwards</b>.
     *
     * @throws InvalidProblemException if an item has a target twice, or a number is out of range
     */
    public static Links wrap(int[] start, int[] target, double[] weight, double[] targetValue) {
        if (target.length != weight.length) {
            throw new InvalidProblemException("links need equally many targets and weights");
        }
        checkStarts(start, target.length);
        checkValues(targetValue);
        boolean rising = true;
        for (int i = 0; i + 1 < start.length; i++) {
            for (int link = start[i]; link < start[i + 1]; link++) {
                checkRow(link, i, target[link], weight[link], targetValue.length);
                rising &= link == start[i] || target[link - 1] < target[link];
            }
        }
        if (!rising) {
            requireNoRepeats(start, target, targetValue.length);
        }
        return new Links(start, target, weight, null, targetValue, 0);
    }

    private static void checkStarts(int[] start, int size) {
        boolean valid = start.length > 0 && start[0] == 0 && start[start.length - 1] == size;
        for (int i = 1; valid && i < start.length; i++) {
            valid = start[i - 1] <= start[i];
        }
        if (!valid) {
            throw new InvalidProblemException(
                    "the links' starts must run from 0 to the number of links, " + size + ", and never fall");
        }
    }

    private static void requireNoRepeats(int[] start, int[] target, int targetCount) {
        int[] lastLink = new int[targetCount];
        Arrays.fill(lastLink, -1);
        for (int i = 0; i + 1 < start.length; i++) {
            for (int link = start[i]; link < start[i + 1]; link++) {
                if (lastLink[target[link]] >= start[i]) {
                    throw new InvalidProblemException(
                            "links", link, "target", "item " + i + " has the target " + target[link] + " twice");
                }
                lastLink[target[link]] = link;
            }
        }
    }

    private static void checkValues(double[] targetValue) {
        for (int t = 0; t < targetValue.length; t++) {
            Rules.requireAmount(targetValue[t], "targets", t, -1, "value");
        }
    }

    private static void checkRow(int row, int item, int target, double weight, int targetCount) {
        if (item < 0) {
            throw new InvalidProblemException("links", row, "item", "there is no item " + item);
        }
        if (target < 0 || target >= targetCount) {
            throw new InvalidProblemException("links", row, "target", "there is no target " + target);
        }
        if (!Double.isFinite(weight)) {
            throw new InvalidProblemException("links", row, "weight", "must be a finite number, but is " + weight);
        }
    }

    /** Compacts {@code rows} and {@code start} in place, and returns how many links are left. */
    private static int dropRepeats(int[] start, int[] rows, int[] target, double[] weight, int targetCount) {
        int[] lastLink = new int[targetCount];
        Arrays.fill(lastLink, -1);
        int size = 0;
        for (int i = 0; i + 1 < start.length; i++) {
            int from = start[i];
            start[i] = size;
            for (int k = from; k < start[i + 1]; k++) {
                int r = rows[k];
                int earlier = lastLink[target[r]];
                if (earlier < start[i]) {
                    lastLink[target[r]] = size;
                    rows[size++] = r;
                } else if (weight[rows[earlier]] != weight[r]) {
                    throw new InvalidProblemException(
                            "links",
                            r,
                            "weight",
                            "this item and target have two weights, " + weight[rows[earlier]] + " and " + weight[r]);
                }
            }
        }
        start[start.length - 1] = size;
        return size;
    }

    /** The number of links, repeats not counted. */
    public int size() {
        return target.length;
    }

    /** How many rows were dropped as exact repeats. */
    public int repeatedRows() {
        return repeatedRows;
    }

    public int targetCount() {
        return targetValue.length;
    }

    /** The item's first link; {@link #size()} past the last item that has any. */
    public int start(int item) {
        return start[Math.min(item, start.length - 1)];
    }

    public int target(int link) {
        return target[link];
    }

    public double weight(int link) {
        return weight[link];
    }

    /** The link's index in the arrays it was given in. */
    public int row(int link) {
        return row == null ? link : row[link];
    }

    public double targetValue(int target) {
        return targetValue[target];
    }
}
