package org.subascent.io.table;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What separates a number's whole part from its fraction. The other mark may separate thousands. */
enum DecimalMark {
    POINT,
    COMMA;

    static @Nullable DecimalMark askedFor(ReadOptions options) {
        Setting setting = options.decimal();
        if (setting == null) {
            return null;
        }
        return switch (setting.text()) {
            case "." -> POINT;
            case "," -> COMMA;
            default -> setting.oneOf(List.of(values()));
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
