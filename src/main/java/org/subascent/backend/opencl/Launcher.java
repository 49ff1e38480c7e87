package org.subascent.backend.opencl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Block;
import org.subascent.backend.Disagreement;
import org.subascent.backend.DualPasses;
import org.subascent.model.Instance;
import org.subascent.model.LinkModel;
import org.subascent.model.Sum;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;

/** Launches the three shapes of pass in state.cl, with the scalars in {@link #pass}. */
final class Launcher {
    final Session session;
    final DeviceProblem problem;
    final DeviceState state;
    final Pass pass = new Pass();
    final Layout layout;
    final SpotCheck spotCheck;

    private final Program program;
    private final List<DeviceArray> arguments;
    private final Map<String, Kernel> kernels = new HashMap<>();

    // Of the present solve.
    Instance instance;
    Workers workers;
    LongAdder evaluations;

    /** The eight results of each span of a reduction. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Partials(double[] values) {
        int spans() {
            return values.length / DualPasses.CANDIDATES;
        }

        double of(int span, int lane) {
            return values[span * DualPasses.CANDIDATES + lane];
        }

        double sum(int lane) {
            Sum sum = new Sum();
            for (int span = 0; span < spans(); span++) {
                sum.add(of(span, lane));
            }
            if (!Double.isFinite(sum.value())) {
                throw new Disagreement("its sums overflowed, or were not numbers");
            }
            return sum.value();
        }

        double max(int lane) {
            double max = 0;
            for (int span = 0; span < spans(); span++) {
                max = of(span, lane) > max ? of(span, lane) : max;
            }
            return max;
        }
    }

    /** Sends the problem. */
    Launcher(
            Session session,
            Program program,
            Layout layout,
            Instance instance,
            Workers workers,
            LongAdder evaluations) {
        this.session = session;
        this.program = program;
        this.layout = layout;
        this.instance = instance;
        this.workers = workers;
        this.evaluations = evaluations;
        Columns columns = new Columns(session);
        problem = new DeviceProblem(columns, layout, instance, workers);
        state = new DeviceState(columns, problem, instance);
        arguments = columns.buffers;
        spotCheck = new SpotCheck(this);
        pass.constantColumns = columns.constant;
        pass.itemCount = instance.size();
        pass.targetCount = problem.targetCount;
        rows("find_inflections", problem.itemRows, 1);
        if (instance.outer() instanceof LinkModel) {
            rows("prepare_links", problem.itemRows, 1);
        }
    }

    /** A kernel with no arguments set, or with those of its last launch. */
    Kernel kernel(String name) {
        return kernels.computeIfAbsent(name, program::kernel);
    }

    private Kernel prepared(String name, @Nullable DeviceArray rows, int first, int end) {
        boolean known = kernels.containsKey(name);
        Kernel kernel = kernel(name);
        if (!known) {
            kernel.set(arguments);
        }
        pass.listed = rows != null;
        pass.first = first;
        pass.end = end;
        int[] scalars = pass.words(session.arithmetic);
        kernel.set(arguments.size(), rows == null ? state.selected : rows);
        kernel.set(arguments.size() + 1, (long) scalars.length * Integer.BYTES, Pointer.to(scalars));
        return kernel;
    }

    void flat(String name, int positions) {
        prepared(name.concat("_flat"), null, 0, positions).launchEach(positions);
    }

    private void launchTeams(Kernel kernel, int teams) {
        kernel.launchTeams(teams, layout, arguments.size() + 2);
    }

    /** Runs a pass that takes about this many operations per link, in launches that are short enough for a watchdog. */
    void rows(String name, Rows rows, double workPerLink) {
        for (int each = 0; each <= Layout.LONG_ROWS; each++) {
            int most = (int) Math.max(1, Tuning.MOST_WORK_PER_LAUNCH / (workPerLink * rows.meanLength()[each]));
            for (int first = rows.first()[each], count; first < rows.end()[each]; first += count) {
                count = Math.min(most, rows.end()[each] - first);
                if (first > rows.first()[each]) {
                    session.finish();
                    workers.checkStop();
                }
                boolean teams = each == Layout.LONG_ROWS;
                Kernel kernel = prepared(name.concat(teams ? "_team" : "_solo"), rows.list(), first, first + count);
                if (teams) {
                    launchTeams(kernel, count);
                } else {
                    kernel.launchEach(count);
                }
            }
        }
    }

    /** Runs a reduction. The same number of positions always makes the same spans. */
    Partials spans(String name, int positions) {
        pass.span = Math.max(Tuning.TEAM_SIZE, (positions + Tuning.MOST_SPANS - 1) / Tuning.MOST_SPANS);
        int spans = (positions + pass.span - 1) / pass.span;
        launchTeams(prepared(name.concat("_span"), null, 0, positions), spans);
        return new Partials(state.partials.readReals(0, spans * DualPasses.CANDIDATES));
    }

    /** Lists the items whose terms a step of the dual finds anew. */
    Rows selectContenders(double threshold, int step) {
        return select(new Block(step, 0, 1), threshold, true);
    }

    /** Lists and activates the block's items whose last ratio reaches a threshold, and if asked those in use. */
    Rows select(Block block, double threshold, boolean orInUse) {
        workers.checkStop();
        Rows all = problem.itemRows;
        pass.block = block;
        pass.threshold = threshold;
        pass.all = orInUse;
        state.selectedEnds.writeInts(all.first());
        flat("select_items", (block.positions(instance.size()) + Integer.SIZE - 1) / Integer.SIZE);
        int[] ends = state.selectedEnds.readInts();
        for (int each = 0; each < ends.length; each++) {
            if (ends[each] < all.first()[each] || ends[each] > all.end()[each]) {
                throw new Disagreement("it selected items that do not exist");
            }
        }
        return new Rows(state.selected, all.first(), ends, all.meanLength());
    }
}
