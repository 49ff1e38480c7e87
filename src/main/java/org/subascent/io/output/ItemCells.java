package org.subascent.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.subascent.planner.Explanation;

/** Why each of a few items gets what it gets, as the terminal's table and the report both show it. */
public final class ItemCells {
    /** At the flat start of an S-curve, a return this far below the plan's tells only how small a step was tried. */
    private static final double NEGLIGIBLE = 1e-4;

    private ItemCells() {}

    /** The columns that follow spend and share. A row is an index into {@code shown}. */
    public static List<TextColumn> columns(Outcome outcome, int[] shown) {
        Explanation why = outcome.explanation();
        List<TextColumn> columns = new ArrayList<>();
        if (why.today().isPresent()) {
            DoubleFunction<String> money = moneyFormat(outcome, shown);
            columns.add(new TextColumn("today", row -> money.apply(outcome.spendToday(shown[row]))));
            columns.add(new TextColumn(
                    "change",
                    row -> Figures.signed(
                            outcome.explanation().spend(shown[row]) - outcome.spendToday(shown[row]), money)));
        }
        double[] lost = Arrays.stream(shown).mapToDouble(why::valueLostWithout).toArray();
        DoubleFunction<String> value = Figures.column(lost);
        columns.add(new TextColumn("lost without", row -> value.apply(lost[row])));
        columns.add(new TextColumn("marginal", row -> marginal(outcome, shown[row])));
        if (Arrays.stream(shown).anyMatch(item -> outcome.items().draws(item).isPresent())) {
            columns.add(new TextColumn("response, 5% to 95%", row -> spread(outcome, shown[row])));
        }
        if (Arrays.stream(shown).anyMatch(item -> !outcome.limitLabel(item).isEmpty())) {
            columns.add(new TextColumn("limit", row -> outcome.limitLabel(shown[row])));
        }
        return columns;
    }

    /** One format for what these items are given, today and in the plan. */
    public static DoubleFunction<String> moneyFormat(Outcome outcome, int[] shown) {
        return Figures.column(Arrays.stream(shown)
                .boxed()
                .flatMapToDouble(item -> DoubleStream.of(outcome.explanation().spend(item), outcome.spendToday(item)))
                .toArray());
    }

    private static String marginal(Outcome outcome, int item) {
        double rate = outcome.explanation().marginalReturn(item);
        return rate > 0 && rate < NEGLIGIBLE * outcome.result().marginalValue() ? "~0" : Figures.rate(rate);
    }

    private static String spread(Outcome outcome, int item) {
        return outcome.items().draws(item).isEmpty()
                ? ""
                : Figures.readable(outcome.responseQuantile(item, Outcome.LOW_DRAWS), 4) + " to "
                        + Figures.readable(outcome.responseQuantile(item, Outcome.HIGH_DRAWS), 4);
    }
}
