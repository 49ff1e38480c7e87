package org.subascent.model;

import java.util.Arrays;
import org.subascent.curve.Candidates;
import org.subascent.curve.Elementary;

/** The bent tangent for coverage, whose terms are the scan's own loop with a straight start. */
final class CoverageRelaxation extends TangentRelaxation {
    CoverageRelaxation(CoverageModel model, double[] loads) {
        super(model, loads);
    }

    private CoverageRelaxation(CoverageRelaxation other) {
        super(other);
    }

    @Override
    public void shares(int item, Candidates points) {
        Arrays.fill(points.gain, 0, points.count, 0);
        for (int from = links.start(item), end = links.start(item + 1); from < end; from += Candidates.RUN) {
            int run = Math.min(Candidates.RUN, end - from);
            for (int j = 0; j < run; j++) {
                int at = STRIDE * links.target(from + j);
                points.weight[j] = terms[at + SLOPE];
                points.load[j] = terms[at + MARK];
                points.rate[j] = model.rate(from + j);
            }
            points.lanes.addCovered(
                    points.weight, points.rate, points.load, run, points.rise, points.gain, points.count);
        }
    }

    @Override
    public Share share(int item) {
        return new ConcaveShare() {

            @Override
            public double at(double z) {
                double sum = 0;
                double slopes = 0;
                for (int link = links.start(item), end = links.start(item + 1); link < end; link++) {
                    int at = STRIDE * links.target(link);
                    double load = model.rate(link) * z;
                    double mark = terms[at + MARK];
                    double fall = load > mark ? Elementary.expm1(mark - load) : 0;
                    sum += terms[at + SLOPE] * (load > mark ? mark - fall : load);
                    slopes += terms[at + SLOPE] * model.rate(link) * (1 + fall);
                }
                slope = slopes;
                return sum;
            }
        };
    }

    @Override
    public Relaxation copy() {
        return new CoverageRelaxation(this);
    }
}
