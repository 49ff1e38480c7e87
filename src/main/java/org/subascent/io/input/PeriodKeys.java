package org.subascent.io.input;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;
import org.subascent.model.Figures;
import org.subascent.problem.Model;
import org.subascent.problem.Periods;

/** Reads the keys that go with periods, and checks that they belong with the others. */
final class PeriodKeys {
    static final String ONLY_WITH_PERIODS = "it counts only with periods, as in --periods 13";

    private PeriodKeys() {}

    /** The key {@code periods} if it is a count, and not the name of a table. */
    static @Nullable Setting count(Settings settings) {
        Setting periods = settings.get(Settings.PERIODS);
        return periods != null && NumberText.isNumber(periods.text()) ? periods : null;
    }

    static int wholeNumber(Setting setting, int least) {
        double number = setting.number();
        if (!(number >= least && number <= Periods.MOST && number == Math.rint(number))) {
            throw setting.fault("must be a whole number from " + least + " to " + Messages.count(Periods.MOST, "period")
                    + ", but is " + Figures.of(number));
        }
        return (int) number;
    }

    static void check(Model.Kind kind, Settings settings, Map<String, Source> sources, Consumer<String> warnings) {
        if (count(settings) != null || sources.containsKey(Settings.PERIODS)) {
            if (kind != Model.Kind.SUM) {
                throw new InputException(origin(Settings.PERIODS, settings, sources)
                        + ": only the sum model can be planned over periods, and this problem's is " + kind);
            }
            return;
        }
        for (String key : List.of(Settings.CALENDAR, "columns.carryover", "columns.stock")) {
            if (settings.get(key) != null || sources.containsKey(key)) {
                throw new InputException(origin(key, settings, sources) + ": " + ONLY_WITH_PERIODS);
            }
        }
        for (String key : List.of("tail", "steady", "defaults.carryover", "defaults.stock")) {
            if (settings.get(key) != null) {
                warnings.accept(origin(key, settings, sources) + ": left out, since " + ONLY_WITH_PERIODS);
            }
        }
    }

    private static String origin(String key, Settings settings, Map<String, Source> sources) {
        Setting setting = settings.get(key);
        return setting != null
                ? setting.origin()
                : Objects.requireNonNull(sources.get(key)).name() + ", sheet " + key;
    }
}
