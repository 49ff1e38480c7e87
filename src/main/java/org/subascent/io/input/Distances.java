package org.subascent.io.input;

import java.util.Arrays;
import java.util.function.Consumer;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Layout;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;

/** Links that give a distance, of which less is better, in place of a weight, of which more is. */
final class Distances {
    static final String NEEDS_DISTANCE = "needs a distance, 0 or more; write Inf for a target that cannot be reached";
    private static final String ADVICE = "give --radius R to link each item to the targets within R";

    private Distances() {}

    /** Refuses a list whose distances would be maximized, or passed over so that every item reaches every target. */
    static void requireRadius(String file, Layout layout, Settings settings, Consumer<String> warnings) {
        Setting asked = settings.headingFor("distance");
        if (asked != null) {
            throw asked.fault("distances need a radius; " + ADVICE);
        }
        if (layout.has("weight")) {
            String heading = layout.header().heading(layout.cellOf("weight"));
            if (Schemas.DISTANCE.goesBy(heading)) {
                String fault = file + ": " + Messages.quote(heading)
                        + " is read as the weight, so the farthest targets count most; " + ADVICE;
                if (settings.headingFor("weight") == null) {
                    throw new InputException(
                            fault + ", or " + UnusedColumns.flag("weight", heading) + " if that is meant");
                }
                warnings.accept(fault);
            }
        } else {
            for (String heading : UnusedColumns.headings(layout)) {
                if (Schemas.DISTANCE.goesBy(heading)) {
                    throw new InputException(
                            file + ": " + Messages.quote(heading) + " is not used, so every link counts alike; "
                                    + ADVICE + ", or --unweighted if that is meant");
                }
            }
        }
    }

    /** Warns of a square matrix that is 0 on its diagonal and positive elsewhere. */
    static void warnIfMatrixOfDistances(Table matrix, Consumer<String> warnings) {
        int size = matrix.size();
        boolean distances = size > 2 && matrix.layout().grid().size() == size;
        for (int column = 0; distances && column < size; column++) {
            double[] cells = matrix.numbers(Layout.gridKey(column));
            for (int row = 0; distances && row < size; row++) {
                distances = row == column ? cells[row] == 0 : cells[row] > 0;
            }
        }
        if (distances) {
            warnings.accept(zeroDiagonal(matrix.name()));
        }
    }

    static String zeroDiagonal(String file) {
        return file + ": is 0 on its diagonal, like distances, but larger weights count more; if they are distances, "
                + ADVICE;
    }

    static double radius(Setting radius) {
        double most = radius.number();
        if (!(most >= 0 && Double.isFinite(most))) {
            throw radius.fault("must be a finite number, 0 or more, but is " + radius.text());
        }
        return most;
    }

    static InputException noneWithin(Setting radius, String file, double shortest) {
        return radius.fault("no link is within it; the shortest in " + file + " is " + shortest);
    }

    /** The links no longer than the radius. Without a column of distances, the weights are taken for them. */
    static Table within(Setting radius, Table links) {
        double most = radius(radius);
        String key = links.has("distance") ? "distance" : "weight";
        if (!links.has(key)) {
            throw radius.fault(links.name() + " has no distances; name them with --column distance=HEADING");
        }
        double[] distances = links.takeNumbers(key);
        for (int row = 0; row < distances.length; row++) {
            if (!(distances[row] >= 0)) {
                throw links.fault(row, key, NEEDS_DISTANCE);
            }
        }
        Table near = links.filter(row -> distances[row] <= most);
        if (near.size() == 0) {
            throw noneWithin(
                    radius, links.name(), Arrays.stream(distances).min().orElse(Double.NaN));
        }
        return near;
    }
}
