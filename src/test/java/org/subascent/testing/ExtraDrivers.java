package org.subascent.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** What {@code .ci/unpack-drivers} leaves. */
public final class ExtraDrivers {
    private static final Path ROOT = Path.of("target/drivers/usr").toAbsolutePath();

    public static final Path LIBRARIES = ROOT.resolve("lib/x86_64-linux-gnu");

    private ExtraDrivers() {}

    /** Skips the test without it. */
    public static Path rusticl() {
        return required(LIBRARIES.resolve("libRusticlOpenCL.so.1"));
    }

    /** Skips the test without it. */
    public static Path ocloc() {
        return required(ROOT.resolve("bin/ocloc"));
    }

    private static Path required(Path file) {
        assumeTrue(Files.exists(file), "needs .ci/unpack-drivers");
        return file;
    }
}
