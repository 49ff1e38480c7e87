package org.subascent.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.subascent.problem.InvalidProblemException.Place;

/** The points of one item's {@link Curve#TABLE} curve, in rising order of x and starting at x = 0. */
public final class Points implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] xs;
    private final double[] ys;

    Points(int item, double[] x, double[] y) {
        if (x.length != y.length || x.length == 0) {
            throw new InvalidProblemException("points", item, "x", "needs as many x as y, and at least one");
        }
        for (int j = 0; j < x.length; j++) {
            Rules.requireAmount(x[j], "points", item, j, "x");
            Rules.requireAmount(y[j], "points", item, j, "y");
        }
        List<Integer> order = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> x[j]))
                .toList();
        double[] sortedX = new double[x.length + 1];
        double[] sortedY = new double[x.length + 1];
        int size = x[order.get(0)] > 0 ? 1 : 0;
        for (int j : order) {
            if (size > 0 && x[j] == sortedX[size - 1]) {
                if (y[j] == sortedY[size - 1]) {
                    continue;
                }
                throw new InvalidProblemException(
                        new Place("points", item, j, "x"), "the curve has two different y at x = " + x[j]);
            }
            if (size > 0 && y[j] < sortedY[size - 1]) {
                throw new InvalidProblemException(
                        new Place("points", item, j, "y"),
                        "the curve falls from " + sortedY[size - 1] + " to " + y[j] + " at x = " + x[j]
                                + "; a response must never fall");
            }
            sortedX[size] = x[j];
            sortedY[size++] = y[j];
        }
        this.xs = Arrays.copyOf(sortedX, size);
        this.ys = Arrays.copyOf(sortedY, size);
    }

    public int size() {
        return xs.length;
    }

    public double x(int point) {
        return xs[point];
    }

    public double y(int point) {
        return ys[point];
    }
}
