package org.subascent.bench;

import java.util.concurrent.atomic.LongAdder;
import org.subascent.backend.Backend;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.Device;
import org.subascent.backend.opencl.Layout;
import org.subascent.backend.opencl.OpenClBackend;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

/** The ways to run the passes. */
public enum Evaluator {
    JAVA,
    OPENCL_DOUBLE,
    OPENCL_SINGLE;

    Backend open(Instance instance, int deviceNumber, Workers workers, LongAdder evaluations) {
        if (this == JAVA) {
            return new CpuBackend(instance, workers, evaluations);
        }
        Device device = Inputs.device(deviceNumber);
        Arithmetic arithmetic = this == OPENCL_SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
        return OpenClBackend.open(device, arithmetic, Layout.suiting(device), instance, workers, evaluations);
    }
}
