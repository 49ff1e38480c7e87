package org.subascent.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.subascent.planner.Check;
import org.subascent.problem.Items;
import tools.jackson.core.JsonGenerator;

/**
 * What {@code check} found, for people and for programs.
 *
 * @param refusal why a solve would refuse the problem, if it would
 * @param constraints what the constraints pick, and whether they can hold
 */
public record CheckOutput(
        Check check, Items items, Optional<String> refusal, ConstraintCheck constraints, String summary) {
    private static final int VERSION = 1;
    private static final int MOST_ITEMS_SHOWN = 8;
    private static final String CAVEAT = "Sampling can refute a property, but cannot prove it.";
    private static final List<String> POINT_NAMES =
            List.of("point", "after the step", "higher point", "after the step");

    public boolean passed() {
        return isValid() && constraints.obstacle().isEmpty();
    }

    /** Whether the objective is one that the solver can handle. */
    public boolean isValid() {
        return refusal.isEmpty() && !check.refutesSolvability();
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(
                check.exemption().map(why -> List.of(summary, "", why)).orElseGet(this::findings));
        lines.add("the model's own conditions: "
                + refusal.map(why -> "broken; " + why).orElse("met"));
        lines.addAll(constraints.lines());
        lines.add("");
        if (passed()) {
            lines.add("Nothing found stands in the solver's way. It does not need diminishing returns.");
        } else if (!isValid()) {
            lines.add("The solver's guarantees and bounds do not hold for this problem.");
        }
        if (check.exemption().isEmpty()) {
            lines.add(CAVEAT);
        }
        return lines;
    }

    private List<String> findings() {
        List<String> lines = new ArrayList<>();
        lines.add(summary + "; " + Figures.readable(check.probes()) + " probes from seed " + check.seed());
        lines.add("");
        for (Check.Property property : Check.Property.values()) {
            Optional<Check.Witness> witness = check.witness(property);
            lines.add(property + ": " + witness.map(found -> "no; " + found).orElse("yes, at every point tried"));
            witness.ifPresent(found -> {
                lines.add("");
                table(found).forEach(line -> lines.add("    " + line));
                lines.add("");
            });
        }
        return lines;
    }

    /** The item that steps, then those that differ between the points, then others that are not 0. */
    private List<String> table(Check.Witness witness) {
        List<double[]> points = witness.points();
        double[] first = points.get(0);
        double[] last = points.get(points.size() - 1);
        int[] shown = Stream.of(
                        IntStream.of(witness.item()),
                        IntStream.range(0, first.length).filter(i -> first[i] != last[i]),
                        IntStream.range(0, first.length).filter(i -> first[i] != 0))
                .flatMapToInt(each -> each.limit(MOST_ITEMS_SHOWN + 1))
                .distinct()
                .limit(MOST_ITEMS_SHOWN + 1)
                .toArray();
        int count = Math.min(shown.length, MOST_ITEMS_SHOWN);
        List<String> names = Stream.concat(Arrays.stream(shown, 0, count).mapToObj(items::name), Stream.of("(value)"))
                .toList();
        AlignedTable table = new AlignedTable().text("item", names);
        for (int k = 0; k < points.size(); k++) {
            double[] point = points.get(k);
            DoubleStream amounts = Arrays.stream(shown, 0, count).mapToDouble(i -> point[i]);
            table.figures(
                    POINT_NAMES.get(k),
                    DoubleStream.concat(amounts, DoubleStream.of(witness.values()[k]))
                            .mapToObj(Figures::readable)
                            .toList());
        }
        List<String> lines = new ArrayList<>(table.lines());
        if (count < items.size()) {
            lines.add(count < shown.length ? "--json FILE has the whole points." : "The other items are at 0.");
        }
        return lines;
    }

    public void writeJson(OutputStream out) throws IOException {
        JsonOutput.writeObject(out, json -> {
            json.writeNumberProperty("version", VERSION);
            json.writeBooleanProperty("passed", passed());
            json.writeStringProperty("summary", summary);
            json.writeNumberProperty("probes", check.probes());
            json.writeNumberProperty("seed", check.seed());
            json.writeStringProperty("caveat", check.exemption().orElse(CAVEAT));
            refusal.ifPresent(why -> json.writeStringProperty("brokenCondition", why));
            write("monotone", Check.Property.MONOTONE, json);
            write("submodular", Check.Property.SUBMODULAR, json);
            write("diminishingReturns", Check.Property.DIMINISHING_RETURNS, json);
            constraints.write(json);
        });
    }

    private void write(String key, Check.Property property, JsonGenerator json) {
        json.writeObjectPropertyStart(key);
        json.writeBooleanProperty("refuted", check.witness(property).isPresent());
        check.witness(property).ifPresent(witness -> {
            json.writeStringProperty("item", items.name(witness.item()));
            json.writeName("values");
            json.writeArray(witness.values(), 0, witness.values().length);
            json.writeArrayPropertyStart("points");
            witness.points().forEach(point -> json.writeArray(point, 0, point.length));
            json.writeEndArray();
        });
        json.writeEndObject();
    }
}
