package org.subascent.spark;

import org.subascent.solver.BackendUnavailableException;

/** Puts Spark's failures, which run to pages, in one line. The cause keeps the rest. */
final class Faults {
    private Faults() {}

    static BackendUnavailableException of(String what, Throwable cause) {
        String message = cause instanceof Error || cause.getMessage() == null ? cause.toString() : cause.getMessage();
        return new BackendUnavailableException(
                what + ": " + message.lines().findFirst().orElse(""), cause);
    }
}
