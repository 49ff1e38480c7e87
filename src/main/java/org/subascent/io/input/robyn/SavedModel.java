package org.subascent.io.input.robyn;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.subascent.io.output.Figures;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;

/** A RobynModel JSON file. It states no inflexion and no carry-over, so they are worked out from the data that it holds. */
final class SavedModel {
    private static final double CONTRIBUTION_TOLERANCE = 1e-3;
    private static final int MOST_PERIODS = 20_000;

    private final JsonNode inputs;
    private final JsonNode model;
    private final JsonNode data;
    private final Consumer<String> warnings;

    SavedModel(Path file, Consumer<String> warnings) {
        JsonNode root = JsonNode.read(file, warnings);
        this.inputs = root.get("InputCollect");
        this.model = root.get("ExportedModel");
        this.data = root.get("Extras").get("raw_data");
        this.warnings = warnings;
        if (!model.get("select_model").exists()) {
            throw new InputException(
                    file + ": holds no fitted model; give the file that robyn_write() saved with select_model");
        }
    }

    String id() {
        return model.get("select_model").text();
    }

    boolean hasData() {
        return !data.list().isEmpty();
    }

    List<Channel> channels() {
        List<JsonNode> spends = inputs.get("paid_media_spends").list();
        // Since 3.12 a channel is fitted, and named, by its exposure if it has one.
        List<JsonNode> selected = inputs.get("paid_media_selected").list();
        if (spends.isEmpty() || (!selected.isEmpty() && selected.size() != spends.size())) {
            throw inputs.get("paid_media_spends").fault("must name one spend for each paid channel");
        }
        List<JsonNode> periods = data.list();
        if (periods.size() > MOST_PERIODS) {
            throw data.fault("has more than the limit of " + Messages.count(MOST_PERIODS, "period"));
        }
        int from = (int) inputs.get("rollingWindowStartWhich").amount() - 1;
        int to = (int) inputs.get("rollingWindowEndWhich").amount();
        if (from < 0 || from >= to || to > periods.size()) {
            throw data.fault("has " + Messages.count(periods.size(), "period") + ", but the model's window is "
                    + (from + 1) + " to " + to);
        }
        Window window = new Window(periods, from, to);
        return IntStream.range(0, spends.size())
                .mapToObj(k -> channel(
                        (selected.isEmpty() ? spends : selected).get(k).text(),
                        spends.get(k).text(),
                        window,
                        !selected.isEmpty()))
                .toList();
    }

    private Channel channel(String name, String spendColumn, Window window, boolean since312) {
        JsonNode summary = summary(name);
        if (summary.get("coef").numberOrNaN() < 0) {
            throw summary.get("coef").fault(Channel.NEGATIVE_COEF);
        }
        double coef = summary.get("coef").amount();
        double meanSpend = window.mean(window.column(spendColumn));
        // Exposure is turned into spend at its mean price in the window.
        double[] media = window.column(name);
        double price = meanSpend > 0 ? meanSpend / window.mean(media) : 1;
        Adstock adstock = adstock(name, media.length);
        double[] adstocked =
                adstock.apply(Arrays.stream(media).map(amount -> amount * price).toArray());
        double gamma = hyper(name, "gammas");
        double lowest = since312 ? 0 : window.of(adstocked).min().orElseThrow();
        double inflexion =
                (1 - gamma) * lowest + gamma * window.of(adstocked).max().orElseThrow();
        double alpha = hyper(name, "alphas");
        if (!(alpha > 0 && Double.isFinite(inflexion) && (inflexion > 0 || coef == 0))) {
            throw data.fault("and the hyperparameters give no curve for " + Messages.quote(name)
                    + ", which needs a spend in the window and an alpha and a gamma above 0");
        }
        double carryover = Math.max(0, window.mean(adstocked) - adstock.immediateShare() * meanSpend);
        Channel channel = Channel.atMeanSpend(
                name, coef, inflexion > 0 ? inflexion : 1, alpha, carryover, meanSpend, () -> theta(name));
        compareContribution(channel, adstocked, window, summary.get("decompAgg").numberOrNaN());
        return channel;
    }

    /** Robyn's own total is the check that its transformations were repeated rightly. A refresh counts only its new periods. */
    private void compareContribution(Channel channel, double[] adstocked, Window window, double robyns) {
        String since = inputs.get("refreshAddedStart").textOrEmpty();
        String dates = inputs.get("date_var").textOrEmpty();
        double whole = window.of(adstocked).map(channel::response).sum();
        double added = IntStream.range(window.from, window.to)
                .filter(period ->
                        window.periods.get(period).get(dates).textOrEmpty().compareTo(since) >= 0)
                .mapToDouble(period -> channel.response(adstocked[period]))
                .sum();
        if (Math.min(Math.abs(whole - robyns), Math.abs(added - robyns)) > CONTRIBUTION_TOLERANCE * Math.abs(robyns)) {
            warnings.accept("over the model's window the imported curve of '" + channel.name() + "' gives "
                    + Figures.readable(whole) + ", but Robyn has " + Figures.readable(robyns)
                    + "; import the folder of CSV files instead");
        }
    }

    private JsonNode summary(String name) {
        return model.get("summary").list().stream()
                .filter(row -> row.get("variable").textOrEmpty().equals(name))
                .findFirst()
                .orElseThrow(() -> model.get("summary").fault("has no row for " + Messages.quote(name)));
    }

    private Adstock adstock(String name, int periods) {
        JsonNode kind = inputs.get("adstock");
        return switch (kind.text()) {
            case "geometric" -> Adstock.geometric(periods, hyper(name, "thetas"));
            case "weibull_cdf", "weibull" -> Adstock.weibullCdf(periods, hyper(name, "shapes"), hyper(name, "scales"));
            case "weibull_pdf" -> Adstock.weibullPdf(periods, hyper(name, "shapes"), hyper(name, "scales"));
            default ->
                throw kind.fault("is " + Messages.quote(kind.text()) + ", not geometric, weibull_cdf or weibull_pdf");
        };
    }

    private double theta(String name) {
        if (!inputs.get("adstock").text().equals("geometric")) {
            throw inputs.get("adstock").fault("says that " + Channel.WEIBULL);
        }
        JsonNode theta = model.get("hyper_values").get(name + "_thetas");
        if (theta.amount() >= 1) {
            throw theta.fault(Channel.THETA_TOO_HIGH);
        }
        return theta.amount();
    }

    private double hyper(String name, String parameter) {
        return model.get("hyper_values").get(name + "_" + parameter).amount();
    }

    /** Adstock runs over all periods, but the model is fitted to those from {@code from} to before {@code to}. */
    private record Window(List<JsonNode> periods, int from, int to) {
        double[] column(String name) {
            return periods.stream()
                    .mapToDouble(period -> period.get(name).amount())
                    .toArray();
        }

        DoubleStream of(double[] series) {
            return Arrays.stream(series, from, to);
        }

        double mean(double[] series) {
            return of(series).average().orElseThrow();
        }
    }
}
