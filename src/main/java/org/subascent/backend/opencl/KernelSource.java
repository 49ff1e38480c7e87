package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.subascent.problem.Model;

/** The text of one program and its compiler options; {@code opencl/prelude.cl} explains both. */
record KernelSource(String text, String options) {
    static KernelSource of(Model model, Arithmetic arithmetic, Layout layout) {
        List<String> files = new ArrayList<>(
                List.of("prelude", "records", "curves", "steps", model.kind().toString(), "choice", "mirror", "solo"));
        if (layout == Layout.TEAMS) {
            files.add("team");
        }
        StringBuilder text = new StringBuilder();
        for (String file : files) {
            // A driver's messages then name the file at fault.
            text.append("#line 1 \"").append(file).append(".cl\"\n").append(read(file));
        }
        // Some drivers print their warnings, and the library must print nothing.
        StringBuilder options = new StringBuilder("-cl-std=CL1.2 -w")
                .append(" -DSINGLE=")
                .append(arithmetic == Arithmetic.SINGLE ? 1 : 0)
                .append(" -DWIDTH=")
                .append(layout == Layout.VECTORS ? 8 : 1)
                .append(" -DTOLERANCE=")
                .append(arithmetic.tolerance);
        if (model.saturation().isPresent()) {
            options.append(" -DSATURATION=")
                    .append(model.saturation().get().name())
                    .append("_SATURATION");
        }
        return new KernelSource(text.toString(), options.toString());
    }

    private static String read(String file) {
        String name = "/org/subascent/opencl/" + file + ".cl";
        try (InputStream in = Objects.requireNonNull(KernelSource.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
