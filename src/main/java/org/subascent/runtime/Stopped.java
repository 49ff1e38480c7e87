package org.subascent.runtime;

/** Unwinds a solve whose time is up or that was cancelled. Whatever was offered as a plan or a bound stands. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Stopped() {
        super(null, null, false, false);
    }
}
