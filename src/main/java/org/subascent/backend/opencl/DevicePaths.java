package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jocl.Pointer;
import org.subascent.backend.Disagreement;
import org.subascent.backend.StockProgram;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.model.Figures;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** Solves stock programs on a device, as many at a launch as its buffers hold and a watchdog allows. */
final class DevicePaths {
    /** The numbers before a program's edges, and the edge that it has beyond its cells. */
    private static final int HEAD = 6;

    private final Session session;
    private final Layout layout;
    private final Kernel kernel;
    private final int cells;
    private final int horizon;
    private final int batch;
    private final DeviceArray programs;
    private final DeviceArray paths;
    private final DeviceArray profits;
    private int calls;

    /** Takes its memory from the session, for up to {@code count} programs at a time. */
    DevicePaths(Session session, Program program, Layout layout, int count, int cells, int horizon) {
        this.session = session;
        this.layout = layout;
        this.cells = cells;
        this.horizon = horizon;
        long each = (horizon + 1L) * cells;
        long fitting = Math.min(
                session.device.limits().largestBuffer() / session.arithmetic.bytes, Tuning.MOST_CELLS_PER_LAUNCH);
        batch = (int) Math.max(1, Math.min(count, fitting / each));
        programs = new DeviceArray(session, batch, (HEAD + 2 * cells + 4 * horizon) * session.arithmetic.bytes);
        paths = new DeviceArray(session, batch * horizon, Integer.BYTES);
        profits = DeviceArray.ofReals(session, batch);
        kernel = program.kernel("best_paths");
        kernel.set(List.of(programs, DeviceArray.ofReals(session, Math.toIntExact(batch * each)), paths, profits));
        kernel.set(4, Integer.BYTES, Pointer.to(new int[] {cells}));
        kernel.set(5, Integer.BYTES, Pointer.to(new int[] {horizon}));
    }

    boolean serves(int otherCells, int otherHorizon) {
        return cells == otherCells && horizon == otherHorizon;
    }

    StockProgram.Path[] solve(int count, IntFunction<StockProgram> source, Workers workers, CpuBackend host) {
        StockProgram.Path[] found = new StockProgram.Path[count];
        for (int first = 0; first < count; first += batch) {
            int offset = first;
            StockProgram[] own = new StockProgram[Math.min(batch, count - first)];
            workers.run(own.length, 1, (worker, k, next) -> own[k] = source.apply(offset + k));
            launch(own, found, first, workers);
            // Each launch has one of its programs solved again, and not always the same.
            int sample = Math.floorMod(calls++ * 0x9E3779B1, own.length);
            check(own[sample], found[first + sample], host.bestPaths(1, cells, horizon, k -> own[sample])[0]);
        }
        return found;
    }

    private void launch(StockProgram[] own, StockProgram.Path[] found, int first, Workers workers) {
        programs.write(workers, (from, to, out) -> {
            for (int k = from; k < Math.min(to, own.length); k++) {
                write(own[k], out);
            }
        });
        kernel.launchTeams(own.length, layout, 6);
        double[] reached = profits.readReals(0, own.length);
        int[] visited = paths.readInts(own.length * horizon);
        for (int k = 0; k < own.length; k++) {
            int[] path = Arrays.copyOfRange(visited, k * horizon, (k + 1) * horizon);
            if (!Double.isFinite(reached[k]) || Arrays.stream(path).anyMatch(cell -> cell < 0 || cell >= cells)) {
                throw new Disagreement("its schedules left their ranges");
            }
            found[first + k] = new StockProgram.Path(reached[k] * valueUnit(own[k]), path);
        }
    }

    /** In the item's own units, so that single precision holds money in billions. They are powers of two, and exact. */
    private void write(StockProgram program, Words out) {
        double stock = stockUnit(program);
        double response = unit(program.responses()[cells - 1]);
        double value = valueUnit(program);
        put(out, 1, program.carryover());
        put(out, 1 / stock, program.carryover() > 0 ? program.start() : 0, program.increment());
        put(out, 1, program.points(), program.cautious() ? 0 : 1);
        put(out, 1 / stock, program.edges());
        put(out, 1 / response, program.responses());
        put(out, response / value, program.season());
        put(out, stock / value, program.slope());
        put(out, 1 / stock, program.low());
        put(out, 1 / stock, program.high());
    }

    private void put(Words out, double factor, double... values) {
        for (double value : values) {
            out.putReal(factor * value);
        }
    }

    private double stockUnit(StockProgram program) {
        return unit(program.edges()[cells]);
    }

    private double valueUnit(StockProgram program) {
        double most = 0;
        for (int t = 0; t < horizon; t++) {
            most = Math.max(
                    most,
                    program.season()[t] * program.responses()[cells - 1]
                            + Math.abs(program.slope()[t]) * program.edges()[cells]);
        }
        return unit(most);
    }

    private static double unit(double size) {
        return size < 1e-150 ? 1 : Math.scalb(1.0, Math.getExponent(size));
    }

    /** Coarser rounding only widens the windows, so a device may find more than the host, but never less. */
    private void check(StockProgram program, StockProgram.Path device, StockProgram.Path host) {
        double size = 0;
        for (int t = 0; t < horizon; t++) {
            int cell = host.cells()[t];
            size += program.season()[t] * program.responses()[cell]
                    + Math.abs(program.slope()[t]) * program.edges()[cell + 1];
        }
        double tolerance = session.arithmetic.tolerance * size;
        if (!(device.profit() >= host.profit() - tolerance - session.arithmetic.leastSafeGain * valueUnit(program))) {
            throw new Disagreement("it gave a schedule the profit " + Figures.of(device.profit())
                    + ", and the host finds " + Figures.of(host.profit()));
        }
    }
}
