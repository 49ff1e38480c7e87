package org.subascent.backend;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.subascent.runtime.Tuning;

/** Runs stages on a device until it fails, and then on the host, from the start of the stage that failed. */
public final class Failover {
    private final Backend host;
    private final Consumer<DeviceException> onFailure;
    private @Nullable DeviceBackend device;

    /** {@code onFailure} may throw, to end the solve. */
    public Failover(@Nullable DeviceBackend device, Backend host, Consumer<DeviceException> onFailure) {
        this.device = device;
        this.host = host;
        this.onFailure = onFailure;
    }

    public static Failover none(Backend host) {
        return new Failover(null, host, failure -> {});
    }

    /** A stage must keep on the host whatever it needs to start again. */
    public <T> T run(Function<Backend, T> stage) {
        if (device != null) {
            try {
                return stage.apply(device);
            } catch (DeviceException failure) {
                device = null;
                onFailure.accept(failure);
            }
        }
        return stage.apply(host);
    }

    /** Whether the solve has used less than this share of the launches that it may make. */
    public boolean mayLaunch(double share) {
        return device == null || device.launches() < share * Tuning.MOST_LAUNCHES;
    }
}
