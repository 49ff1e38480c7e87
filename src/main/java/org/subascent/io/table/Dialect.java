package org.subascent.io.table;

import java.io.Reader;

/** A way to split text into rows of cells. */
interface Dialect {
    Rows rows(Reader text, long firstLine);

    /** Whether files of this kind so rarely have a decimal comma that 1.234 needs no second thought. */
    boolean favoursPoint();
}
