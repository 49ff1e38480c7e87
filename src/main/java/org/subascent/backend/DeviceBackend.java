package org.subascent.backend;

/** A back end that runs on a device, and so may throw {@link DeviceException} from any call. */
public interface DeviceBackend extends Backend {
    /** How many launches have been answered. With none, all the work was the host's. */
    long launches();
}
