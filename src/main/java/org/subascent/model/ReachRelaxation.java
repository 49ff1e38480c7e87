package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;

/** The bent tangent for reach. A load is convex in the response, and past the mark a term is straight: so convex. */
final class ReachRelaxation extends TangentRelaxation {
    ReachRelaxation(ReachModel model, double[] loads) {
        super(model, loads);
    }

    private ReachRelaxation(ReachRelaxation other) {
        super(other);
    }

    private double term(int link, double z) {
        int at = STRIDE * links.target(link);
        double alone = terms[at + VALUE] * (1 + 3 * ROUNDING) * links.weight(link) * z - terms[at + BASE];
        return alone >= terms[at + SLOPE] * terms[at + MARK] ? alone : terms[at + SLOPE] * model.load(link, z);
    }

    @Override
    public void shares(int item, Candidates points) {
        Arrays.fill(points.gain, 0, points.count, 0);
        for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
            for (int k = 0; k < points.count; k++) {
                points.gain[k] += term(link, points.rise[k]);
            }
        }
    }

    @Override
    public Share share(int item) {
        return new Share() {
            @Override
            public Form form() {
                return Form.CONVEX;
            }

            @Override
            public double at(double z) {
                double sum = 0;
                for (int link = links.start(item), end = links.start(item + 1); z > 0 && link < end; link++) {
                    sum += term(link, z);
                }
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new ReachRelaxation(this);
    }
}
