package org.subascent.backend.opencl;

import java.util.function.Supplier;

/** Lets the tests of other packages have a device answer wrongly. */
public final class KernelFaults {
    private KernelFaults() {}

    public static <T> T skipping(String kernel, Supplier<T> work) {
        Kernel.SKIPPED.set(kernel);
        // Which check fails first depends on what the skipped kernel leaves in its buffers.
        DeviceArray.FIRST_CONTENT.set(0);
        try {
            return work.get();
        } finally {
            Kernel.SKIPPED.set("");
            DeviceArray.FIRST_CONTENT.set(-1);
        }
    }
}
