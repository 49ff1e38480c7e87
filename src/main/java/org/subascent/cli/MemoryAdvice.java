package org.subascent.cli;

import org.subascent.problem.Items;
import org.subascent.problem.Problem;

/** Says how much memory a problem needs that did not fit. */
final class MemoryAdvice {
    private static final long MEGABYTE = 1 << 20;
    // Generous figures, with the collector's own room included.
    private static final long BASE_BYTES = 64 * MEGABYTE;
    private static final long BYTES_PER_ITEM = 800;
    private static final long BYTES_PER_TARGET = 200;
    private static final long BYTES_PER_NUMBER = 64;

    private MemoryAdvice() {}

    static String forUnknownSize() {
        return advice(0);
    }

    static String forSolving(Problem problem) {
        Items items = problem.items();
        long bytes = BASE_BYTES + BYTES_PER_ITEM * items.size();
        bytes += problem.model()
                .links()
                .map(links -> BYTES_PER_NUMBER * links.size() + BYTES_PER_TARGET * links.targetCount())
                .orElse(0L);
        bytes += problem.model()
                .features()
                .map(features -> BYTES_PER_NUMBER * features.dimension() * (items.size() + features.dimension()))
                .orElse(0L);
        return advice(bytes);
    }

    private static String advice(long estimatedBytes) {
        long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
        long needed = Math.max(estimatedBytes / MEGABYTE, 2 * heap);
        String size = estimatedBytes / MEGABYTE > heap ? "about " + needed + " MB of" : "more";
        return "the problem needs " + size + " memory, but Java may use only " + heap + " MB; set JAVA_OPTS=-Xmx"
                + needed + "m";
    }
}
