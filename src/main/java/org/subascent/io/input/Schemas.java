package org.subascent.io.input;

import java.util.List;
import java.util.stream.Stream;
import org.subascent.io.table.Schema;
import org.subascent.io.table.Schema.Field;

/** The columns of a problem's tables, and the headings they go by. */
final class Schemas {
    private static final String ITEM_NAMES = "item channel channels channelname itemname names id itemid media"
            + " mediachannel campaign campaignname node";

    static final Field NAME = Field.text("name", true, ITEM_NAMES);
    static final Field CURVE = Field.text("curve", false, "curvetype responsecurve");
    static final Field HEIGHT = Field.number("height", false, "");
    static final Field SCALE = Field.number("scale", false, "");
    static final Field SHAPE = Field.number("shape", false, "");

    static final Field ITEM = Field.text("item", true, "source from src fromnodeid sourceid node1 name " + ITEM_NAMES);
    static final Field TARGET =
            Field.text("target", true, "to dst dest destination tonodeid targetid node2 audience segment");
    static final Field WEIGHT = Field.number("weight", false, "w weights probability prob");
    static final Field DISTANCE = Field.number(
            "distance",
            false,
            "distance* dist distkm distm distmi distmiles km kilomet* miles meters metres"
                    + " traveltime* traveldist* travelmin* drivetime* drivingtime* drivingdist* walktime* walkingtime* minutes");
    /** A target's value, where the links repeat it on each of the target's rows. */
    static final Field LINKED_VALUE = Field.number("value", false, "");

    static final Field X = Field.number("x", true, "spend amount");
    static final Field Y = Field.number("y", true, "response");
    static final Field MULTIPLIER = Field.number(
            "multiplier",
            false,
            "multiplier* spendmultiplier budgetmultiplier multipleof* %ofcurrent* percentofcurrent* xcurrent*");

    private static final Field MIN = Field.number("min", false, "lower minimum lowerbound lb");
    private static final Field MAX = Field.number("max", false, "upper maximum upperbound ub");
    private static final Field MIN_SPEND = Field.number("min spend", false, "minimumspend minbudget");
    private static final Field MAX_SPEND = Field.number("max spend", false, "maximumspend maxbudget");
    private static final Field COST = Field.number("cost", false, "unitcost costperunit price unitprice");

    static final Schema ITEMS = headed(
            "items",
            NAME,
            MIN,
            MAX,
            COST,
            CURVE,
            HEIGHT,
            SCALE,
            SHAPE,
            Field.number("offset", false, ""),
            Field.number("increment", false, "step stepsize"),
            Field.number("current", false, "currentplan"),
            MIN_SPEND,
            MAX_SPEND,
            Field.number("current spend", false, "currentbudget"));
    static final Field CARRYOVER = Field.number("carryover", false, "carryoverrate");
    static final Field STOCK = Field.number("stock", false, "startingstock initialstock openingstock");
    /** Without periods, a column with one of these headings is the user's own. */
    static final Schema ITEMS_IN_PERIODS = ITEMS.with(CARRYOVER).with(STOCK);

    static final Schema LINKS = new Schema("links", Schema.Form.EDGE_LIST, List.of(ITEM, TARGET, WEIGHT), true);
    // A total among the targets has no links, and so no effect.
    static final Schema TARGETS = new Schema(
            "targets",
            Schema.Form.HEADED,
            List.of(
                    Field.text("name", true, "target targetname targetid names id node audience segment"),
                    Field.number("value", false, "values weight worth")),
            false);
    static final Schema POINTS = headed("points", NAME, X, Y, MULTIPLIER);
    static final Schema DRAWS = headed("draws", NAME, HEIGHT, SCALE, SHAPE);
    static final Schema FEATURES =
            new Schema("features", Schema.Form.GRID, List.of(Field.text("name", false, ITEM_NAMES)), true);

    static final Schema CONSTRAINTS = new Schema(
            "constraints",
            Schema.Form.HEADED,
            List.of(
                    Field.text("where", false, "group filter condition"),
                    Field.text("use", false, "uses resource"),
                    Field.number("min", false, "lower minimum lowerbound lb atleast floor"),
                    Field.number("max", false, "upper maximum upperbound ub atmost cap"),
                    Field.number("min share", false, "minimumshare"),
                    Field.number("max share", false, "maximumshare"),
                    Field.text("label", false, "name constraint")),
            true);

    static final Field PERIOD = Field.text("period", true, "periods week day date");
    private static final Field SEASON = Field.number("season", false, "seasonality seasonalindex seasonalfactor");
    static final Schema PERIODS = headed(Settings.PERIODS, PERIOD, SEASON);
    static final Schema CALENDAR =
            headed(Settings.CALENDAR, NAME, PERIOD, SEASON, COST, MIN, MAX, MIN_SPEND, MAX_SPEND);

    private static final List<Schema> ALL =
            List.of(ITEMS_IN_PERIODS, LINKS, TARGETS, POINTS, DRAWS, FEATURES, CONSTRAINTS, PERIODS, CALENDAR);

    private Schemas() {}

    static Schema named(String table) {
        return ALL.get(Settings.TABLES.indexOf(table));
    }

    static List<String> allKeys() {
        return Stream.concat(ALL.stream().flatMap(schema -> schema.keys().stream()), Stream.of(DISTANCE.key()))
                .distinct()
                .toList();
    }

    private static Schema headed(String table, Field... fields) {
        return new Schema(table, Schema.Form.HEADED, List.of(fields), true);
    }
}
