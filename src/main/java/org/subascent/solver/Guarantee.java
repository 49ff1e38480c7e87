package org.subascent.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.subascent.ascent.Incumbent;
import org.subascent.model.Figures;
import org.subascent.model.Instance;

/** Says which guarantee holds for a plan: the certificate's, and the paper's where that promises more. */
final class Guarantee {
    private static final double PAPERS_RATIO = 1 - 1 / Math.E;

    private final Instance instance;
    private String theorem = "";
    private double theoremRatio;

    Guarantee(Instance instance) {
        this.instance = instance;
    }

    /** The ascent ran to its end. */
    void ascended(Algorithm algorithm, double epsilon) {
        if (algorithm == Algorithm.CA) {

            hold("Coordinate-Ascent", PAPERS_RATIO - instance.widestSpend() / instance.freeBudget() - epsilon);
        } else if (algorithm != Algorithm.AUTO) {
            hold("Coordinate-Ascent+", (Math.E - 1) / (2 * Math.E - 1) - 2 * epsilon);
        }
    }

    /** Every guess was run or ruled out. */
    void guessed(double epsilon) {
        hold("Coordinate-Ascent++", PAPERS_RATIO - 4 * epsilon);
    }

    private void hold(String name, double ratio) {
        if (ratio > theoremRatio) {
            theorem = name;
            theoremRatio = ratio;
        }
    }

    boolean provesPapersRatio(Incumbent incumbent) {
        return provenRatio(incumbent) >= PAPERS_RATIO;
    }

    private static double provenRatio(Incumbent incumbent) {
        return 1 - gap(incumbent);
    }

    private static double gap(Incumbent incumbent) {
        return incumbent.bound() == incumbent.value()
                ? 0
                : (incumbent.bound() - incumbent.value()) / Math.abs(incumbent.bound());
    }

    String describe(Incumbent incumbent) {
        double gap = gap(incumbent);
        if (gap == 0) {
            return "proven to be the best possible";
        }
        String proven = Double.isFinite(gap)
                ? "proven within " + percent(gap, RoundingMode.CEILING) + " of the best possible"
                : "proven within " + Figures.of(incumbent.bound() - incumbent.value()) + " of the best possible";
        return theoremRatio <= provenRatio(incumbent)
                ? proven
                : proven + "; for a smooth objective " + theorem + " guarantees "
                        + percent(theoremRatio, RoundingMode.FLOOR)
                        + " of the best gain over the minima, less a term in epsilon";
    }

    private static String percent(double share, RoundingMode rounding) {
        return new BigDecimal(100 * share, new MathContext(2, rounding))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
