package org.subascent.aparapi;

import com.aparapi.Kernel;
import com.aparapi.Range;
import java.io.Serializable;
import java.util.function.Supplier;
import org.subascent.backend.aparapi.AparapiNoise;
import org.subascent.backend.aparapi.KernelObjective;
import org.subascent.backend.aparapi.UserKernel;
import org.subascent.problem.Model;

/**
 * An objective of your own whose {@link #gain} Aparapi translates from Java and runs on an OpenCL device, for many
 * items and steps at once. It must be monotone and submodular, as any {@link org.subascent.problem.Objective} must.
 *
 * <p>A solve makes several instances, each standing at a plan of its own. They may share arrays that never change.
 */
public abstract class GainKernel extends Kernel {
    /** Every item's amount in the plan at which this instance stands. Read it; do not change it. */
    protected double[] x = {};

    // One launch's steps. Aparapi misses a superclass's private fields. The names stay clear of a subclass's, with
    // which they share a namespace on the device.
    int subascentCount;
    int[] subascentItems = {};
    double[] subascentAmounts = {};
    double[] subascentGains = {};

    private boolean taken;

    static {
        AparapiNoise.silenceLog();
    }

    protected GainKernel() {}

    /** The model of an objective; {@code kernels} must return a new instance each time, and for Spark be serializable. */
    public static Model model(Supplier<? extends GainKernel> kernels) {
        return Model.blackBox(new KernelObjective((Supplier<UserKernel> & Serializable) () -> {
            GainKernel kernel = kernels.get();
            if (kernel.taken) {
                throw new IllegalArgumentException("the supplier of gain kernels must return a new instance each time");
            }
            kernel.taken = true;
            return kernel.new Handle();
        }));
    }

    /**
     * The value of any plan. Runs in Java, perhaps on several threads at once, so it must use only {@code amounts} and
     * what never changes.
     */
    protected abstract double value(double[] amounts);

    /**
     * The change in value if this item stood at {@code to}, which may be above or below {@code x[item]}. Runs on the
     * device and in Java, many times at once, and must write to no field. Aparapi translates arithmetic, loops, {@link
     * Math}'s functions, fields of primitives and their arrays, and calls to this class's own methods; it does not
     * translate {@code break}, {@code continue}, {@code new} or other objects.
     */
    protected abstract double gain(int item, double to);

    /** Runs in Java once {@link #x} holds a new plan: the place to compute whatever {@link #gain} reads about it. */
    protected void prepare() {}

    /** Runs in Java once one item has moved to {@code x[item]}. Override it if that is quicker than {@link #prepare}. */
    protected void moved(int item, double from) {
        prepare();
    }

    /** Aparapi's entry point. */
    @Override
    public final void run() {
        int step = getGlobalId();
        if (step < subascentCount) {
            subascentGains[step] = gain(subascentItems[step], subascentAmounts[step]);
        }
    }

    /** Gives the solver its way in without making that public. */
    private final class Handle implements UserKernel {
        @Override
        public double value(double[] amounts) {
            return GainKernel.this.value(amounts);
        }

        @Override
        public void standAt(double[] amounts) {
            x = amounts;
            prepare();
        }

        @Override
        public void move(int item, double to) {
            double from = x[item];
            x[item] = to;
            moved(item, from);
        }

        @Override
        public double gain(int item, double to) {
            return GainKernel.this.gain(item, to);
        }

        @Override
        public boolean launch(Range range, int count, int[] items, double[] amounts, double[] gains) {
            subascentCount = count;
            subascentItems = items;
            subascentAmounts = amounts;
            subascentGains = gains;
            execute(range);
            return isRunningCL();
        }

        @Override
        public double lastLaunchSeconds() {
            return Math.max(0, getExecutionTime() - getConversionTime()) / 1000;
        }

        @Override
        public void dispose() {
            GainKernel.this.dispose();
        }
    }
}
