package org.subascent.solver;

import java.util.Locale;

/** Where candidate steps are evaluated. */
public enum BackendKind {
    /** A GPU if there is one and the problem is large enough to pay for it, else the CPU. Never in a result. */
    AUTO,
    CPU,
    OPENCL;

    /** The name in files and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
