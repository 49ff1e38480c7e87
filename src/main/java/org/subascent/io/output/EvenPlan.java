package org.subascent.io.output;

import static org.subascent.io.output.JsonOutput.writeNumber;

import java.util.Optional;
import tools.jackson.core.JsonGenerator;

/**
 * A plan over periods against the same spend on each item, spread evenly.
 *
 * @param lift the plan's value less {@code value}
 */
public record EvenPlan(double value, double lift) {
    /** The two values are summed in different orders. */
    private static final double ROUNDING = 1e-12;

    public static Optional<EvenPlan> of(Outcome outcome) {
        return outcome.explanation().evenValue().stream()
                .mapToObj(value -> {
                    double lift = outcome.result().value() - value;
                    return new EvenPlan(value, Math.abs(lift) <= ROUNDING * value ? 0 : lift);
                })
                .findAny();
    }

    /** As a percentage, unless the even plan is worth nothing. */
    public String liftInBrief() {
        return value > 0 ? Figures.signedPercent(lift / value) : Figures.signed(lift, Figures::readable);
    }

    Fact fact() {
        return new Fact(
                "spent evenly",
                Figures.readable(value) + " for the same totals; the schedule's lift is " + liftInBrief());
    }

    void write(JsonGenerator json) {
        json.writeObjectPropertyStart("even");
        writeNumber(json, "value", value);
        writeNumber(json, "lift", lift);
        writeNumber(json, "relativeLift", lift / value);
        json.writeEndObject();
    }
}
