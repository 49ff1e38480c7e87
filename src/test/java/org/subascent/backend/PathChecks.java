package org.subascent.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;

/** What any back end's dynamic program must do, judged by one that tries every pair of cells. */
public final class PathChecks {
    private PathChecks() {}

    /** Money is in this unit, and value in its inverse. */
    public static void check(Backend backend, int count, int cells, int horizon, double unit, double tolerance) {
        SplittableRandom random = new SplittableRandom(cells);
        StockProgram[] programs = new StockProgram[count];
        Arrays.setAll(programs, k -> program(random, cells, horizon, unit, k % 3 == 0 ? 0 : k % 3 == 1 ? 3 : 32));
        StockProgram.Path[] paths = backend.bestPaths(count, cells, horizon, k -> programs[k]);
        for (int k = 0; k < count; k++) {
            StockProgram program = programs[k];
            double[][] worth = plainWorth(program);
            double stock = program.start();
            for (int t = 0; t < horizon; t++) {
                double best = Double.NEGATIVE_INFINITY;
                double next = Double.NaN;
                int chosen = paths[k].cells()[t];
                for (int run = program.runs(t) - 1; run >= 0; run--) {
                    double least = program.carryover() * stock + program.from(t, run);
                    double most = program.carryover() * stock + program.to(t, run);
                    best = Math.max(best, best(program, worth[t], least, most));
                    next = program.cellOf(least) <= chosen && chosen <= program.cellOf(most)
                            ? program.stockIn(chosen, least, most)
                            : next;
                }
                assertThat(next).as("the path's cell is in reach").isNotNaN();
                assertThat(worth[t][chosen]).isCloseTo(best, within(tolerance * horizon / unit));
                if (t == 0) {
                    assertThat(paths[k].profit()).isCloseTo(best, within(tolerance * horizon / unit));
                }
                stock = next;
            }
        }
    }

    private static StockProgram program(SplittableRandom random, int cells, int horizon, double unit, int points) {
        double[] low = random.doubles(horizon, 0, 0.1 * unit).toArray();
        double increment = points == 0 ? 0 : random.nextDouble(0.05, 0.1) * unit;
        return new StockProgram(
                random.doubles(cells + 1, 0, unit).sorted().toArray(),
                random.doubles(cells, 0, 1 / unit).sorted().toArray(),
                random.nextInt(4) == 0,
                random.nextInt(4) * 0.31,
                random.nextDouble(0.5 * unit),
                increment,
                points,
                random.doubles(horizon, 0, 2).toArray(),
                random.doubles(horizon, -0.3 / unit / unit, 2 / unit / unit).toArray(),
                low,
                Arrays.stream(low)
                        .map(least -> least + random.nextInt(6) * (points == 0 ? 0.1 * unit : increment))
                        .toArray());
    }

    private static double[][] plainWorth(StockProgram program) {
        double[] edges = program.edges();
        double[][] worth = new double[program.horizon()][program.cells()];
        for (int t = worth.length - 1; t >= 0; t--) {
            for (int k = 0; k < program.cells(); k++) {
                double later = t + 1 == worth.length ? 0 : Double.NEGATIVE_INFINITY;
                for (int run = 0; t + 1 < worth.length && run < program.runs(t + 1); run++) {
                    later = Math.max(
                            later,
                            best(
                                    program,
                                    worth[t + 1],
                                    program.carryover() * edges[k] + program.from(t + 1, run),
                                    program.carryover() * program.top(k) + program.to(t + 1, run)));
                }
                double slope = program.slope()[t];
                worth[t][k] = later
                        + program.season()[t] * program.responses()[k]
                        - Math.min(slope * edges[k], slope * edges[k + 1]);
            }
        }
        return worth;
    }

    private static double best(StockProgram program, double[] worth, double least, double most) {
        return Arrays.stream(worth, program.cellOf(least), program.cellOf(most) + 1)
                .max()
                .orElseThrow();
    }
}
