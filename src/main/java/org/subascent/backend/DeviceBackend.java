package org.subascent.backend;

import java.util.concurrent.atomic.LongAdder;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;

/** A back end that runs on a device, and so may throw {@link DeviceException} from any call. */
public interface DeviceBackend extends Backend, AutoCloseable {
    /** Starts on another solve of the same problem, whose budget may differ. The problem stays on the device. */
    void begin(Instance instance, Workers workers, LongAdder evaluations);

    /** How many kernels this solve has launched. With none, all the work was the host's. */
    long launches();

    /** How long they ran, by the device's own clock. */
    double kernelSeconds();

    @Override
    void close();
}
