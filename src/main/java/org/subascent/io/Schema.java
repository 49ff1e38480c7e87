package org.subascent.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The columns that a kind of table has, and the headings they go by.
 *
 * @param others what becomes of any other column
 */
record Schema(String table, List<Field> fields, Others others) {
    enum Others {
        IGNORED,
        FEATURES,
        TEXT
    }

    /** Synonyms are written in lower case, without spaces or punctuation. */
    record Field(String key, boolean numeric, boolean required, List<String> synonyms) {}

    private static final String ITEM_NAMES = "item channel channels channelname itemname names id itemid media"
            + " mediachannel campaign campaignname node";
    private static final Field NAME = text("name", true, ITEM_NAMES);
    private static final Field HEIGHT = number("height", false, "");
    private static final Field SCALE = number("scale", false, "");
    private static final Field SHAPE = number("shape", false, "");
    private static final Pattern CURRENCY_NOTE = Pattern.compile("[(\\[]\\s*(\\p{Sc}|usd|eur|gbp|chf)\\s*[)\\]]");

    static final Schema ITEMS = of(
            "items",
            NAME,
            number("min", false, "lower minimum lowerbound lb minspend minimumspend minbudget"),
            number("max", false, "upper maximum upperbound ub maxspend maximumspend maxbudget"),
            number("cost", false, "unitcost costperunit price unitprice"),
            text("curve", false, "curvetype responsecurve"),
            HEIGHT,
            SCALE,
            SHAPE,
            number("offset", false, ""),
            number("increment", false, "step stepsize"),
            number("current", false, "currentspend currentplan currentbudget"));
    static final Schema LINKS = of(
            "links",
            text("item", true, "source from src fromnodeid sourceid node1 name " + ITEM_NAMES),
            text("target", true, "to dst dest destination tonodeid targetid node2 audience segment"),
            number("weight", false, "w weights probability prob"));
    static final Schema TARGETS = of(
            "targets",
            text("name", true, "target targetname targetid names id node audience segment"),
            number("value", false, "values weight worth"));
    static final Schema POINTS = of("points", NAME, number("x", true, "spend amount"), number("y", true, "response"));
    static final Schema DRAWS = of("draws", NAME, HEIGHT, SCALE, SHAPE);
    static final Schema FEATURES = new Schema("features", List.of(text("name", false, ITEM_NAMES)), Others.FEATURES);

    private static final List<Schema> ALL = List.of(ITEMS, LINKS, TARGETS, POINTS, DRAWS, FEATURES);

    static Schema named(String table) {
        return ALL.get(Settings.TABLES.indexOf(table));
    }

    static List<String> allKeys() {
        return ALL.stream().flatMap(schema -> schema.keys().stream()).distinct().toList();
    }

    /** A heading in lower case, without spaces, punctuation or a note of its currency. */
    static String plain(String heading) {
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

    List<String> keys() {
        return fields.stream().map(Field::key).toList();
    }

    boolean is(Schema other) {
        return table.equals(other.table);
    }

    boolean mayLackHeader() {
        return is(LINKS) || is(FEATURES);
    }

    private static Schema of(String table, Field... fields) {
        return new Schema(table, List.of(fields), Others.IGNORED);
    }

    private static Field text(String key, boolean required, String synonyms) {
        return new Field(key, false, required, words(synonyms));
    }

    private static Field number(String key, boolean required, String synonyms) {
        return new Field(key, true, required, words(synonyms));
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
