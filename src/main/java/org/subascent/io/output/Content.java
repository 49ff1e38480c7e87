package org.subascent.io.output;

import java.io.IOException;
import java.io.OutputStream;

/** What goes into one output. */
@FunctionalInterface
public interface Content {
    /** Writes all of it, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
}
