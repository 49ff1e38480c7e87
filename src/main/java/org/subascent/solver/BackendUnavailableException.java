package org.subascent.solver;

import org.jspecify.annotations.Nullable;

/** The back end asked for cannot run here. The message says what to install or choose instead. */
public final class BackendUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BackendUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
