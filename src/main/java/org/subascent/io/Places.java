package org.subascent.io;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.InvalidProblemException.Place;

/** Remembers where each value of a problem came from, to turn the library's row numbers back into files and lines. */
final class Places {
    /** Describes the place of a value in one of the library's tables. */
    interface Finder {
        String find(Place place);
    }

    private record Filled(@Nullable Setting setting, double value, BitSet rows) {}

    private final Map<String, Finder> finders = new HashMap<>();
    private final Map<String, Filled> filled = new HashMap<>();
    private List<String> itemNames = List.of();

    void add(String table, Finder finder) {
        finders.put(table, finder);
    }

    void setItemNames(List<String> names) {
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
        filled.put(column, new Filled(setting, fill, rows));
        return values;
    }

    InputException explain(InvalidProblemException e) {
        Place place = e.place().orElse(null);
        if (place == null) {
            return new InputException(e.reason(), e);
        }
        Filled source = filled.get(place.column());
        String reason = e.reason();
        if (source != null && place.entry() < 0 && source.rows().get(place.row())) {
            Setting setting = source.setting();
            if (setting != null) {
                return new InputException(setting.origin() + ": " + reason + " (at " + find(place) + ")", e);
            }
            reason = "is not given, and so is " + source.value() + ": " + reason;
        }
        return new InputException(find(place) + ": " + reason, e);
    }

    private String find(Place place) {
        Finder finder = finders.get(place.table());
        if (finder != null) {
            return finder.find(place);
        }
        boolean named = place.table().equals("items") && place.row() < itemNames.size();
        return (named ? "item " + Wording.quote(itemNames.get(place.row())) : place.table()) + " (" + place.column()
                + ")";
    }
}
