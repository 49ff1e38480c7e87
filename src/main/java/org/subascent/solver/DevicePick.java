package org.subascent.solver;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.aparapi.KernelObjective;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;
import org.subascent.backend.opencl.GpuNodes;
import org.subascent.model.Instance;
import org.subascent.runtime.Tuning;

/**
 * The device and precision that the options and the problem call for, and why: by measured rates where there are any,
 * and else by rules of thumb. The threads play no part, so that they cannot change a result.
 *
 * @param device null for the CPU back end
 * @param asked whether the user asked for OpenCL, so that its absence is an error
 */
record DevicePick(@Nullable Device device, Precision precision, boolean asked, String reason, List<String> warnings) {
    private static final String MEASURED = "by the rates that devices --test measured";
    private static final String GUESSED = "by a rule of thumb";

    /** Where devices come from. They are not listed unless they have to be: a small problem loads no driver. */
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

            @Override
            public DeviceRates rates() {
                return DeviceRates.ofUser();
            }
        };

        boolean mayHaveGpu();

        List<Device> devices();

        DeviceRates rates();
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
        Precision wanted = gainKernel ? Precision.DOUBLE : options.precision();
        if (asked) {
            Speed.Size size = gainKernel ? Speed.Size.HUGE : Speed.Size.of(instance);
            return among(candidates(options, wanted, machine.devices()), wanted, size, machine.rates());
        }
        return unasked(instance, wanted, machine);
    }

    private static DevicePick onCpu(String reason) {
        return new DevicePick(null, Precision.DOUBLE, false, reason, List.of());
    }

    private static DevicePick unasked(Instance instance, Precision wanted, Machine machine) {
        DeviceRates rates = machine.rates();
        Speed.Size size = Speed.Size.of(instance);
        // The rates say nothing of what a user's gain costs.
        boolean foretold = !instance.isBlackBox();
        double promised = foretold ? rates.bestSpeedUp(size) : 0;
        boolean large = foretold
                ? instance.work() >= Tuning.LEAST_WORK_FOR_A_GPU
                : instance.size() >= Tuning.LEAST_ITEMS_FOR_A_GAIN_KERNEL;
        boolean lists = promised >= Tuning.LEAST_SPEED_UP || (large && machine.mayHaveGpu());
        List<Device> all = lists ? machine.devices() : List.of();
        List<Device> sound = all.stream()
                .filter(each -> !rates.hasFailed(each) && fills(instance, each))
                .toList();

        Optional<DeviceRates.Fastest> fastest = rates.fastest(foretold ? sound : List.of(), wanted, size);
        if (fastest.isPresent() && fastest.get().speedUp() >= Tuning.LEAST_SPEED_UP) {
            DeviceRates.Fastest best = fastest.get();
            String reason =
                    String.format(Locale.ROOT, "about %.1f times as fast as the CPU, %s", best.speedUp(), MEASURED);
            return new DevicePick(best.device(), best.precision(), false, reason, List.of());
        }
        List<Device> unmeasured = sound.stream()
                .filter(each -> each.isGpu() && offers(each, wanted) && !(foretold && rates.hasSpeed(each, wanted)))
                .toList();
        if (large && !unmeasured.isEmpty()) {
            DevicePick pick = among(unmeasured, wanted, Speed.Size.HUGE, rates);
            String reason = "the problem is large enough to pay for a GPU, " + GUESSED;
            return new DevicePick(pick.device(), pick.precision(), false, reason, List.of());
        }

        Optional<Device> failed = all.stream()
                .filter(each -> each.isGpu() && rates.hasFailed(each))
                .findFirst();
        if (failed.isPresent()) {
            return onCpu("the GPU " + failed.get().name() + " failed devices --test");
        }
        if (all.stream().anyMatch(Device::isGpu)
                && all.stream().noneMatch(each -> each.isGpu() && fills(instance, each))) {
            return onCpu("a plan over periods with so few items would leave most of a GPU idle");
        }
        if (lists ? fastest.isPresent() : promised > 0) {
            return onCpu("no device would be clearly faster, " + MEASURED);
        }
        if (!large) {
            return onCpu("the problem is too small to pay for a GPU, " + GUESSED);
        }
        return onCpu(all.stream().anyMatch(Device::isGpu) ? "no GPU has double precision" : "there is no GPU");
    }

    /** Each item of a plan over periods is one work-group, however many the periods, since each period needs the next. */
    private static boolean fills(Instance instance, Device device) {
        return instance.problem()
                .model()
                .periods()
                .map(periods -> periods.items().size() >= (long) Tuning.GROUPS_PER_UNIT * device.computeUnits())
                .orElse(true);
    }

    /** The best of some devices that all offer the precision wanted. One that failed its test is the last resort. */
    static DevicePick among(List<Device> devices, Precision wanted, Speed.Size size, DeviceRates rates) {
        List<Device> sound =
                devices.stream().filter(each -> !rates.hasFailed(each)).toList();
        List<Device> eligible = sound.isEmpty() ? devices : sound;
        Device guess = Device.mostCapable(eligible).orElseThrow();
        // Rates do not overrule the guess unless they cover it.
        Optional<DeviceRates.Fastest> fastest =
                rates.hasSpeed(guess, wanted) ? rates.fastest(eligible, wanted, size) : Optional.empty();
        Device device = fastest.map(DeviceRates.Fastest::device).orElse(guess);
        Precision usual = guess.hasFastDoubles() ? Precision.DOUBLE : Precision.SINGLE;
        Precision precision =
                fastest.map(DeviceRates.Fastest::precision).orElse(wanted == Precision.AUTO ? usual : wanted);

        boolean chosePrecision = wanted == Precision.AUTO && device.hasDoubles();
        String chosen = devices.size() > 1 ? (chosePrecision ? "device and precision" : "device") : "precision";
        String reason = devices.size() > 1 || chosePrecision
                ? "asked for, with the " + chosen + " chosen " + (fastest.isPresent() ? MEASURED : GUESSED)
                : "asked for";
        List<String> warnings = rates.failure(device, precision).stream()
                .map(why -> "the OpenCL device " + device.name() + " failed devices --test: " + why)
                .toList();
        return new DevicePick(device, precision, true, reason, warnings);
    }

    private static boolean offers(Device device, Precision wanted) {
        return wanted != Precision.DOUBLE || device.hasDoubles();
    }

    private static List<Device> candidates(Options options, Precision wanted, List<Device> devices) {
        int index = options.device().orElse(-1);
        List<Device> offering = named(index, devices).stream()
                .filter(each -> offers(each, wanted))
                .toList();
        if (offering.isEmpty()) {
            String who = index < 0 ? "no OpenCL device has" : "OpenCL device " + index + " has no";
            throw new BackendUnavailableException(
                    who + " double precision; choose precision auto, or backend cpu", null);
        }
        return offering;
    }

    /**
     * The device of this number, or for a negative one all.
     *
     * @throws BackendUnavailableException if that is none
     */
    static List<Device> named(int index, List<Device> devices) {
        if (devices.isEmpty()) {
            throw new BackendUnavailableException(Drivers.whyNone(), null);
        }
        if (index >= devices.size()) {
            String there = devices.size() == 1 ? "the only one is 0" : "they are 0 to " + (devices.size() - 1);
            throw new BackendUnavailableException("there is no OpenCL device " + index + "; " + there, null);
        }
        return index < 0 ? devices : List.of(devices.get(index));
    }
}
