package org.subascent.io.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the form of the tables. Whatever is null is worked out from each file.
 *
 * @param gridColumns the columns of numbers to read from a {@link Schema.Form#GRID}
 * @param headings by a field's key, the heading or position to read it from
 */
public record ReadOptions(
        @Nullable Setting encoding,
        @Nullable Setting separator,
        @Nullable Setting decimal,
        @Nullable Setting header,
        @Nullable Setting gridColumns,
        boolean keepTotals,
        Map<String, Setting> headings) {
    public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null, false, Map.of());

    @Nullable
    Setting headingFor(String key) {
        return headings.get(key);
    }
}
