package org.subascent.model;

import java.util.stream.IntStream;
import org.subascent.curve.Curves;
import org.subascent.runtime.Workers;

/**
 * For any monotone submodular F and any anchor x: {@code F(y) <= F(x) + sum_i gain of raising item i from x to y_i}.
 * The anchors tried are a good plan and ever smaller parts of it, as an ascent would have passed through them.
 */
final class AnchorRelaxation implements Relaxation {
    private static final double[] KEPT_SHARES = {1, 0, 0.5, 0.75, 0.25};
    /** Each gain is a difference of two values, and inherits their rounding. */
    private static final double ROUNDING_PER_ITEM = 1e-14;

    private final BlackBoxModel model;
    private final double[] plan;
    /** The plan's items, those that lose most per unit when taken out first. */
    private final int[] order;

    private double[] lowest = {};
    private double[] highest = {};
    private int anchorNumber;
    private State anchor;
    private double constant;

    AnchorRelaxation(BlackBoxModel model, State at) {
        this.model = model;
        plan = at.z.clone();
        anchor = at;
        order = new int[plan.length];
    }

    private AnchorRelaxation(AnchorRelaxation other) {
        model = other.model;
        plan = other.plan;
        order = other.order;
        lowest = other.lowest;
        highest = other.highest;
        anchorNumber = other.anchorNumber;
        anchor = other.anchor;
        constant = other.constant;
    }

    @Override
    public void confine(Box box, Curves curves) {
        double[] newLowest = box.low();
        if (lowest.length == 0) {
            double[] change = new double[plan.length];
            for (int i = 0; i < plan.length; i++) {
                change[i] = plan[i] > newLowest[i] ? anchor.gain(i, newLowest[i]) / (plan[i] - newLowest[i]) : 0;
            }
            System.arraycopy(Ranking.rising(change), 0, order, 0, order.length);
        }
        lowest = newLowest;
        highest = box.high();
        anchorAt(0);
    }

    private void anchorAt(int number) {
        anchorNumber = number;
        long used =
                IntStream.range(0, plan.length).filter(i -> plan[i] > lowest[i]).count();
        long left = Math.round(KEPT_SHARES[number] * used);
        double[] x = lowest.clone();
        for (int i : order) {
            if (plan[i] > lowest[i] && left-- > 0) {
                x[i] = Math.min(plan[i], highest[i]);
            }
        }
        double value = model.value(x);
        constant = value + ROUNDING_PER_ITEM * x.length * Math.abs(value);
        anchor = model.start(x, Workers.ALONE);
    }

    @Override
    public double constant() {
        return constant;
    }

    @Override
    public ItemTerm itemTerm(int item) {
        State from = anchor;
        return new ItemTerm() {
            @Override
            public Form form() {
                return Form.RISING;
            }

            @Override
            public double at(double x) {
                return x > from.z[item] ? Math.max(0, from.gain(item, x)) : 0;
            }
        };
    }

    @Override
    public boolean tighten(Mix optimum, Workers workers) {
        if (anchorNumber + 1 == KEPT_SHARES.length) {
            return false;
        }
        anchorAt(anchorNumber + 1);
        return true;
    }

    @Override
    public double[] multipliers() {
        return plan.clone();
    }

    @Override
    public Relaxation copy() {
        return new AnchorRelaxation(this);
    }

    @Override
    public int size() {
        return 4 * plan.length;
    }
}
