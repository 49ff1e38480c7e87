package org.subascent.backend.cpu;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Backend;
import org.subascent.backend.Batch;
import org.subascent.backend.Menus;
import org.subascent.backend.Workers;
import org.subascent.curve.FastestLanes;
import org.subascent.curve.Lanes;
import org.subascent.model.Instance;
import org.subascent.model.Relaxation;

/** Scans and sweeps on the host's threads, in double precision. */
public final class CpuBackend implements Backend {
    /** About how many steps a scan of one item evaluates. */
    private static final int TYPICAL_STEPS = 10;

    /** Operations after which a solve has shown itself long enough to repay the Vector API's warm-up. */
    private static final long WORK_BEFORE_VECTORS = 400_000_000;

    private final Instance instance;
    private final Workers workers;
    private final LongAdder evaluations;
    private final Supplier<Lanes> lanes;
    private final @Nullable Scanner[] scanners;
    private long workDone;

    /** Counts the candidate steps it evaluates into {@code evaluations}. */
    public CpuBackend(Instance instance, Workers workers, LongAdder evaluations) {
        this(instance, workers, evaluations, FastestLanes::current);
    }

    /** With inner loops of the caller's choice. */
    public CpuBackend(Instance instance, Workers workers, LongAdder evaluations, Supplier<Lanes> lanes) {
        this.instance = instance;
        this.workers = workers;
        this.evaluations = evaluations;
        this.lanes = lanes;
        scanners = new Scanner[workers.threads()];
    }

    @Override
    public void scan(List<Batch> batches) {
        for (Batch batch : batches) {
            scan(batch);
        }
    }

    public void scan(Batch batch) {
        int grain = grain(batch.size, TYPICAL_STEPS * batch.work());
        if (grain >= batch.size) {
            workers.checkStop();
            scan(batch, 0, 0, batch.size);
        } else {
            workers.run(batch.size, grain, (worker, from, to) -> scan(batch, worker, from, to));
        }
    }

    private void scan(Batch batch, int worker, int from, int to) {
        evaluations.add(scanner(worker).scan(batch, from, to, lanes.get()));
    }

    /** Takes note of work about to be done, and returns how many of its rows make a chunk. */
    private int grain(int rows, long work) {
        workDone += work;
        if (workDone >= WORK_BEFORE_VECTORS && !instance.isBlackBox()) {
            FastestLanes.warmUp();
        }
        return Workers.grain(instance, rows, work);
    }

    private Scanner scanner(int worker) {
        Scanner scanner = scanners[worker];
        if (scanner == null) {
            scanner = new Scanner(instance);
            scanners[worker] = scanner;
        }
        return scanner;
    }

    @Override
    public void sweep(Relaxation relaxation, Menus menus) {
        int grain = grain(instance.size(), Menus.SLOTS * instance.work());
        workers.run(instance.size(), grain, (worker, from, to) -> {
            evaluations.add(scanner(worker).sweep(relaxation, menus, from, to, lanes.get()));
        });
    }

    @Override
    public double tolerance() {
        return 0;
    }

    @Override
    public void close() {}
}
