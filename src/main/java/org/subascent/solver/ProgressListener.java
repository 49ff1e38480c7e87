package org.subascent.solver;

/** Hears how a solve goes, on the solving thread: as each stage starts, and up to twenty times a second within one. */
@FunctionalInterface
public interface ProgressListener {
    void onProgress(Progress progress);

    /** Hears what is worth knowing before a long run: the share of the optimum that ca++ will guarantee. */
    default void onNotice(String notice) {}
}
