package org.subascent.report;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.subascent.io.output.JsonOutput;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** One chart's numbers, which report.js draws. Users' names go in the caption, so none ever reaches a script. */
final class Chart {
    /** How a series is drawn; report.js has a style for each. */
    enum Style {
        LINE,
        STEPS,
        BOUND,
        BOUND_STEPS,
        BAND,
        BARS,
        PALE_BARS,
        PERIODS,
        CHOSEN,
        TODAY
    }

    @SuppressWarnings("ArrayRecordComponent") // Never shared or compared.
    private record Series(String label, Style style, double[] y) {}

    private final String xLabel;
    private final double[] x;
    private final List<Series> series = new ArrayList<>();
    private List<String> categories = List.of();
    private double top = Double.NaN;

    /** The x values must rise. */
    Chart(String xLabel, double[] x) {
        this.xLabel = xLabel;
        this.x = x;
    }

    /** A chart whose x axis has these labels in place of numbers. */
    static Chart ofCategories(String xLabel, List<String> labels) {
        Chart chart = new Chart(
                xLabel, IntStream.range(0, labels.size()).asDoubleStream().toArray());
        chart.categories = labels;
        return chart;
    }

    /** Adds a series, by the index of each x. A band takes two in a row, the upper first. */
    Chart add(String label, Style style, IntToDoubleFunction y) {
        series.add(new Series(
                label, style, IntStream.range(0, x.length).mapToDouble(y).toArray()));
        return this;
    }

    /** Marks one point, whose x must be among the chart's. */
    Chart mark(String label, Style style, double at, double y) {
        return add(label, style, k -> x[k] == at ? y : Double.NaN);
    }

    /** Cuts off what lies above this. */
    Chart cutAt(double highest) {
        top = highest;
        return this;
    }

    void addTo(Html html, String caption) {
        html.element(
                "figure",
                () -> html.element("figcaption", () -> html.element("bdi", caption))
                        .element(
                                "div",
                                "",
                                "class",
                                "chart",
                                "role",
                                "img",
                                "aria-label",
                                caption,
                                "data-chart",
                                json()));
    }

    private String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), text)) {
            json.writeStartObject();
            json.writeStringProperty("xLabel", xLabel);
            writeNumbers(json, "x", x);
            JsonOutput.writeStrings(json, "categories", categories);
            JsonOutput.writeNumber(json, "top", top);
            json.writeArrayPropertyStart("series");
            for (Series each : series) {
                json.writeStartObject();
                json.writeStringProperty("label", each.label());
                json.writeStringProperty("style", each.style().name());
                writeNumbers(json, "y", each.y());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text.toString();
    }

    private static void writeNumbers(JsonGenerator json, String key, double[] values) {
        json.writeArrayPropertyStart(key);
        for (double value : values) {
            if (Double.isFinite(value)) {
                json.writeNumber(new BigDecimal(value, new MathContext(9)));
            } else {
                json.writeNull();
            }
        }
        json.writeEndArray();
    }
}
