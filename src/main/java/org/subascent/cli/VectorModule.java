package org.subascent.cli;

/**
 * Turns on the Vector API as {@code --add-modules jdk.incubator.vector} would. That flag makes Java print a warning on
 * every run, which nothing switches off, and give up the module graph in its class archive.
 */
final class VectorModule {
    private VectorModule() {}

    /** Returns false where Java does not allow it; the CPU back end then computes without vectors. */
    static boolean load() {
        try {
            // The launchers export this package. The JDK loads its own agents' modules through the same method.
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
