package org.subascent.solver;

/** The checkpoint cannot be written, is damaged, or is of another problem or other options. It was left untouched. */
public final class CheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CheckpointException(String message, Throwable cause) {
        super(message, cause);
    }
}
