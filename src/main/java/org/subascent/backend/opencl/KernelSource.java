package org.subascent.backend.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.subascent.backend.StockProgram;
import org.subascent.problem.Model;
import org.subascent.runtime.Tuning;

/** The text of one program and its compiler options; {@code opencl/prelude.cl} explains both. */
record KernelSource(String text, String options) {
    static KernelSource of(Model model, Arithmetic arithmetic, Layout layout) {
        List<String> files = model.periods().isPresent() ? List.of("prelude", "schedule") : passes(model, arithmetic);

        StringBuilder text = new StringBuilder();
        for (String file : files) {
            // A driver's messages then name the file at fault.
            text.append("#line 1 \"").append(file).append(".cl\"\n").append(read(file));
        }
        // Some drivers print their warnings, and the library must print nothing.
        StringBuilder options = new StringBuilder("-cl-std=CL1.2 -w")
                .append(" -DSINGLE=")
                .append(arithmetic == Arithmetic.SINGLE ? 1 : 0)
                .append(" -DTEAMS=")
                .append(layout == Layout.TEAMS ? 1 : 0)
                .append(" -DREFRESH_PERIOD=")
                .append(Tuning.REFRESH_PERIOD)
                .append(" -DMOST_CELLS=")
                .append(Tuning.MOST_CELLS)
                .append(" -DWIDEST_SPACING=")
                .append(Tuning.WIDEST_SPACING)
                .append('f')
                .append(" -DFARTHEST_SPACING=")
                .append(Tuning.FARTHEST_SPACING)
                .append('f')
                .append(" -DPAST_INFLECTION=")
                .append(Tuning.PAST_INFLECTION)
                .append('f')
                .append(" -DFIRST_STEP_SIZE=")
                .append(Tuning.FIRST_STEP_SIZE)
                .append('f')
                .append(" -DSTEP_SIZE_GROWTH=")
                .append(Tuning.STEP_SIZE_GROWTH)
                .append('f')
                .append(" -DSTEP_SIZE_DECAY=")
                .append(Tuning.STEP_SIZE_DECAY)
                .append('f')
                .append(" -DLARGEST_STEP_SIZE=")
                .append(Tuning.LARGEST_STEP_SIZE)
                .append('f');
        if (model.periods().isPresent()) {
            options.append(" -DWIDENING=").append(StockProgram.WIDENING);
        }
        if (model.saturation().isPresent()) {
            options.append(" -DSATURATION=")
                    .append(model.saturation().get().name())
                    .append("_SATURATION");
        }
        return new KernelSource(text.toString(), options.toString());
    }

    private static List<String> passes(Model model, Arithmetic arithmetic) {
        List<String> files = new ArrayList<>(List.of("prelude", "state", "curves"));
        if (model.kind() == Model.Kind.COVERAGE || model.kind() == Model.Kind.REACH) {
            files.add("chance");
        }
        files.add(model.kind().toString());
        if (model.links().isPresent() && model.kind() != Model.Kind.QUADRATIC) {
            files.add("links");
        }
        files.addAll(List.of("plan", "ascent", "candidates", "dual", "constraints"));
        if (arithmetic == Arithmetic.DOUBLE) {
            files.add("prove");
        }
        return files;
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
