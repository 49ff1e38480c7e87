package org.subascent.io.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.MemoryTable;
import org.subascent.io.table.Messages;
import org.subascent.io.table.ReadOptions;
import org.subascent.io.table.Setting;

/** The keys of a problem, from flags or from a file. Whichever gives a key first wins. */
public final class Settings {
    static final String CONSTRAINTS = "constraints";
    static final String PERIODS = "periods";
    static final String CALENDAR = "calendar";
    static final List<String> TABLES =
            List.of("items", "links", "targets", "points", "draws", "features", CONSTRAINTS, PERIODS, CALENDAR);
    static final String DEFAULTS = "defaults";
    static final String COLUMNS = "columns";
    static final List<String> KEYS = List.of(
            "version",
            "model",
            "budget",
            "items",
            "links",
            "targets",
            "points",
            "draws",
            "features",
            CONSTRAINTS,
            PERIODS,
            CALENDAR,
            "tail",
            "steady",
            "saturation",
            "ridge",
            DEFAULTS,
            COLUMNS,
            "featureColumns",
            "undirected",
            "unweighted",
            "matrix",
            "radius",
            "header",
            "decimal",
            "separator",
            "encoding",
            "keepTotals");
    private static final List<String> DEFAULTED = List.of(
            "min",
            "max",
            "cost",
            "curve",
            "height",
            "scale",
            "shape",
            "offset",
            "increment",
            "current",
            "carryover",
            "stock",
            "weight");

    private final Map<String, Setting> values = new LinkedHashMap<>();
    private final List<ConstraintRule> rules = new ArrayList<>();
    private final Map<String, MemoryTable> tables = new HashMap<>();

    /** Takes a table in memory, whose name is its key. */
    public void addTable(MemoryTable table) {
        addFlag(table.name(), table.name(), table.name());
        tables.put(table.name(), table);
    }

    @Nullable
    MemoryTable table(String key) {
        return tables.get(key);
    }

    /** Takes a flag's value, if it was given. */
    public void addFlag(String key, String flag, @Nullable String text) {
        if (text != null) {
            add(key, new Setting(text, flag, null));
        }
    }

    /** Takes the values of a repeated flag, each written COLUMN=VALUE. */
    public void addPairs(String group, String flag, List<String> pairs) {
        for (String pair : pairs) {
            int equals = pair.indexOf('=');
            Setting setting = new Setting(pair.substring(equals + 1), flag + " " + Messages.shorten(pair), null);
            if (equals < 0) {
                throw setting.fault("needs a column, an equals sign and a value");
            }
            if (!add(group + "." + pair.substring(0, equals), setting)) {
                throw setting.fault("this column is given twice");
            }
        }
    }

    /** Takes the values of a repeated flag that each add a constraint, such as {@code region=north<=110000}. */
    public void addConstraints(String flag, List<String> texts) {
        texts.forEach(
                text -> rules.add(ConstraintRule.ofFlag(new Setting(text, flag + " " + Messages.quote(text), null))));
    }

    /** Those of {@link #addConstraints}, which hold beside the table's. */
    List<ConstraintRule> rules() {
        return rules;
    }

    /** Adds a key such as {@code budget} or {@code defaults.curve}, written in any letter case; returns false if it already had a value. */
    private boolean add(String key, Setting setting) {
        return values.putIfAbsent(spell(key, setting), setting) == null;
    }

    void addOnce(String key, Setting setting) {
        if (!add(key, setting)) {
            throw setting.fault("this key is given twice");
        }
    }

    void addAll(Settings weaker) {
        weaker.values.forEach(values::putIfAbsent);
        rules.addAll(weaker.rules);
    }

    @Nullable
    Setting get(String key) {
        return values.get(key);
    }

    @Nullable
    Setting defaultFor(String column) {
        return values.get(DEFAULTS + "." + column);
    }

    @Nullable
    Setting headingFor(String column) {
        return values.get(COLUMNS + "." + column);
    }

    boolean isOn(String key) {
        Setting setting = values.get(key);
        return setting != null && setting.isOn();
    }

    ReadOptions readOptions() {
        Map<String, Setting> headings = new HashMap<>();
        values.forEach((key, setting) -> {
            if (key.startsWith(COLUMNS + ".")) {
                headings.put(key.substring(COLUMNS.length() + 1), setting);
            }
        });
        return new ReadOptions(
                get("encoding"),
                get("separator"),
                get("decimal"),
                get("header"),
                get("featureColumns"),
                isOn("keepTotals"),
                headings);
    }

    private static String spell(String key, Setting setting) {
        int dot = key.indexOf('.');
        String head = known(dot < 0 ? key : key.substring(0, dot), KEYS, "key", setting);
        boolean group = head.equals(DEFAULTS) || head.equals(COLUMNS);
        if (group != (dot >= 0)) {
            throw setting.fault(group ? "needs columns and their values, such as {\"max\": ...}" : "needs one value");
        }
        if (!group) {
            return head;
        }
        List<String> columns = head.equals(DEFAULTS) ? DEFAULTED : Schemas.allKeys();
        return head + "." + known(key.substring(dot + 1), columns, "column", setting);
    }

    private static String known(String word, List<String> words, String what, Setting setting) {
        for (String candidate : words) {
            if (candidate.equalsIgnoreCase(word.strip())) {
                return candidate;
            }
        }
        String hint = Messages.suggestion(word, words);
        throw setting.fault("unknown " + what + " " + Messages.quote(word)
                + (hint.isEmpty() ? "; the " + what + "s are " + String.join(", ", words) : hint));
    }
}
