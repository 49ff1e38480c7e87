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

    private record Filled(Setting setting, BitSet rows) {}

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
        boolean given = setting != null && !NumberText.isAbsent(setting.text());
        double fill = setting != null && given ? setting.number() : usual;
        BitSet rows = new BitSet();
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                values[row] = fill;
                rows.set(row, given);
            }
        }
        if (setting != null) {
            filled.put(column, new Filled(setting, rows));
        }
        return values;
    }

    InputException explain(InvalidProblemException e) {
        Place place = e.place().orElse(null);
        if (place == null) {
            return new InputException(e.reason(), e);
        }
        Filled source = filled.get(place.column());
        if (source != null && place.entry() < 0 && source.rows().get(place.row())) {
            return new InputException(source.setting().origin() + ": " + e.reason(), e);
        }
        Finder finder = finders.get(place.table());
        if (finder != null) {
            return new InputException(finder.find(place) + ": " + e.reason(), e);
        }
        String where = place.table().equals("items") && place.row() < itemNames.size()
                ? "item " + Wording.quote(itemNames.get(place.row()))
                : place.table();
        return new InputException(where + " (" + place.column() + "): " + e.reason(), e);
    }
}
