package org.subascent.backend;

import java.util.List;
import org.subascent.model.Relaxation;

/** Evaluates in bulk; the host decides. One thread at a time calls a back end. */
public interface Backend extends AutoCloseable {
    /** Finds the best step of every row of every batch. Batches may be of different plans. */
    void scan(List<Batch> batches);

    /**
     * Fills in the relaxation's share at every point of the menus. This only steers the search for a bound, which the
     * host then proves, so it may be approximate.
     */
    void sweep(Relaxation relaxation, Menus menus);

    /** By what share a scanned ratio may lie below the one that the host finds; 0 if they are the same bits. */
    double tolerance();

    @Override
    void close();
}
