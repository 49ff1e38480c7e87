package org.subascent.backend.opencl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where compiled programs and the devices' measured rates are kept. */
public final class CacheFolder {
    private CacheFolder() {}

    /** {@code SUBASCENT_CACHE}, or else a folder in the user's cache; null if the user has none. */
    public static @Nullable Path ofUser() {
        String own = Objects.requireNonNullElse(System.getenv("SUBASCENT_CACHE"), "");
        String shared = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        try {
            if (!own.isEmpty()) {
                return Path.of(own);
            }
            Path caches = shared.isEmpty() ? Path.of(System.getProperty("user.home", ""), ".cache") : Path.of(shared);
            // A user without a home has the home "?".
            return caches.isAbsolute() ? caches.resolve("subascent") : null;
        } catch (InvalidPathException unusable) {
            return null;
        }
    }

    /** Replaces a file in one step, as other processes may be reading it. Asks for the content only if it can be put there. */
    public static void replace(Path folder, String name, Supplier<byte[]> content) throws IOException {
        Path part = Files.createTempFile(Files.createDirectories(folder), name, ".part");
        try {
            Files.move(Files.write(part, content.get()), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
