package org.subascent.backend.opencl;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Batch;
import org.subascent.backend.DeviceBackend;
import org.subascent.backend.DeviceException;
import org.subascent.backend.Menus;
import org.subascent.backend.Workers;
import org.subascent.model.Instance;
import org.subascent.model.Relaxation;

/** Scans and sweeps a built-in model on an OpenCL device. */
public final class OpenClBackend implements DeviceBackend {
    private final Instance instance;
    private final Rig rig;

    // Made at first use, where a time limit can cut their transfers short.
    private @Nullable DeviceProblem problem;
    private @Nullable DeviceScanner scanner;
    private @Nullable DeviceSweeper sweeper;

    private OpenClBackend(Instance instance, Rig rig) {
        this.instance = instance;
        this.rig = rig;
    }

    /**
     * Opens the device and builds the model's program. Counts the candidate steps it evaluates into {@code evaluations}.
     *
     * @throws DeviceException if either fails
     */
    public static OpenClBackend open(
            Device device,
            Arithmetic arithmetic,
            Layout layout,
            Instance instance,
            Workers workers,
            LongAdder evaluations) {
        if (arithmetic == Arithmetic.DOUBLE && !device.hasDoubles()) {
            throw new DeviceException("it has no double precision");
        }
        long start = System.nanoTime();
        KernelSource source = KernelSource.of(instance.problem().model(), arithmetic, layout);
        Session session = new Session(device, arithmetic);
        try {
            Program program = SignalGuard.around(() -> new Program(session.open(), source, ProgramCache.ofUser()));
            return new OpenClBackend(instance, new Rig(session, layout, program, instance, workers, evaluations));
        } catch (RuntimeException | Error failed) {
            session.close();
            throw failed;
        } finally {
            DeviceTimes.STARTING.add(System.nanoTime() - start);
        }
    }

    private DeviceProblem problem() {
        if (problem == null) {
            problem = new DeviceProblem(rig.session, instance, rig.workers);
        }
        return problem;
    }

    @Override
    public synchronized void scan(List<Batch> batches) {
        if (scanner == null) {
            scanner = new DeviceScanner(rig, problem());
        }
        scanner.scan(batches);
    }

    @Override
    public synchronized void sweep(Relaxation relaxation, Menus menus) {
        if (sweeper == null && problem().model.markCount() > 0) {
            sweeper = new DeviceSweeper(rig, problem());
        }
        if (sweeper == null || !sweeper.sweep(relaxation, menus)) {
            rig.host.sweep(relaxation, menus);
        }
    }

    @Override
    public double tolerance() {
        return rig.session.arithmetic.tolerance;
    }

    @Override
    public long launches() {
        return rig.launches.get();
    }

    @Override
    public synchronized void close() {
        rig.session.close();
    }
}
