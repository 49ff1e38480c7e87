package org.subascent.bench;

import java.util.Locale;
import org.subascent.problem.Problem;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Precision;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;

/** Solves on OpenCL, and prints where the time went. Arguments: problem, device number, precision. */
public final class HostShare {
    private HostShare() {}

    public static void main(String[] args) {
        Options.Builder options = Options.builder()
                .backend(BackendKind.OPENCL)
                .precision(Precision.valueOf(args[2].toUpperCase(Locale.ROOT)));
        int device = Integer.parseInt(args[1]);
        if (device >= 0) {
            options.device(device);
        }
        Problem problem = Inputs.problem(args[0]);
        DeviceTimes before = DeviceTimes.now();
        Result result = Solver.solve(problem, options.build());
        DeviceTimes times = DeviceTimes.since(before);
        if (result.backend() != BackendKind.OPENCL) {
            throw new IllegalStateException("the solve ran on the CPU: " + result.backendReason());
        }
        System.out.printf(
                Locale.ROOT,
                "{\"solve\": %s, \"start\": %s, \"send\": %s, \"kernels\": %s, \"launches\": %d}%n",
                result.seconds(),
                times.startSeconds(),
                times.sendSeconds(),
                times.kernelSeconds(),
                times.launches());
    }
}
