package org.subascent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.subascent.backend.DeviceException;
import org.subascent.backend.Disagreement;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;
import org.subascent.backend.opencl.Layout;
import org.subascent.backend.opencl.OpenClBackend;
import org.subascent.model.Figures;
import org.subascent.model.Instance;
import org.subascent.problem.Problem;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Workers;

/** Times whole solves of a coverage problem and a sum, on the CPU and on devices. */
final class DeviceTimer {
    /** A device gets this many times the CPU's time, and some seconds for the kernels that its driver compiles late. */
    private static final double PATIENCE = 4;

    private static final double COMPILING_SECONDS = 15;

    private final List<Instance> instances;
    private final List<Result> onCpu = new ArrayList<>();
    private final Cancellation cancellation;

    record Timed(Speed speed, List<DeviceReport.Timing> timings) {}

    /** The sum has five times as many items, since each takes far less time. */
    DeviceTimer(int items, Cancellation cancellation) {
        this.cancellation = cancellation;
        instances = List.of(new Instance(TrialProblems.coverage(items)), new Instance(TrialProblems.sum(5 * items)));
        for (Instance instance : instances) {
            onCpu.add(fastest(instance.problem(), Options.builder().backend(BackendKind.CPU), Double.MAX_VALUE));
        }
    }

    /** @throws DeviceException if the device fails, or its results are not the CPU's */
    Timed time(Device device, Precision precision) {
        // The first time may compile.
        double opening = Math.min(secondsToOpen(device, precision), secondsToOpen(device, precision));
        List<DeviceReport.Timing> timings = new ArrayList<>();
        double[] deviceRates = new double[instances.size()];
        double[] cpuRates = new double[instances.size()];
        for (int k = 0; k < instances.size(); k++) {
            Instance instance = instances.get(k);
            Result cpu = onCpu.get(k);
            Options.Builder options = Options.builder().device(device.index()).precision(precision);
            Result own = fastest(instance.problem(), options, PATIENCE * cpu.seconds() + COMPILING_SECONDS);
            boolean finished = own.status() != Status.INTERRUPTED;
            compare(own, cpu, finished);
            String model = instance.problem().model().kind().toString();
            timings.add(new DeviceReport.Timing(model, cpu.seconds(), own.seconds(), finished));
            deviceRates[k] = instance.work() / Math.max(own.seconds() - opening, own.seconds() / 4);
            cpuRates[k] = instance.work() / cpu.seconds();
        }
        Speed speed = new Speed(
                Runtime.getRuntime().availableProcessors(),
                Drivers.startSeconds() + opening,
                new Speed.Rates(deviceRates[0], deviceRates[1]),
                new Speed.Rates(cpuRates[0], cpuRates[1]));
        return new Timed(speed, timings);
    }

    private double secondsToOpen(Device device, Precision precision) {
        long start = System.nanoTime();
        Arithmetic arithmetic = BackendChoice.arithmetic(precision);
        OpenClBackend.open(device, arithmetic, Layout.suiting(device), instances.get(0), Workers.ALONE, new LongAdder())
                .close();
        return (System.nanoTime() - start) / 1e9;
    }

    private static void compare(Result own, Result cpu, boolean finished) {
        if (finished && !(own.value() >= (1 - DeviceCheck.LEEWAY) * cpu.value() && own.upperBound() >= cpu.value())) {
            throw new Disagreement("it found the best between " + Figures.of(own.value()) + " and "
                    + Figures.of(own.upperBound()) + ", and the CPU a plan worth " + Figures.of(cpu.value()));
        }
    }

    /** The faster of two solves: in the first, Java and some drivers still compile. */
    private Result fastest(Problem problem, Options.Builder options, double mostSeconds) {
        Result first = solve(problem, options, mostSeconds);
        if (first.status() == Status.INTERRUPTED) {
            return first;
        }
        Result second = solve(problem, options, mostSeconds);
        return second.seconds() < first.seconds() ? second : first;
    }

    /** A time limit would not do, since a solve uses all of one. */
    private Result solve(Problem problem, Options.Builder options, double mostSeconds) {
        Cancellation stop = new Cancellation();
        options.cancellation(stop).listener(progress -> {
            if (cancellation.isCancelled() || progress.seconds() > mostSeconds) {
                stop.cancel();
            }
        });
        Result result;
        try {
            result = Solver.solve(problem, options.build());
        } catch (BackendUnavailableException failed) {
            throw new DeviceException(String.valueOf(failed.getMessage()), failed);
        }
        if (cancellation.isCancelled()) {
            throw new Stopped();
        }
        if (options.build().device().isPresent() && result.backend() != BackendKind.OPENCL) {
            List<String> warnings = result.warnings();
            throw new DeviceException(warnings.isEmpty() ? result.backendReason() : warnings.get(warnings.size() - 1));
        }
        return result;
    }
}
