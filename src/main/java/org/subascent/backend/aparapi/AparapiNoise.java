package org.subascent.backend.aparapi;

import com.aparapi.Config;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps Aparapi from printing what the result reports anyway, or what is no fault at all. */
public final class AparapiNoise {
    /**
     * Held here, because Java's logging forgets the level of a logger that nobody holds. Asking Aparapi for the name
     * has it set the level first, which would otherwise undo ours.
     */
    static final Logger LOG = Logger.getLogger(Config.getLoggerName());

    /** Never closed, since another thread may still be writing to it. */
    private static @Nullable Pointer nowhere;

    private AparapiNoise() {}

    /** Turns off Aparapi's log, unless the application has chosen a level. */
    public static void silenceLog() {
        if (System.getProperty(LOG.getName()) == null && Level.WARNING.equals(LOG.getLevel())) {
            LOG.setLevel(Level.OFF);
        }
    }

    /**
     * Runs a call in which Aparapi's native code lists the platforms, and warns of each that has OpenCL 3. Only the GNU C
     * library lets its {@code stderr} be pointed elsewhere. Java's own streams do not pass through that.
     */
    static synchronized <T> T withoutNativeWarnings(Supplier<T> call) {
        Pointer stderr = assignableStderr();
        if (stderr != null && nowhere == null) {
            nowhere = NativeLibrary.getProcess().getFunction("fopen").invokePointer(new Object[] {"/dev/null", "we"});
        }
        if (stderr == null || nowhere == null) {
            return call.get();
        }
        Pointer stream = stderr.getPointer(0);
        stderr.setPointer(0, nowhere);
        try {
            return call.get();
        } finally {
            stderr.setPointer(0, stream);
        }
    }

    private static @Nullable Pointer assignableStderr() {
        if (!Platform.isLinux()) {
            return null;
        }
        try {
            NativeLibrary.getProcess().getFunction("gnu_get_libc_version");
            return NativeLibrary.getProcess().getGlobalVariableAddress("stderr");
        } catch (UnsatisfiedLinkError anotherLibrary) {
            return null;
        }
    }
}
