package org.subascent.io.table;

import java.io.IOException;

/** The rows of a table, in order. */
interface Rows {
    /** Fills the row, or returns false at the end. After a fault the row holds the faulty line's number. */
    boolean next(Row row) throws IOException;
}
