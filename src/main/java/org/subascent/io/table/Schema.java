package org.subascent.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The columns that a kind of table has, and the headings they go by.
 *
 * @param table also the name of the sheet that holds it in a workbook
 * @param dropsTotals whether a row named Total is left out
 */
public record Schema(String table, Form form, List<Field> fields, boolean dropsTotals) {
    /** The key of the field that an unheaded column of row names fills. */
    static final String NAME = "name";

    /** The key of a field that names a column, which may well be headed Total. */
    static final String USE = "use";

    private static final Pattern CURRENCY_NOTE = Pattern.compile("[(\\[]\\s*(\\p{Sc}|usd|eur|gbp|chf)\\s*[)\\]]");

    public enum Form {
        /** The fields are found by their headings. */
        HEADED,
        /** Without known headings, the first three fields stand in order. */
        EDGE_LIST,
        /** The header is optional, and every other column holds numbers. */
        GRID
    }

    /** Synonyms are {@link #plain}. One that ends in * stands for every heading that starts so. */
    public record Field(String key, boolean numeric, boolean required, List<String> synonyms) {
        public static Field text(String key, boolean required, String synonyms) {
            return new Field(key, false, required, words(synonyms));
        }

        public static Field number(String key, boolean required, String synonyms) {
            return new Field(key, true, required, words(synonyms));
        }

        /** Whether the heading is the key or a synonym. */
        public boolean goesBy(String heading) {
            String plain = plain(heading);
            return plain.equals(plain(key)) || hasSynonym(plain);
        }

        boolean hasSynonym(String plainHeading) {
            for (String synonym : synonyms) {
                if (synonym.endsWith("*")
                        ? plainHeading.regionMatches(0, synonym, 0, synonym.length() - 1)
                        : plainHeading.equals(synonym)) {
                    return true;
                }
            }
            return false;
        }

        private static List<String> words(String text) {
            return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
        }
    }

    /** A heading in lower case, without spaces, punctuation or a note of its currency. */
    public static String plain(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        if (lower.endsWith(")") || lower.endsWith("]")) {
            lower = CURRENCY_NOTE.matcher(lower).replaceAll("");
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            // A percent sign stays: it changes what the numbers below mean.
            if (Character.isLetterOrDigit(c) || c == '%') {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    public List<String> keys() {
        return fields.stream().map(Field::key).toList();
    }

    public Schema with(Field field) {
        List<Field> more = new ArrayList<>(fields);
        more.add(field);
        return new Schema(table, form, more, dropsTotals);
    }

    boolean is(Form other) {
        return form == other;
    }

    /** A table that needs none of its columns needs no rows either. */
    boolean mayBeEmpty() {
        return form == Form.HEADED && fields.stream().noneMatch(Field::required);
    }

    boolean mayLackHeader() {
        return form != Form.HEADED;
    }
}
