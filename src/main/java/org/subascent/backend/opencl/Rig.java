package org.subascent.backend.opencl;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.subascent.backend.Backend;
import org.subascent.backend.Workers;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.model.Instance;

/** What a back end's scans and sweeps both work with: the open device on one side, and the host on the other. */
final class Rig {
    final Session session;
    final Layout layout;
    final Program program;
    final Workers workers;
    final LongAdder evaluations;

    /** Apart from the solve's own, whose scratch space another thread may be using. */
    final Backend host;

    final AtomicLong launches = new AtomicLong();

    Rig(Session session, Layout layout, Program program, Instance instance, Workers workers, LongAdder evaluations) {
        this.session = session;
        this.layout = layout;
        this.program = program;
        this.workers = workers;
        this.evaluations = evaluations;
        host = new CpuBackend(instance, workers, evaluations);
    }

    /** Counts a launch that was queued at this {@link System#nanoTime}, and whose answers are back. */
    void answered(long queuedAt) {
        launches.incrementAndGet();
        DeviceTimes.RUNNING.add(System.nanoTime() - queuedAt);
        DeviceTimes.LAUNCHES.increment();
    }
}
