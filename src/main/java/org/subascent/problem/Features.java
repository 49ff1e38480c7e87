package org.subascent.problem;

import java.io.Serializable;
import org.subascent.problem.InvalidProblemException.Place;

/** One vector per item, and the ridge, for {@link Model#logdet}. */
public final class Features implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[][] rows;
    private final double ridge;

    Features(double[][] given, double ridge) {
        if (!Rules.isAmount(ridge) || ridge == 0) {
            throw new InvalidProblemException("ridge must be a finite number above 0, but is " + ridge);
        }
        if (given.length == 0 || given[0].length == 0) {
            throw new InvalidProblemException("logdet needs at least one feature");
        }
        this.ridge = ridge;
        this.rows = new double[given.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = given[i].clone();
            if (rows[i].length != rows[0].length) {
                throw new InvalidProblemException(
                        "features", i, "name", "has " + rows[i].length + " features, not " + rows[0].length);
            }
            for (int k = 0; k < rows[i].length; k++) {
                if (!Double.isFinite(rows[i][k])) {
                    throw new InvalidProblemException(
                            new Place("features", i, k, "feature"), "must be a finite number, but is " + rows[i][k]);
                }
            }
        }
    }

    public int itemCount() {
        return rows.length;
    }

    /** The number of features of each item. */
    public int dimension() {
        return rows[0].length;
    }

    public double get(int item, int feature) {
        return rows[item][feature];
    }

    public double ridge() {
        return ridge;
    }
}
