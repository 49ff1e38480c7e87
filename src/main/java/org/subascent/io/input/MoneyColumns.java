package org.subascent.io.input;

import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.subascent.io.table.Table;
import org.subascent.model.Figures;

/** Turns {@code min spend}, {@code max spend} and {@code current spend}, which are money, into amounts. */
final class MoneyColumns {
    /** Beyond this, two figures for today's plan differ by more than a spreadsheet's rounding. */
    private static final double DISAGREEMENT = 0.01;

    private MoneyColumns() {}

    /** The column of money beside {@code min}, {@code max} or {@code current}. */
    static String of(String key) {
        return key + " spend";
    }

    static boolean gives(Table table, int row, String key) {
        return !Double.isNaN(cell(table, row, of(key)));
    }

    /** From the row's two columns, or NaN. Of two limits the tighter holds, and of two current figures the amount. */
    static double amount(Table table, int row, String key, double cost) {
        double units = cell(table, row, key);
        double bought = bought(table, row, key, cost);
        if (Double.isNaN(units) || Double.isNaN(bought)) {
            return Double.isNaN(units) ? bought : units;
        }
        return switch (key) {
            case "min" -> Math.max(units, bought);
            case "max" -> Math.min(units, bought);
            default -> units;
        };
    }

    /** Of the cell that gave the row's value. Faults quote the amount, so the place says how it came from the money. */
    static String place(Table table, int row, String key, double cost) {
        if (!gives(table, row, key) || amount(table, row, key, cost) == cell(table, row, key)) {
            return table.place(row, key);
        }
        return table.place(row, of(key)) + (cost == 1 ? "" : ", divided by the cost of " + Figures.of(cost));
    }

    static void warnOfTwoPlans(Table table, IntToDoubleFunction costs, Consumer<String> warnings) {
        for (int row = 0; row < table.size() && table.has("current") && table.has(of("current")); row++) {
            double cost = costs.applyAsDouble(row);
            double units = cell(table, row, "current");
            if (Math.abs(bought(table, row, "current", cost) - units) > DISAGREEMENT * units) {
                warnings.accept(table.place(row, of("current"))
                        + ": is not used, since current is given too, and costs " + Figures.of(units * cost));
                return;
            }
        }
    }

    /** NaN where the money says nothing of the amount. A bad cost is left for its own column's check. */
    private static double bought(Table table, int row, String key, double cost) {
        double money = cell(table, row, of(key));
        if (money < 0) {
            throw table.fault(row, of(key), "must be 0 or more, but is " + Figures.of(money));
        }
        if (cost == 0 && money > 0 && !key.equals("max")) {
            throw table.fault(row, of(key), "cannot be spent at a cost of 0; give the amount as " + key);
        }
        return cost > 0 && Double.isFinite(cost) ? money / cost : Double.NaN;
    }

    private static double cell(Table table, int row, String key) {
        return table.has(key) ? table.numbers(key)[row] : Double.NaN;
    }
}
