package org.subascent.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.subascent.backend.opencl.Drivers;

/** The run from which the launcher makes its class archive: it loads what any command may need. */
final class ClassLoading {
    private static final String SUFFIX = ".class";

    private ClassLoading() {}

    /** Lambdas are archived only if they have run, so it also solves these problems. */
    public static void main(String[] problems) throws IOException, URISyntaxException {
        File own = new File(ClassLoading.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (JarFile jar = new JarFile(own)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                if (name.endsWith(SUFFIX)) {
                    load(name.substring(0, name.length() - SUFFIX.length()).replace('/', '.'));
                }
            }
        }
        Drivers.loadBindings();
        Terminal terminal = Terminal.ofProcess();
        for (String problem : problems) {
            Main.run(terminal, "solve", problem, "--gap=0.01", "--json=/dev/null", "--out=/dev/null");
        }
    }

    private static void load(String name) {
        try {
            Class.forName(name, false, ClassLoading.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError ignored) {
            // It needs Spark, which is not on the class path.
        }
    }
}
