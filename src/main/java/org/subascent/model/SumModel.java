package org.subascent.model;

import org.subascent.curve.Candidates;

/** {@code sum z}. It is its own relaxation. */
final class SumModel implements Combiner, Relaxation {
    @Override
    public double value(double[] z) {
        Sum sum = new Sum();
        for (double response : z) {
            sum.add(response);
        }
        return sum.value();
    }

    @Override
    public State start(double[] z) {
        return new State(z) {
            @Override
            public double gain(int item, double response) {
                return response - z[item];
            }

            @Override
            public void gains(int item, Candidates steps) {
                System.arraycopy(steps.rise, 0, steps.gain, 0, steps.count);
            }

            @Override
            void move(int item, double response) {
                z[item] = response;
            }

            @Override
            State copy() {
                return start(z.clone());
            }

            /** None. */
            @Override
            public double[] levels() {
                return new double[0];
            }
        };
    }

    @Override
    public int work(int item) {
        return 1;
    }

    @Override
    public boolean separable() {
        return true;
    }

    @Override
    public boolean keepsWholeNumbers() {
        return true;
    }

    @Override
    public Relaxation relax(State at) {
        return this;
    }

    @Override
    public double constant() {
        return 0;
    }

    @Override
    public Share share(int item) {
        return Share.polynomial(1, 0);
    }

    @Override
    public void shares(int item, Candidates points) {
        System.arraycopy(points.rise, 0, points.gain, 0, points.count);
    }

    @Override
    public boolean tighten(Mix optimum) {
        return false;
    }

    @Override
    public Relaxation copy() {
        return this;
    }

    @Override
    public int size() {
        return 0;
    }
}
