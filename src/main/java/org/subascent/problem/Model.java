package org.subascent.problem;

import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the items' responses {@code z} combine into one value. Below, {@code w} is a link's weight and {@code v} a
 * target's value.
 */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The built-in models, and {@link #BLACK_BOX} for an objective of your own. */
    public enum Kind {
        SUM,
        COVERAGE,
        REACH,
        CONCAVE,
        FACILITY,
        QUADRATIC,
        LOGDET,
        BLACK_BOX;

        /** The name in files and on the command line. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Kind kind;
    private final @Nullable Object data;
    private final @Nullable Saturation saturation;

    private Model(Kind kind, @Nullable Object data, @Nullable Saturation saturation) {
        this.kind = kind;
        this.data = data;
        this.saturation = saturation;
    }

    /** {@code sum z}: items do not overlap. */
    public static Model sum() {
        return new Model(Kind.SUM, null, null);
    }

    /** {@code sum v (1 - prod (1 - w)^z)}, with {@code 0 <= w < 1}. */
    public static Model coverage(Links links) {
        requireWeights(links, 1, "a coverage weight is a probability from 0 to below 1");
        return new Model(Kind.COVERAGE, links, null);
    }

    /** {@code sum v (1 - prod (1 - w z))}, with {@code 0 <= w z <= 1} over the item's whole range. */
    public static Model reach(Links links) {
        return weighted(Kind.REACH, links, null);
    }

    /** {@code sum v f(sum w z)}, with {@code w >= 0}. */
    public static Model concave(Links links, Saturation saturation) {
        return weighted(Kind.CONCAVE, links, Objects.requireNonNull(saturation));
    }

    /** {@code sum v max(w z)}, with {@code w >= 0}. */
    public static Model facility(Links links) {
        return weighted(Kind.FACILITY, links, null);
    }

    /**
     * {@code sum z + sum w z[item] z[target]}: targets are items too. A weight between two items must not be positive,
     * and the whole must be monotone over the items' ranges.
     */
    public static Model quadratic(Links links) {
        for (int t = 0; t < links.targetCount(); t++) {
            if (links.targetValue(t) != 1) {
                throw new InvalidProblemException("targets", t, "value", "the quadratic model has no target values");
            }
        }
        for (int i = 0; links.start(i) < links.size(); i++) {
            for (int link = links.start(i); link < links.start(i + 1); link++) {
                if (links.target(link) != i && links.weight(link) > 0) {
                    throw badWeight(links, link, "a quadratic weight between two items must not be positive");
                }
            }
        }
        return new Model(Kind.QUADRATIC, links, null);
    }

    /** {@code ln det(I + sum z a a' / ridge)}, with {@code a} the item's row of {@code features}. */
    public static Model logdet(double[][] features, double ridge) {
        return new Model(Kind.LOGDET, new Features(features, ridge), null);
    }

    /** Your own function of the amounts {@code x}. The items then have no curves. */
    public static Model blackBox(Objective objective) {
        return new Model(Kind.BLACK_BOX, Objects.requireNonNull(objective), null);
    }

    static Model sumOver(Periods periods) {
        return new Model(Kind.SUM, periods, null);
    }

    public Kind kind() {
        return kind;
    }

    public Optional<Links> links() {
        return data instanceof Links links ? Optional.of(links) : Optional.empty();
    }

    public Optional<Saturation> saturation() {
        return Optional.ofNullable(saturation);
    }

    public Optional<Features> features() {
        return data instanceof Features features ? Optional.of(features) : Optional.empty();
    }

    public Optional<Objective> objective() {
        return data instanceof Objective objective ? Optional.of(objective) : Optional.empty();
    }

    /** Present for the sum that {@link Periods#problem} makes. */
    public Optional<Periods> periods() {
        return data instanceof Periods periods ? Optional.of(periods) : Optional.empty();
    }

    private static Model weighted(Kind kind, Links links, @Nullable Saturation saturation) {
        requireWeights(links, Double.POSITIVE_INFINITY, "a " + kind + " weight must be 0 or more");
        return new Model(kind, links, saturation);
    }

    private static void requireWeights(Links links, double below, String rule) {
        for (int link = 0; link < links.size(); link++) {
            if (links.weight(link) < 0 || links.weight(link) >= below) {
                throw badWeight(links, link, rule);
            }
        }
    }

    private static InvalidProblemException badWeight(Links links, int link, String rule) {
        return new InvalidProblemException("links", links.row(link), "weight", rule + ", but is " + links.weight(link));
    }
}
