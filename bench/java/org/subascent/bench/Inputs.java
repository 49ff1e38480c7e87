package org.subascent.bench;

import java.util.List;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Drivers;
import org.subascent.io.input.ProblemLoader;
import org.subascent.io.input.Settings;
import org.subascent.problem.Problem;

/** Turns the harness's arguments into a problem and a device. */
final class Inputs {
    static final int CORES = Runtime.getRuntime().availableProcessors();

    private Inputs() {}

    static Problem problem(String file) {
        return ProblemLoader.load(file, new Settings(), System.err::println).problem();
    }

    /** The device of this number, or the most capable if the number is negative. */
    static Device device(int number) {
        List<Device> devices = Drivers.devices();
        if (devices.isEmpty()) {
            throw new IllegalStateException(Drivers.whyNone());
        }
        if (number >= devices.size()) {
            throw new IllegalStateException("there is no device " + number + "; ./subascent devices lists them");
        }
        return number < 0 ? Device.mostCapable(devices).orElseThrow() : devices.get(number);
    }
}
