package org.subascent.backend.opencl;

/** How the kernels spread a launch over a device. */
public enum Layout {
    /** For CPUs: one work-item per item, with its steps in vectors of eight. */
    VECTORS,

    /** For GPUs: a work-group per item, sized by its degree, which shares the links through local memory. */
    TEAMS;

    public static Layout suiting(Device device) {
        return device.isCpu() ? VECTORS : TEAMS;
    }
}
