package org.subascent.backend;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Relaxation;

/** Uses a device until it fails, and a stand-in from the very call that failed. Plans live on the host, so none is lost. */
public final class Failover implements Backend {
    private final Backend device;
    private final Function<DeviceException, Backend> standIn;
    private volatile @Nullable DeviceException failure;
    private @Nullable Backend current;

    /** {@code standIn} may throw instead, to end the solve. */
    public Failover(Backend device, Function<DeviceException, Backend> standIn) {
        this.device = device;
        this.standIn = standIn;
    }

    @Override
    public void scan(List<Batch> batches) {
        run(backend -> backend.scan(batches));
    }

    @Override
    public void sweep(Relaxation relaxation, Menus menus) {
        run(backend -> backend.sweep(relaxation, menus));
    }

    private synchronized void run(Consumer<Backend> call) {
        DeviceException failed = failure;
        if (failed == null) {
            try {
                call.accept(device);
                return;
            } catch (DeviceException thrown) {
                failed = thrown;
                failure = thrown;
                device.close();
            }
        }
        if (current == null) {
            current = standIn.apply(failed);
        }
        call.accept(current);
    }

    public Optional<DeviceException> failure() {
        return Optional.ofNullable(failure);
    }

    /** The device's, also after a failure: an answer of the device may still be in use. */
    @Override
    public double tolerance() {
        return device.tolerance();
    }

    @Override
    public void close() {
        device.close();
    }
}
