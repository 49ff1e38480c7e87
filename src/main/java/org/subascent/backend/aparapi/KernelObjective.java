package org.subascent.backend.aparapi;

import java.io.Serializable;
import java.util.function.Supplier;
import org.subascent.problem.IncrementalObjective;

/** A user's kernel as a black box with incremental gains, which is how the host sees it. */
public final class KernelObjective implements IncrementalObjective, Serializable {
    private static final long serialVersionUID = 1L;

    private final Supplier<UserKernel> kernels;
    private final transient UserKernel forValues;

    public KernelObjective(Supplier<UserKernel> kernels) {
        this.kernels = kernels;
        forValues = kernels.get();
    }

    /** A kernel cannot be sent to a cluster's executor, so it is made anew there. */
    private Object readResolve() {
        return new KernelObjective(kernels);
    }

    UserKernel newKernel() {
        return kernels.get();
    }

    @Override
    public double value(double[] x) {
        return forValues.value(x);
    }

    @Override
    public Tracker track(double[] x) {
        UserKernel kernel = newKernel();
        kernel.standAt(x);
        return new Tracker() {
            @Override
            public double gain(int item, double to) {
                return kernel.gain(item, to);
            }

            @Override
            public void move(int item, double to) {
                kernel.move(item, to);
            }
        };
    }

    @Override
    public boolean threadSafe() {
        return true;
    }
}
