package org.subascent.io.table;

import org.subascent.io.output.TerminalText;

/** A file or flag cannot be used. The message is one line that is safe to print; the exit code is 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(TerminalText.safe(message));
    }

    public InputException(String message, Throwable cause) {
        super(TerminalText.safe(message), cause);
    }
}
