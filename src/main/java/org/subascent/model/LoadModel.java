package org.subascent.model;

import org.subascent.curve.Candidates;
import org.subascent.problem.Links;

/** {@code sum v f(load)}, where a target's load is the sum of what its links bring, and f is concave with f(0) = 0. */
abstract class LoadModel extends LinkModel {
    LoadModel(Links links) {
        super(links);
    }

    /** The function f. */
    abstract double saturate(double load);

    /** The derivative of f. */
    abstract double saturationSlope(double load);

    /** What gains need to know of a target: its entry in {@link State#levels}. */
    abstract double level(int target, double load);

    /** The change in value if the item's response moved from z by {@code change}. */
    abstract double gain(int item, double z, double change, double[] level);

    /** {@link #gain} for each step. */
    void gains(int item, double z, Candidates steps, double[] level) {
        for (int k = 0; k < steps.count; k++) {
            steps.gain[k] = gain(item, z, steps.rise[k], level);
        }
    }

    @Override
    public double value(double[] z) {
        double[] loads = loads(z);
        Sum sum = new Sum();
        for (int t = 0; t < loads.length; t++) {
            if (loads[t] > 0) {
                sum.add(links.targetValue(t) * saturate(loads[t]));
            }
        }
        return sum.value();
    }

    final double[] loads(double[] z) {
        double[] loads = new double[links.targetCount()];
        for (int i = 0; i < z.length; i++) {
            for (int link = links.start(i), end = links.start(i + 1); z[i] > 0 && link < end; link++) {
                loads[links.target(link)] += load(link, z[i]);
            }
        }
        return loads;
    }

    @Override
    public State start(double[] z) {
        double[] sums = new double[2 * links.targetCount()];
        for (int i = 0; i < z.length; i++) {
            for (int link = links.start(i), end = links.start(i + 1); z[i] > 0 && link < end; link++) {
                Sum.add(sums, links.target(link), load(link, z[i]));
            }
        }
        double[] level = new double[links.targetCount()];
        for (int t = 0; t < level.length; t++) {
            level[t] = level(t, sums[2 * t] + sums[2 * t + 1]);
        }
        return new Loads(z, sums, level);
    }

    @Override
    public Relaxation relax(State at) {
        return new TangentRelaxation(this, loads(at.z));
    }

    private final class Loads extends State {
        private final double[] sums;
        private final double[] level;

        Loads(double[] z, double[] sums, double[] level) {
            super(z);
            this.sums = sums;
            this.level = level;
        }

        @Override
        public double gain(int item, double response) {
            double change = response - z[item];
            return change < 0 ? loss(item, response) : LoadModel.this.gain(item, z[item], change, level);
        }

        /** From the exact loads: the level of a saturated target no longer tells what is left without the item. */
        private double loss(int item, double response) {
            double sum = 0;
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                int t = links.target(link);
                double others = Math.max(0, sums[2 * t] - load(link, z[item]) + sums[2 * t + 1]);
                sum += links.targetValue(t)
                        * (saturate(others + load(link, response)) - saturate(sums[2 * t] + sums[2 * t + 1]));
            }
            return sum;
        }

        @Override
        public void gains(int item, Candidates steps) {
            LoadModel.this.gains(item, z[item], steps, level);
        }

        @Override
        void move(int item, double response) {
            for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                int t = links.target(link);
                // Taking away exactly what was added leaves no trace.
                Sum.add(sums, t, -load(link, z[item]));
                double load = Sum.add(sums, t, load(link, response));
                if (load <= 0) {
                    sums[2 * t] = 0;
                    sums[2 * t + 1] = 0;
                }
                level[t] = level(t, load > 0 ? load : 0);
            }
            z[item] = response;
        }

        @Override
        State copy() {
            return new Loads(z.clone(), sums.clone(), level.clone());
        }

        @Override
        public double[] levels() {
            return level;
        }
    }
}
