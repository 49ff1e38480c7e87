package org.subascent.backend.opencl;

import java.util.concurrent.atomic.LongAdder;

/**
 * Where the time of all OpenCL back ends in this JVM has gone. To measure one solve, take {@link #now} before it and
 * {@link #since} after; what is left of the solve's time is the host's share.
 *
 * @param startSeconds opening the device and building or loading the program
 * @param sendSeconds waiting for transfers to the device
 * @param kernelSeconds from queueing kernels until their answers are back
 * @param deviceRows scanned rows that the device answered
 * @param hostRows scanned rows that the device's arithmetic left to the host
 */
public record DeviceTimes(
        double startSeconds, double sendSeconds, double kernelSeconds, long launches, long deviceRows, long hostRows) {
    static final LongAdder STARTING = new LongAdder();
    static final LongAdder SENDING = new LongAdder();
    static final LongAdder RUNNING = new LongAdder();
    static final LongAdder LAUNCHES = new LongAdder();
    static final LongAdder DEVICE_ROWS = new LongAdder();
    static final LongAdder HOST_ROWS = new LongAdder();

    public static DeviceTimes now() {
        return new DeviceTimes(
                STARTING.sum() / 1e9,
                SENDING.sum() / 1e9,
                RUNNING.sum() / 1e9,
                LAUNCHES.sum(),
                DEVICE_ROWS.sum(),
                HOST_ROWS.sum());
    }

    public static DeviceTimes since(DeviceTimes before) {
        DeviceTimes now = now();
        return new DeviceTimes(
                now.startSeconds - before.startSeconds,
                now.sendSeconds - before.sendSeconds,
                now.kernelSeconds - before.kernelSeconds,
                now.launches - before.launches,
                now.deviceRows - before.deviceRows,
                now.hostRows - before.hostRows);
    }
}
