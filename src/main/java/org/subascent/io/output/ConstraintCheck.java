package org.subascent.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.subascent.problem.Constraint;
import org.subascent.problem.InfeasibleException;
import tools.jackson.core.JsonGenerator;

/**
 * What {@code check} found of the constraints: how they were read, and whether they can hold.
 *
 * @param tried whether a plan was looked for
 * @param obstacle why none was found
 */
public record ConstraintCheck(List<Constraint> constraints, boolean tried, Optional<InfeasibleException> obstacle) {
    private static final int MOST_ROWS = 25;

    List<String> lines() {
        if (constraints.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>();
        String verdict =
                tried ? "a plan meets them all" : "not tried; that takes a valid problem, and a budget for shares";
        lines.add("the constraints: " + obstacle.map(Throwable::getMessage).orElse(verdict));
        lines.add("");
        new AlignedTable()
                .text("constraint", cells(Constraint::name))
                .figures("items", cells(each -> Figures.readable(each.size())))
                .figures("min", cells(each -> limit(each.min(), each.minShare(), 0)))
                .figures("max", cells(each -> limit(each.max(), each.maxShare(), Double.POSITIVE_INFINITY)))
                .lines()
                .forEach(line -> lines.add("    " + line));
        if (constraints.size() > MOST_ROWS) {
            lines.add("    --json FILE lists the other " + Figures.readable((double) constraints.size() - MOST_ROWS)
                    + " too.");
        }
        return lines;
    }

    private List<String> cells(Function<Constraint, String> cell) {
        return constraints.stream().limit(MOST_ROWS).map(cell).toList();
    }

    private static String limit(double amount, double share, double none) {
        List<String> limits = new ArrayList<>();
        if (amount != none) {
            limits.add(Figures.readable(amount));
        }
        if (share != none) {
            limits.add(Figures.readable(100 * share) + "%");
        }
        return String.join(" and ", limits);
    }

    /** Stored format: add at the end, and never rename. */
    void write(JsonGenerator json) {
        if (constraints.isEmpty()) {
            return;
        }
        if (tried && obstacle.map(InfeasibleException::isProven).orElse(true)) {
            json.writeBooleanProperty("feasible", obstacle.isEmpty());
        } else {
            json.writeNullProperty("feasible");
        }
        obstacle.ifPresent(fault -> {
            json.writeStringProperty("obstacle", fault.getMessage());
            JsonOutput.writeStrings(json, "conflict", fault.constraints());
        });
        json.writeArrayPropertyStart("constraints");
        for (Constraint constraint : constraints) {
            json.writeStartObject();
            json.writeStringProperty("name", constraint.name());
            json.writeNumberProperty("items", constraint.size());
            JsonOutput.writeNumber(json, "min", constraint.min());
            JsonOutput.writeNumber(json, "max", constraint.max());
            JsonOutput.writeNumber(json, "minShare", constraint.minShare());
            JsonOutput.writeNumber(json, "maxShare", constraint.maxShare());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
