package org.subascent.solver;

import java.util.Locale;

/** The arithmetic of an OpenCL device. The reported value and the bound are always in double precision. */
public enum Precision {
    /** Single where the device's doubles are missing or slow, else double. Never in a result. */
    AUTO,
    DOUBLE,
    SINGLE;

    /** The name in files and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
