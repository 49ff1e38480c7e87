package org.subascent.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;
import org.subascent.problem.Model;

/** Checks that the model and the tables and keys beside it belong together. */
final class ModelChoice {
    private static final List<String> OF_LINKS =
            List.of("links", "undirected", "unweighted", "matrix", "radius", "defaults.weight");
    private static final List<String> OF_FEATURES = List.of("features", "featureColumns", "ridge");

    private ModelChoice() {}

    /** Returns the model, and removes from {@code sources} the tables that it does not use. */
    static Model.Kind settle(Settings settings, Map<String, Source> sources, Consumer<String> warnings) {
        Model.Kind kind = kind(settings.get("model"), sources);
        PeriodKeys.check(kind, settings, sources, warnings);
        boolean linked = kind != Model.Kind.SUM && kind != Model.Kind.LOGDET;
        String needed = linked ? "links" : "features";
        if (kind != Model.Kind.SUM && !sources.containsKey(needed)) {
            throw new InputException("the " + kind + " model needs a " + needed + " table; give --" + needed + " FILE");
        }
        List<String> unused = new ArrayList<>();
        if (!linked) {
            unused.addAll(OF_LINKS);
        }
        if (!linked || kind == Model.Kind.QUADRATIC) {
            unused.add("targets");
        }
        if (kind != Model.Kind.LOGDET) {
            unused.addAll(OF_FEATURES);
        }
        if (kind != Model.Kind.CONCAVE) {
            unused.add("saturation");
        }
        if (kind == Model.Kind.SUM) {
            unused.add("header");
        }
        for (String key : unused) {
            Setting setting = settings.get(key);
            Source source = sources.remove(key);
            if (setting != null || source != null) {
                String origin = setting != null
                        ? setting.origin()
                        : Objects.requireNonNull(source).name();
                warnings.accept(origin + ": left out, since the " + kind + " model has no use for " + key);
            }
        }
        if (namesNoItems(sources)) {
            throw new InputException("the sum model needs an items table; give --items FILE");
        }
        return kind;
    }

    static boolean namesNoItems(Map<String, Source> sources) {
        return List.of(Settings.CONSTRAINTS, Settings.PERIODS, Settings.CALENDAR)
                .containsAll(sources.keySet());
    }

    private static Model.Kind kind(@Nullable Setting model, Map<String, Source> sources) {
        if (model != null) {
            List<Model.Kind> kinds = new ArrayList<>(List.of(Model.Kind.values()));
            kinds.remove(Model.Kind.BLACK_BOX);
            return model.oneOf(kinds);
        }
        if (sources.containsKey("links")) {
            throw new InputException("there are links, but no model that uses them;"
                    + " give --model coverage, reach, concave, facility or quadratic");
        }
        if (sources.containsKey("features")) {
            throw new InputException("there are features, but no model that uses them; give --model logdet");
        }
        return Model.Kind.SUM;
    }
}
