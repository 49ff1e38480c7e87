package org.subascent.solver;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Backend;
import org.subascent.backend.DeviceBackend;
import org.subascent.backend.DeviceException;
import org.subascent.backend.Failover;
import org.subascent.backend.Workers;
import org.subascent.backend.aparapi.AparapiBackend;
import org.subascent.backend.aparapi.KernelObjective;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Layout;
import org.subascent.backend.opencl.OpenClBackend;
import org.subascent.curve.FastestLanes;
import org.subascent.model.Instance;
import org.subascent.problem.Objective;

/** Opens the back end that was picked, and knows what really ran. */
final class BackendChoice implements AutoCloseable {
    /** Work per pass from which the Vector API is sure to repay its warm-up. */
    private static final long LEAST_WORK_FOR_VECTORS = 10_000_000;

    private final CpuBackend host;
    private final int threads;
    private final DevicePick pick;
    private final Precision precision;
    private final boolean mayFallBack;
    private @Nullable DeviceBackend opened;
    private @Nullable Failover failover;
    private @Nullable DeviceException failureToOpen;

    /** @throws BackendUnavailableException if OpenCL was asked for and cannot run */
    BackendChoice(Instance instance, Options options, CpuBackend host, Workers workers, LongAdder evaluations) {
        this.host = host;
        threads = workers.threads();
        pick = DevicePick.of(instance, options, DevicePick.Machine.THIS);
        mayFallBack = options.backend() == BackendKind.AUTO;
        Device device = pick.device();
        boolean single = device != null
                && !instance.isBlackBox()
                && (options.precision() == Precision.AUTO
                        ? !device.hasFastDoubles()
                        : options.precision() == Precision.SINGLE);
        precision = single ? Precision.SINGLE : Precision.DOUBLE;
        if (device != null) {
            open(device, instance, workers, evaluations);
        }
        // After the device, since no other thread should be busy while a driver starts.
        if (!instance.isBlackBox() && opened == null && instance.work() >= LEAST_WORK_FOR_VECTORS) {
            FastestLanes.warmUp();
        }
    }

    private void open(Device device, Instance instance, Workers workers, LongAdder evaluations) {
        try {
            Objective own = instance.problem().model().objective().orElse(null);
            Arithmetic arithmetic = precision == Precision.SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
            DeviceBackend backend = own == null
                    ? OpenClBackend.open(device, arithmetic, Layout.suiting(device), instance, workers, evaluations)
                    : new AparapiBackend(device, (KernelObjective) own, instance, workers, evaluations);
            opened = backend;
            failover = new Failover(backend, failure -> {
                if (!mayFallBack) {
                    throw unavailable(failure);
                }
                FastestLanes.warmUp();
                return new CpuBackend(instance, workers, evaluations);
            });
        } catch (DeviceException failure) {
            if (pick.asked()) {
                throw unavailable(failure);
            }
            failureToOpen = failure;
        }
    }

    private BackendUnavailableException unavailable(DeviceException failure) {
        return new BackendUnavailableException(describe(failure) + "; choose backend cpu, or another device", failure);
    }

    private String describe(DeviceException failure) {
        return "the OpenCL device " + Objects.requireNonNull(pick.device()).name() + " failed: " + failure.getMessage();
    }

    private @Nullable DeviceException failure() {
        return failover == null ? failureToOpen : failover.failure().orElse(null);
    }

    Backend backend() {
        return failover == null ? host : failover;
    }

    /** After a failure that is the CPU, which finished the solve. */
    Result.Ran ran(Algorithm algorithm) {
        Device device = pick.device();
        long launches = opened == null ? 0 : opened.launches();
        if (device != null && launches > 0 && failure() == null) {
            return new Result.Ran(algorithm, BackendKind.OPENCL, device.name(), precision, pick.reason());
        }
        String reason = pick.reason();
        if (failure() != null) {
            reason = launches == 0 ? "the OpenCL device could not be used" : "took over when the OpenCL device failed";
        } else if (device != null) {
            reason = "the solve had no work for the OpenCL device";
        }
        String name = "Java, " + threads + (threads == 1 ? " thread" : " threads");
        return new Result.Ran(algorithm, BackendKind.CPU, name, Precision.DOUBLE, reason);
    }

    List<String> warnings() {
        DeviceException failure = failure();
        return failure == null ? List.of() : List.of(describe(failure) + "; the solve went on with the CPU");
    }

    @Override
    public void close() {
        backend().close();
    }
}
