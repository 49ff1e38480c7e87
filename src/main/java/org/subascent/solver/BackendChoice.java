package org.subascent.solver;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.subascent.backend.Backend;
import org.subascent.backend.Workers;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.curve.FastestLanes;
import org.subascent.model.Instance;

/** Picks and opens the back end, and knows what really ran. */
final class BackendChoice implements AutoCloseable {
    /** Work per pass from which the Vector API repays its warm-up. */
    private static final long LEAST_WORK_FOR_VECTORS = 150_000;

    private final CpuBackend host;
    private final int threads;
    private final String reason;

    BackendChoice(Instance instance, Options options, CpuBackend host, Workers workers, LongAdder evaluations) {
        if (options.backend() == BackendKind.OPENCL
                || options.device().isPresent()
                || options.precision() == Precision.SINGLE) {
            throw new BackendUnavailableException("this build has no OpenCL back end", null);
        }
        this.host = host;
        threads = workers.threads();
        reason = options.backend() == BackendKind.CPU ? "asked for" : "no GPU back end";
        boolean manyAscents = options.algorithm() == Algorithm.CA_PLUS_PLUS && instance.size() > 12;
        if (!instance.isBlackBox() && (instance.work() >= LEAST_WORK_FOR_VECTORS || manyAscents)) {
            FastestLanes.warmUp();
        }
    }

    Backend backend() {
        return host;
    }

    Result.Ran ran(Algorithm algorithm) {
        return new Result.Ran(
                algorithm,
                BackendKind.CPU,
                "Java, " + threads + (threads == 1 ? " thread" : " threads"),
                Precision.DOUBLE,
                reason);
    }

    List<String> warnings() {
        return List.of();
    }

    @Override
    public void close() {}
}
