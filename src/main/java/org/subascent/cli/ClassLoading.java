package org.subascent.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.subascent.backend.opencl.Drivers;

/** The run from which the launcher makes its class archive: it loads what any command may need. */
final class ClassLoading {
    private static final String SUFFIX = ".class";

    /** By name, since a user may have put a large problem of their own beside them. */
    static final List<String> EXAMPLES = List.of(
            "audiences",
            "clinics",
            "experiments",
            "flighting",
            "media-plan",
            "projects",
            "promotions",
            "regions",
            "s-curve",
            "sensors",
            "training",
            "uncertain-curves");

    private ClassLoading() {}

    /** Lambdas are archived only if they have run, so it also solves the examples, in the folder given. */
    public static void main(String[] arguments) throws IOException, URISyntaxException {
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
        for (String example : EXAMPLES) {
            String problem = Path.of(arguments[0], example, "problem.json").toString();
            Main.run(terminal, "solve", problem, "--backend=cpu", "--gap=0.01", "--json=/dev/null", "--out=/dev/null");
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
