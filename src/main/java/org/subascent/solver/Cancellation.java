package org.subascent.solver;

/** Ends a solve from any thread. The solve returns its best plan so far, with {@link Status#INTERRUPTED}. */
public final class Cancellation {
    private volatile boolean cancelled;

    public void cancel() {
        cancelled = true;
    }

    public boolean isCancelled() {
        return cancelled;
    }
}
