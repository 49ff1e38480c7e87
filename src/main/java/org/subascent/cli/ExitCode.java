package org.subascent.cli;

/** How the process ends. Scripts rely on these numbers. */
final class ExitCode {
    static final int OK = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;
    static final int BACKEND_UNAVAILABLE = 4;
    static final int INTERRUPTED = 130;

    private ExitCode() {}
}
