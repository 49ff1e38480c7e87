package org.subascent.spark;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.subascent.problem.Problem;

/** Finds the jars that executors need. Spark takes no folder of classes, as an IDE has them, so those are packed. */
final class Jars {
    /** A class from subascent and from each library that solving uses. */
    private static final List<String> LANDMARKS = List.of(
            Jars.class.getName(),
            "org.jocl.CL",
            "com.sun.jna.Native",
            "org.ejml.data.DMatrixRMaj",
            "org.ejml.dense.row.CommonOps_DDRM",
            "com.aparapi.Kernel",
            "com.aparapi.natives.NativeLoader",
            "org.apache.bcel.Const");

    private final Set<Path> sent = new HashSet<>();
    private final List<Path> temporary = new ArrayList<>();

    /** Those that no earlier call returned. */
    List<Path> stillNeededFor(Problem problem) throws IOException {
        List<Class<?>> classes = new ArrayList<>();
        for (String name : LANDMARKS) {
            try {
                classes.add(Class.forName(name, false, Jars.class.getClassLoader()));
            } catch (ClassNotFoundException excluded) {
                // The user's build left it out, so this problem may well do without.
            }
        }
        if (problem.model().objective().isPresent()) {
            classes.addAll(Wire.classesIn(problem.model().objective().get()));
        }
        List<Path> jars = new ArrayList<>();
        for (Class<?> type : classes) {
            CodeSource source = type.getProtectionDomain().getCodeSource();
            if (source != null
                    && source.getLocation() != null
                    && source.getLocation().getProtocol().equals("file")) {
                Path path = pathOf(source);
                boolean holdsClasses =
                        Files.isDirectory(path) || path.toString().endsWith(".jar");
                if (holdsClasses && sent.add(path)) {
                    jars.add(Files.isDirectory(path) ? pack(path) : path);
                }
            }
        }
        return jars;
    }

    void deleteTemporary() {
        temporary.stream().map(Path::toFile).filter(file -> !file.delete()).forEach(File::deleteOnExit);
        temporary.clear();
    }

    private static Path pathOf(CodeSource source) throws IOException {
        try {
            return Path.of(source.getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    /** Only code is sent: a class may well lie in a folder with all sorts of private files. */
    private Path pack(Path folder) throws IOException {
        Path jar = Files.createTempFile("subascent-classes-", ".jar");
        temporary.add(jar);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Jars::isCode).toList()) {
                out.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
        return jar;
    }

    private static boolean isCode(Path file) {
        return Files.isRegularFile(file) && file.toString().matches("(?s).*\\.(class|cl)");
    }
}
