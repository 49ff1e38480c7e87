package org.subascent.solver;

import java.util.List;

/**
 * How a device did in one precision, in a {@link DeviceTester}'s test.
 *
 * @param failures one line for each check that it failed; none if it passed
 * @param timings of the large solves; none if it failed
 */
public record DeviceReport(OpenClDevice device, Precision precision, List<String> failures, List<Timing> timings) {
    /**
     * One large problem, solved on the CPU and on the device.
     *
     * @param finished false if the device was stopped for being far slower, so that it would have taken longer still
     */
    public record Timing(String model, double cpuSeconds, double deviceSeconds, boolean finished) {
        public double speedUp() {
            return cpuSeconds / deviceSeconds;
        }
    }

    public DeviceReport {
        failures = List.copyOf(failures);
        timings = List.copyOf(timings);
    }

    public boolean passed() {
        return failures.isEmpty();
    }
}
