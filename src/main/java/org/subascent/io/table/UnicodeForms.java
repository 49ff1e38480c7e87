package org.subascent.io.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Text that looks the same but is stored differently. */
final class UnicodeForms {
    /** Slips of case come from typing, and nobody types a longer list. */
    private static final int MOST_NAMES_COMPARED = 2_000;

    private UnicodeForms() {}

    /** A no-break space, or a part of a letter, as macOS stores accents, Hangul and kana. */
    static boolean mayVary(char c) {
        return c == 0xa0
                || c == 0x202f
                || (c >= 0x300 && c < 0x370)
                || (c >= 0x1100 && c < 0x1200)
                || c == 0x3099
                || c == 0x309a;
    }

    static String standard(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .replace((char) 0xa0, ' ')
                .replace((char) 0x202f, ' ');
    }

    /** Turns the full-width forms of East Asian keyboards into ASCII. */
    static String narrow(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] > 0xff00 && chars[i] < 0xff5f) {
                chars[i] = (char) (chars[i] - 0xfee0);
            }
        }
        return new String(chars);
    }

    /** Warns of the first two names that differ only in case or width. */
    static void warnOfLookAlikes(Labels column, CellLocator locator, String key, Consumer<String> warnings) {
        Map<String, String> seen = new HashMap<>();
        for (int k = 0; column.names.size() <= MOST_NAMES_COMPARED && k < column.names.size(); k++) {
            String name = column.names.get(k);
            String other = seen.putIfAbsent(narrow(name).toLowerCase(Locale.ROOT), name);
            if (other != null) {
                warnings.accept(locator.place(column.firstRowOf(k), key) + ": " + Messages.quote(name) + " and "
                        + Messages.quote(other) + " are read as two different names");
                return;
            }
        }
    }
}
