package org.subascent.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.aparapi.KernelObjective;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;
import org.subascent.backend.opencl.GpuNodes;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/**
 * The device that the options and the problem call for, if any, and why.
 *
 * @param device null for the CPU back end
 * @param asked whether the user asked for OpenCL, so that its absence is an error
 */
record DevicePick(@Nullable Device device, boolean asked, String reason) {

    /** Where devices come from. Neither question is asked unless it has to be: a small problem loads no driver. */
    interface Machine {
        Machine THIS = new Machine() {
            @Override
            public boolean mayHaveGpu() {
                return GpuNodes.mayHaveGpu();
            }

            @Override
            public List<Device> devices() {
                return Drivers.devices();
            }
        };

        boolean mayHaveGpu();

        List<Device> devices();
    }

    /** @throws BackendUnavailableException if OpenCL is asked for and cannot serve */
    static DevicePick of(Instance instance, Options options, Machine machine) {
        if (options.backend() == BackendKind.CPU) {
            return onCpu("asked for");
        }
        boolean asked = options.backend() == BackendKind.OPENCL
                || options.device().isPresent()
                || options.precision() == Precision.SINGLE;
        boolean gainKernel = instance.isBlackBox()
                && instance.problem().model().objective().orElseThrow() instanceof KernelObjective;
        if (instance.isBlackBox() && !gainKernel) {
            if (asked) {
                throw new BackendUnavailableException(
                        "a black box is plain Java, so it cannot run on OpenCL; choose backend cpu or auto, or write its gain as a GainKernel",
                        null);
            }
            return onCpu("a black box is plain Java");
        }
        if (gainKernel && options.precision() == Precision.SINGLE) {
            throw new BackendUnavailableException(
                    "a gain kernel runs on OpenCL in double precision only; choose precision double or auto", null);
        }
        boolean needsDoubles = gainKernel || options.precision() == Precision.DOUBLE;
        if (asked) {
            return new DevicePick(required(options, needsDoubles, machine.devices()), true, "asked for");
        }
        if (gainKernel
                ? instance.size() < Tuning.LEAST_ITEMS_FOR_A_GAIN_KERNEL
                : instance.work() < Tuning.LEAST_WORK_FOR_A_GPU) {
            return onCpu("the problem is too small to pay for a GPU");
        }
        List<Device> gpus = machine.mayHaveGpu()
                ? machine.devices().stream().filter(Device::isGpu).toList()
                : List.of();
        Device best = mostCapable(gpus, needsDoubles);
        if (best == null) {
            return onCpu(gpus.isEmpty() ? "there is no GPU" : "no GPU has double precision");
        }
        return new DevicePick(best, false, "the problem is large enough to pay for a GPU");
    }

    private static DevicePick onCpu(String reason) {
        return new DevicePick(null, false, reason);
    }

    private static @Nullable Device mostCapable(List<Device> devices, boolean needsDoubles) {
        return Device.mostCapable(devices.stream()
                        .filter(each -> each.hasDoubles() || !needsDoubles)
                        .toList())
                .orElse(null);
    }

    private static Device required(Options options, boolean needsDoubles, List<Device> devices) {
        if (devices.isEmpty()) {
            throw new BackendUnavailableException(Drivers.whyNone(), null);
        }
        int index = options.device().orElse(-1);
        if (index >= devices.size()) {
            String there = devices.size() == 1 ? "the only one is 0" : "they are 0 to " + (devices.size() - 1);
            throw new BackendUnavailableException("there is no OpenCL device " + index + "; " + there, null);
        }
        Device device = mostCapable(index < 0 ? devices : List.of(devices.get(index)), needsDoubles);
        if (device == null) {
            String who = index < 0 ? "no OpenCL device has" : "OpenCL device " + index + " has no";
            throw new BackendUnavailableException(
                    who + " double precision; choose precision auto, or backend cpu", null);
        }
        return device;
    }
}
