package org.subascent.io.input.robyn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.subascent.io.output.Figures;

/** Reads the problem that Robyn's allocator solved: its budget, its ranges and today's plan. */
final class Allocation {
    private static final double RESPONSE_TOLERANCE = 1e-3;
    private static final List<String> COLUMNS = List.of(
            "constr_low_abs",
            "constr_up_abs",
            "initSpendUnit",
            "initResponseUnit",
            "initResponseUnitSim",
            "total_budget_unit",
            "optmSpendUnit",
            "optmResponseUnitTotal");

    private Allocation() {}

    static RobynProblem problem(Path file, String modelId, List<Channel> paid, Consumer<String> warnings) {
        ExportTable table = ExportTable.read(file, List.of("channels"), COLUMNS, warnings);
        List<ExportTable.Row> rows = table.rowsOf(modelId);
        if (rows.isEmpty()) {
            throw table.fault("has no rows for model '" + modelId + "'");
        }
        Map<String, Channel> unused = new LinkedHashMap<>();
        paid.forEach(channel -> unused.put(channel.name(), channel));
        List<Channel> channels = new ArrayList<>();
        ExportTable.byName(rows, "channels").forEach((name, row) -> {
            Channel fitted = unused.remove(name);
            if (fitted == null) {
                throw row.fault("channels", "'" + name + "' is not a paid channel of the model");
            }
            Channel channel = asAllocated(fitted, row);
            compareResponse(channel, row, warnings);
            channels.add(channel);
        });
        unused.keySet()
                .forEach(name -> warnings.accept("'" + name + "' is left out, because it is not in " + table.name()));
        double robynValue = rows.get(0).numberOrNaN("optmResponseUnitTotal");
        String origin = "The budget, the ranges and today's plan are from " + table.name()
                + (Double.isNaN(robynValue)
                        ? "."
                        : ", where Robyn's own plan is worth " + Figures.readable(robynValue) + ".");
        return new RobynProblem(channels, rows.get(0).amount("total_budget_unit"), origin);
    }

    private static Channel asAllocated(Channel channel, ExportTable.Row row) {
        double low = row.amount("constr_low_abs");
        double up = row.amount("constr_up_abs");
        if (low > up) {
            throw row.fault("constr_low_abs", "is above constr_up_abs");
        }
        // Robyn exports a range even for a channel without effect, which it funds only with keep_zero_coefs.
        boolean dropped = channel.height() == 0 && !(row.numberOrNaN("optmSpendUnit") > 0);
        return channel.withRange(row.amount("initSpendUnit"), dropped ? 0 : low, up);
    }

    /**
     * Robyn's versions differ in how they treat carry-over, so its own figure is the check that we read this one rightly.
     * Where there is an initResponseUnitSim, that is the point on the curve, and initResponseUnit need not be.
     */
    private static void compareResponse(Channel channel, ExportTable.Row row, Consumer<String> warnings) {
        double robyns =
                row.numberOrNaN(row.hasColumn("initResponseUnitSim") ? "initResponseUnitSim" : "initResponseUnit");
        double ours = channel.response(channel.current() + channel.offset());
        if (Math.abs(ours - robyns) > RESPONSE_TOLERANCE * Math.abs(robyns)) {
            warnings.accept("at today's spend the imported curve of '" + channel.name() + "' gives "
                    + Figures.readable(ours) + ", but Robyn's allocator has " + Figures.readable(robyns)
                    + "; the two plans' values cannot be compared");
        }
    }
}
