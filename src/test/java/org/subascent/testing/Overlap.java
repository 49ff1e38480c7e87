package org.subascent.testing;

import java.io.Serializable;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Objective;
import org.subascent.problem.Problem;
import org.subascent.solver.Algorithm;
import org.subascent.solver.Options;

/** A small serializable black box on which a guess beats the ascent. Tests override {@link #onCall} to step in. */
public class Overlap implements Objective, Serializable {
    private static final long serialVersionUID = 1L;

    public static Options.Builder options() {
        return Options.builder().algorithm(Algorithm.CA_PLUS_PLUS).epsilon(0.2).gap(0);
    }

    public Problem problem() {
        Items items = Items.numbered(6).max(4).cost(1.2, 0.8, 1.3, 0.9, 1.1, 1).build();
        return Problem.of(items, Model.blackBox(this), 7);
    }

    protected void onCall() {}

    @Override
    public double value(double[] x) {
        onCall();
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double rise = StrictMath.pow(x[i] / (3 - 0.4 * i), 6);
            sum += (3.75 - 0.55 * i) * rise / (1 + rise);
        }
        return StrictMath.log1p(sum);
    }

    @Override
    public boolean threadSafe() {
        return true;
    }
}
