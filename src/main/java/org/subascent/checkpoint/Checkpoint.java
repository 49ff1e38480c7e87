package org.subascent.checkpoint;

import org.subascent.guess.Store;

/** How far the guesses have come, and of which solve. */
public record Checkpoint(Fingerprint fingerprint, double slack, Store.Snapshot snapshot) {}
