package org.subascent.io.input;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Setting;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.InvalidProblemException.Place;

/** Remembers where each value of a problem came from, to turn the library's row numbers back into files and lines. */
final class ValueOrigins {
    /** Describes the place of a value in one of the library's tables. */
    interface Finder {
        String find(Place place);
    }

    private record Filled(@Nullable Setting setting, double value, BitSet rows, boolean single) {}

    private final Map<String, Finder> finders = new HashMap<>();
    private final Map<String, Filled> filled = new HashMap<>();
    private int itemCount;
    private IntFunction<String> itemNames = Integer::toString;
    private UnaryOperator<Place> trace = UnaryOperator.identity();

    void add(String table, Finder finder) {
        finders.put(table, finder);
    }

    /** From now on, the places of faults are not those of the tables, and this leads back to them. */
    void trace(UnaryOperator<Place> back) {
        trace = back;
    }

    void setItemNames(int count, IntFunction<String> names) {
        itemCount = count;
        itemNames = names;
    }

    /** Fills a column's absent values from the user's default, if there is one, else with the usual value. */
    double[] fill(String column, double[] values, @Nullable Setting setting, double usual) {
        double fill = setting == null || NumberText.isAbsent(setting.text()) ? usual : setting.number();
        BitSet rows = new BitSet();
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                values[row] = fill;
                rows.set(row);
            }
        }
        filled.put(column, new Filled(setting, fill, rows, values.length == 1));
        return values;
    }

    /** Whether the row's value was neither in the table nor among the user's defaults. */
    boolean isUnset(String column, int row) {
        Filled source = filled.get(column);
        return source != null && source.setting() == null && source.rows().get(source.single() ? 0 : row);
    }

    InputException explain(InvalidProblemException e) {
        Place place = e.place().map(trace).orElse(null);
        if (place == null) {
            return new InputException(e.reason(), e);
        }
        Filled source = filled.get(place.column());
        String reason = e.reason() + advice(place, e.reason());
        if (source != null && place.entry() < 0 && source.rows().get(place.row())) {
            Setting setting = source.setting();
            if (setting != null) {
                return new InputException(setting.origin() + ": " + reason + " (at " + find(place) + ")", e);
            }
            reason = "is not given, and so is " + source.value() + ": " + reason;
        }
        return new InputException(find(place) + ": " + reason, e);
    }

    private static String advice(Place place, String reason) {
        if (!place.column().equals("height") || !reason.contains("but is -")) {
            return "";
        }
        return place.table().equals("draws")
                ? "; a response must never fall, so set the negative draws to 0, or fit again with a positive prior"
                : "; spending on this item lowers the value, so set its height to 0, which keeps it at its min, or delete it";
    }

    private String find(Place place) {
        Finder finder = finders.get(place.table());
        if (finder != null) {
            return finder.find(place);
        }
        boolean named = place.table().equals("items") && place.row() < itemCount;
        return (named ? "item " + Messages.quote(itemNames.apply(place.row())) : place.table()) + " (" + place.column()
                + ")";
    }
}
