package org.subascent.constrained;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.subascent.backend.Usage;
import org.subascent.model.Ranking;
import org.subascent.runtime.Tuning;

/**
 * Solves {@code (D + sum_j w_j a_j a_j') x = b} for a diagonal D and sparse vectors {@code a_j}, by preconditioned
 * conjugate gradients. The matrix is never formed, so memory and time follow the vectors' entries.
 *
 * <p>The preconditioner is an arrowhead matrix: a few wide rows are dense, and the narrow rows are diagonal among
 * themselves. It is the matrix itself if no vector has two narrow rows, and then one iteration is enough.
 */
public final class NormalEquations {
    /** A pivot that cancels to this share of its diagonal marks a row that the others imply. */
    private static final double LEAST_PIVOT = 1e-15;

    /** Each vector's weight, for the caller to fill in. */
    public final double[] weights;

    private final int[] start;
    private final int[] row;
    private final double[] use;
    private final int rows;
    private final int wide;
    /** Each row's place among the wide ones, which keep their order; -1 for a narrow one. */
    private final int[] place;

    private long work;
    private double[] diagonal = {};
    // By narrow row.
    private final double[] pivot;
    private final double[] border;
    /** The Cholesky factor of the wide rows' Schur complement. */
    private final double[] factor;

    /** Each vector's entries must be in the order of their rows. */
    public NormalEquations(Usage vectors) {
        start = vectors.start();
        row = vectors.constraint();
        use = vectors.use();
        rows = vectors.constraintCount();
        weights = new double[start.length - 1];
        place = new int[rows];
        wide = chooseWideRows();
        pivot = new double[rows];
        border = new double[rows * wide];
        factor = new double[wide * wide];
    }

    /** The longest rows, as far as they share a vector with another that is not yet wide. */
    private int chooseWideRows() {
        double[] length = new double[rows];
        for (int entry = 0; entry < start[weights.length]; entry++) {
            length[row[entry]]++;
        }
        int[] order = Ranking.rising(length);
        int[] rank = new int[rows];
        for (int k = 0; k < rows; k++) {
            rank[order[k]] = k;
        }
        boolean[] crosses = new boolean[rows];
        for (int j = 0; j < weights.length; j++) {
            int shortest = rows;
            for (int entry = start[j]; entry < start[j + 1]; entry++) {
                shortest = Math.min(shortest, rank[row[entry]]);
            }
            for (int entry = start[j]; entry < start[j + 1]; entry++) {
                crosses[row[entry]] |= rank[row[entry]] > shortest;
            }
        }
        // Where too many rows cross for the arrowhead to be exact, a short one does not repay its dense border.
        boolean exact = IntStream.range(0, rows).filter(k -> crosses[k]).count() <= Tuning.MOST_DENSE_ROWS;
        Arrays.fill(place, -1);
        for (int k = rows - 1, left = Tuning.MOST_DENSE_ROWS; k >= 0 && left > 0; k--) {
            if (crosses[order[k]] && (exact || 8 * length[order[k]] >= rows)) {
                place[order[k]] = 0;
                left--;
            }
        }
        int count = 0;
        for (int k = 0; k < rows; k++) {
            place[k] = place[k] < 0 ? -1 : count++;
        }
        return count;
    }

    /** The root of each row's diagonal entry in the sum over the vectors. */
    double[] deviations() {
        double[] squares = new double[rows];
        for (int j = 0; j < weights.length; j++) {
            for (int entry = start[j]; entry < start[j + 1]; entry++) {
                squares[row[entry]] += weights[j] * use[entry] * use[entry];
            }
        }
        Arrays.setAll(squares, k -> Math.sqrt(squares[k]));
        return squares;
    }

    /** Factors the preconditioner for the present weights. A row whose diagonal is infinite keeps x at 0. */
    void factor(double[] newDiagonal) {
        diagonal = newDiagonal;
        Arrays.fill(border, 0);
        Arrays.fill(factor, 0);
        System.arraycopy(diagonal, 0, pivot, 0, rows);
        int[] places = new int[wide];
        double[] uses = new double[wide];
        for (int j = 0; j < weights.length; j++) {
            addVector(j, places, uses);
        }
        double[] scale = new double[wide];
        for (int k = 0; k < rows; k++) {
            if (place[k] >= 0) {
                factor[place[k] * (wide + 1)] += diagonal[k];
                scale[place[k]] = factor[place[k] * (wide + 1)];
            }
        }
        for (int k = 0; k < rows; k++) {
            if (place[k] < 0) {
                eliminate(k);
            }
        }
        decompose(scale);
    }

    private void addVector(int j, int[] places, double[] uses) {
        int count = 0;
        for (int entry = start[j]; entry < start[j + 1]; entry++) {
            if (place[row[entry]] >= 0) {
                places[count] = place[row[entry]];
                uses[count++] = use[entry];
            }
        }
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                factor[places[a] * wide + places[b]] += weights[j] * uses[a] * uses[b];
            }
        }
        // Counting each narrow entry this many times makes up for the products of two, and keeps the whole definite.
        int narrow = start[j + 1] - start[j] - count;
        for (int entry = start[j]; entry < start[j + 1]; entry++) {
            if (place[row[entry]] < 0) {
                double weighted = weights[j] * use[entry];
                pivot[row[entry]] += narrow * weighted * use[entry];
                for (int a = 0; a < count; a++) {
                    border[row[entry] * wide + places[a]] += weighted * uses[a];
                }
            }
        }
    }

    private void eliminate(int k) {
        for (int a = 0; a < wide; a++) {
            double ratio = border[k * wide + a] / pivot[k];
            for (int b = 0; ratio != 0 && b <= a; b++) {
                factor[a * wide + b] -= ratio * border[k * wide + b];
            }
        }
    }

    /** A library's Cholesky would give up on the implied rows that nested groups bring. */
    private void decompose(double[] scale) {
        for (int a = 0; a < wide; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = factor[a * wide + b];
                for (int c = 0; c < b; c++) {
                    sum -= factor[a * wide + c] * factor[b * wide + c];
                }
                factor[a * wide + b] =
                        b < a ? sum / factor[b * wide + b] : Math.sqrt(Math.max(sum, LEAST_PIVOT * scale[a]));
            }
        }
    }

    /** Solves until the residual has fallen to this share, or the iterations run out. */
    double[] solve(double[] b, double accuracy) {
        double[] x = new double[rows];
        double[] residual = b.clone();
        double[] direction = precondition(residual);
        double size = dot(residual, direction);
        double enough = accuracy * accuracy * size;
        for (int iteration = 0; iteration < Tuning.MOST_CONJUGATE_GRADIENTS && size > enough; iteration++) {
            work += iteration < 2 ? 0 : start[weights.length] / 4 + rows;
            double[] product = times(direction);
            double step = size / dot(direction, product);
            if (!(step > 0 && step < Double.POSITIVE_INFINITY)) {
                break;
            }
            for (int k = 0; k < rows; k++) {
                x[k] += step * direction[k];
                residual[k] -= step * product[k];
            }
            double[] next = precondition(residual);
            double last = size;
            size = dot(residual, next);
            for (int k = 0; k < rows; k++) {
                direction[k] = next[k] + size / last * direction[k];
            }
        }
        return x;
    }

    /** The operations since the last call that an exact preconditioner would have spared. */
    long takeExtraWork() {
        long taken = work;
        work = 0;
        return taken;
    }

    private double[] times(double[] x) {
        double[] product = new double[rows];
        for (int k = 0; k < rows; k++) {
            product[k] = x[k] == 0 ? 0 : diagonal[k] * x[k];
        }
        for (int j = 0; j < weights.length; j++) {
            double along = 0;
            for (int entry = start[j]; entry < start[j + 1]; entry++) {
                along += use[entry] * x[row[entry]];
            }
            along *= weights[j];
            for (int entry = start[j]; entry < start[j + 1]; entry++) {
                product[row[entry]] += along * use[entry];
            }
        }
        return product;
    }

    private double[] precondition(double[] b) {
        double[] dense = new double[wide];
        for (int k = 0; k < rows; k++) {
            if (place[k] >= 0) {
                dense[place[k]] += b[k];
            } else {
                double ratio = b[k] / pivot[k];
                for (int a = 0; a < wide; a++) {
                    dense[a] -= ratio * border[k * wide + a];
                }
            }
        }
        substitute(dense);
        double[] x = new double[rows];
        for (int k = 0; k < rows; k++) {
            double sum = b[k];
            for (int a = 0; place[k] < 0 && a < wide; a++) {
                sum -= border[k * wide + a] * dense[a];
            }
            x[k] = place[k] < 0 ? sum / pivot[k] : dense[place[k]];
        }
        return x;
    }

    private void substitute(double[] x) {
        for (int a = 0; a < wide; a++) {
            for (int b = 0; b < a; b++) {
                x[a] -= factor[a * wide + b] * x[b];
            }
            x[a] /= factor[a * wide + a];
        }
        for (int a = wide - 1; a >= 0; a--) {
            x[a] /= factor[a * wide + a];
            for (int b = 0; b < a; b++) {
                x[b] -= factor[a * wide + b] * x[a];
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
