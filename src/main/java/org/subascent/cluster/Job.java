package org.subascent.cluster;

import java.io.Serializable;

/** What every executor is sent once. */
public interface Job extends Serializable {
    /** Sets an executor up. */
    Runner open();

    /** Runs an executor's tasks, on several threads at once. */
    interface Runner extends AutoCloseable {
        Outcome run(Task task);

        @Override
        void close();
    }
}
