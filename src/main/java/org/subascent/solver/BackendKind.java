package org.subascent.solver;

import java.util.Locale;

/** Where candidate steps are evaluated. */
public enum BackendKind {
    /** A device if it should be faster, by its measured rates or a rule of thumb, else the CPU. Never in a result. */
    AUTO,
    CPU,
    OPENCL;

    /** The name in files and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
