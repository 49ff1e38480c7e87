package org.subascent.cli;

/** The flags make no sense together, or one has a value that it cannot take. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }
}
