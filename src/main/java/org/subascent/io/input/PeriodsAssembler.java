package org.subascent.io.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Table;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.InvalidProblemException.Place;
import org.subascent.problem.Items;
import org.subascent.problem.Periods;

/** Joins the items, the periods, the calendar and their keys into {@link Periods}. */
final class PeriodsAssembler {
    private final ProblemTables tables;
    private final Settings settings;
    private final ValueOrigins origins;
    private final Consumer<String> warnings;

    PeriodsAssembler(ProblemTables tables, Settings settings, ValueOrigins origins, Consumer<String> warnings) {
        this.tables = tables;
        this.settings = settings;
        this.origins = origins;
        this.warnings = warnings;
    }

    Periods build(PeriodsTable given, Items items, ItemNames itemNames) {
        Periods.Builder builder = start(given, items);
        Table itemsTable = tables.get("items");
        builder.carryover(column(itemsTable, "carryover", 0)).stock(column(itemsTable, "stock", 0));
        Table table = given.table();
        if (table != null) {
            origins.add(Settings.PERIODS, place -> table.place(place.row(), place.column()));
            builder.season(column(table, "season", 1));
        }
        Setting tail = settings.get("tail");
        builder.tail(tail == null ? 0 : PeriodKeys.wholeNumber(tail, 0)).steady(settings.isOn("steady"));
        Table overrides = tables.get(Settings.CALENDAR);
        if (overrides != null) {
            CalendarTable calendar = new CalendarTable(overrides, itemNames.index(), given, warnings);
            origins.add(Settings.CALENDAR, place -> calendar.place(place.row(), place.entry(), place.column()));
            calendar.addTo(builder, items, itemsTable);
        }
        Periods periods = builder.build();
        origins.trace(place -> place.table().equals("items") ? sourceOfAmount(periods, place) : place);
        return periods;
    }

    private static Periods.Builder start(PeriodsTable given, Items items) {
        try {
            return Periods.of(items, given.names().first(given.names().size()).toArray(new String[0]));
        } catch (InvalidProblemException tooMany) {
            throw given.fault(tooMany.reason());
        }
    }

    private double[] column(@Nullable Table table, String key, double usual) {
        double[] values = table != null && table.has(key) ? table.takeNumbers(key) : new double[] {Double.NaN};
        return origins.fill(key, values, settings.defaultFor(key), usual);
    }

    /** The problem's items are amounts. A fault in one lies in the calendar if that sets its range, else in its item. */
    private static Place sourceOfAmount(Periods periods, Place place) {
        int item = periods.itemAt(place.row());
        int highestMin = -1;
        int lowestMax = -1;
        for (int t = 0; t < periods.count(); t++) {
            if (periods.index(item, t) == place.row()) {
                highestMin = highestMin < 0 || periods.min(item, t) > periods.min(item, highestMin) ? t : highestMin;
                lowestMax = lowestMax < 0 || periods.max(item, t) < periods.max(item, lowestMax) ? t : lowestMax;
            }
        }
        if (place.column().equals("increment")
                && periods.min(item, highestMin) != periods.items().min(item)) {
            return new Place(Settings.CALENDAR, item, highestMin, "min");
        }
        return !place.column().equals("cost")
                        && periods.max(item, lowestMax) != periods.items().max(item)
                ? new Place(Settings.CALENDAR, item, lowestMax, "max")
                : new Place("items", item, -1, place.column());
    }
}
