package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.List;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Usage;

/** The constraints beside the budget on a device, by item and by constraint. They are sent at first use. */
final class DeviceUsage {
    private final Launcher launcher;
    private @Nullable Sent sent;

    /** Each matrix is the first three arguments of constraints.cl. */
    private record Sent(
            Usage usage, List<DeviceArray> byItem, List<DeviceArray> byConstraint, DeviceArray perConstraint) {}

    DeviceUsage(Launcher launcher) {
        this.launcher = launcher;
    }

    /** Fills in the items' charges. */
    void charge(Usage usage, double[] prices) {
        Sent own = sent(usage);
        own.perConstraint().writeReals(launcher.workers, k -> prices[k] / launcher.problem.units.price());
        int n = launcher.instance.size();
        Kernel kernel = multiply("multiply_solo", own.byItem(), own.perConstraint(), launcher.state.charges, n);
        kernel.launchEach(n);
    }

    double[] totals(Usage usage) {
        Sent own = sent(usage);
        if (usage.constraintCount() > 0) {
            Kernel kernel = multiply(
                    "multiply_team",
                    own.byConstraint(),
                    launcher.state.x,
                    own.perConstraint(),
                    usage.constraintCount());
            kernel.launchTeams(usage.constraintCount(), launcher.layout, 6);
        }
        return Arrays.stream(own.perConstraint().readReals())
                .map(use -> use * launcher.problem.units.money)
                .toArray();
    }

    private Kernel multiply(String name, List<DeviceArray> matrix, DeviceArray vector, DeviceArray products, int rows) {
        Kernel kernel = launcher.kernel(name);
        kernel.set(matrix);
        kernel.set(3, vector);
        kernel.set(4, products);
        kernel.set(5, Integer.BYTES, Pointer.to(new int[] {rows}));
        return kernel;
    }

    private Sent sent(Usage usage) {
        if (sent == null || !sent.usage().equals(usage)) {
            Units units = launcher.problem.units;
            int[] first = new int[usage.constraintCount() + 1];
            Arrays.stream(usage.constraint()).forEach(k -> first[k + 1]++);
            Arrays.parallelPrefix(first, Integer::sum);
            int[] next = first.clone();
            int[] items = new int[usage.use().length];
            double[] byItem = new double[items.length];
            double[] byConstraint = new double[items.length];
            for (int i = 0; i + 1 < usage.start().length; i++) {
                for (int entry = usage.start()[i]; entry < usage.start()[i + 1]; entry++) {
                    int slot = next[usage.constraint()[entry]]++;
                    items[slot] = i;
                    byItem[entry] = usage.use()[entry] * units.amount(i) / units.money;
                    byConstraint[slot] = byItem[entry];
                }
            }
            sent = new Sent(
                    usage,
                    matrix(usage.start(), usage.constraint(), byItem),
                    matrix(first, items, byConstraint),
                    DeviceArray.ofReals(launcher.session, usage.constraintCount()));
        }
        return sent;
    }

    private List<DeviceArray> matrix(int[] first, int[] columns, double[] weights) {
        DeviceArray reals = DeviceArray.ofReals(launcher.session, weights.length);
        reals.writeReals(launcher.workers, entry -> weights[entry]);
        return List.of(DeviceArray.of(launcher.session, first), DeviceArray.of(launcher.session, columns), reals);
    }
}
