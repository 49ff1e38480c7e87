package org.subascent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DeviceBackend;
import org.subascent.backend.DeviceException;
import org.subascent.backend.Disagreement;
import org.subascent.backend.Failover;
import org.subascent.backend.aparapi.AparapiBackend;
import org.subascent.backend.aparapi.KernelObjective;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Layout;
import org.subascent.backend.opencl.OpenClBackend;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.problem.Objective;
import org.subascent.runtime.Workers;

/** Opens the back end that was picked, keeps it for further solves of the problem, and knows what really ran. */
final class BackendChoice implements AutoCloseable {
    private final Options options;
    private final DevicePick pick;

    private @Nullable DeviceBackend opened;
    private @Nullable DeviceException failure;
    /** Whether the present solve began on the device. */
    private boolean began;

    private int threads;

    /** @throws BackendUnavailableException if OpenCL was asked for and cannot run */
    BackendChoice(Instance instance, Options options) {
        this.options = options;
        pick = DevicePick.of(instance, options, DevicePick.Machine.THIS);
    }

    static Arithmetic arithmetic(Precision precision) {
        return precision == Precision.SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
    }

    /** Whether these options ask for the same back end. */
    boolean serves(Options other) {
        return other.backend() == options.backend()
                && other.device().equals(options.device())
                && other.precision() == options.precision();
    }

    /**
     * Starts a solve.
     *
     * @throws BackendUnavailableException if OpenCL was asked for and cannot run
     */
    Engine begin(Instance instance, Workers workers, LongAdder evaluations, Engine.Reporter reporter) {
        threads = workers.threads();
        Device device = pick.device();
        if (device != null && opened == null && failure == null) {
            open(device, instance, workers, evaluations);
        }
        DeviceBackend working = failure == null ? opened : null;
        began = working != null;
        if (working != null) {
            working.begin(instance, workers, evaluations);
        }
        CpuBackend host = new CpuBackend(instance, workers, evaluations);
        return new Engine(instance, new Failover(working, host, this::fail), host, workers, evaluations, reporter);
    }

    private void open(Device device, Instance instance, Workers workers, LongAdder evaluations) {
        try {
            Objective own = instance.problem().model().objective().orElse(null);
            Arithmetic arithmetic = arithmetic(pick.precision());
            opened = own == null
                    ? OpenClBackend.open(device, arithmetic, Layout.suiting(device), instance, workers, evaluations)
                    : new AparapiBackend(device, (KernelObjective) own, instance, workers, evaluations);
        } catch (DeviceException thrown) {
            if (pick.asked()) {
                throw unavailable(thrown);
            }
            failure = thrown;
        }
    }

    private void fail(DeviceException thrown) {
        if (options.backend() != BackendKind.AUTO && !(thrown instanceof Disagreement)) {
            throw unavailable(thrown);
        }
        failure = thrown;
    }

    private BackendUnavailableException unavailable(DeviceException thrown) {
        return new BackendUnavailableException(describe(thrown) + "; choose backend cpu, or another device", thrown);
    }

    private String describe(DeviceException thrown) {
        return "the OpenCL device " + Objects.requireNonNull(pick.device()).name() + " failed: " + thrown.getMessage();
    }

    long launches() {
        return began && opened != null ? opened.launches() : 0;
    }

    double kernelSeconds() {
        return began && opened != null ? opened.kernelSeconds() : 0;
    }

    /** After a failure that is the CPU, which finished the solve. */
    Result.Ran ran(Algorithm algorithm, boolean sequential) {
        Device device = pick.device();
        String reason = pick.reason();
        if (device != null && launches() > 0 && failure == null) {
            if (sequential) {
                reason += "; the host took the steps of " + algorithm + ", which are sequential";
            } else if (algorithm == Algorithm.CA_PLUS_PLUS) {
                reason += "; the host's threads ran the guesses";
            }
            return new Result.Ran(algorithm, BackendKind.OPENCL, device.name(), pick.precision(), reason);
        }
        if (failure != null) {
            reason =
                    launches() == 0 ? "the OpenCL device could not be used" : "took over when the OpenCL device failed";
        } else if (device != null) {
            reason = "the solve had no work for the OpenCL device";
        }
        String name = "Java, " + threads + (threads == 1 ? " thread" : " threads");
        return new Result.Ran(algorithm, BackendKind.CPU, name, Precision.DOUBLE, reason);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(pick.warnings());
        if (failure != null) {
            warnings.add(describe(failure) + "; the solve went on with the CPU");
        }
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        if (opened != null) {
            opened.close();
        }
    }
}
