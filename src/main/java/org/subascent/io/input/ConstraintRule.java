package org.subascent.io.input;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Setting;
import org.subascent.model.Figures;
import org.subascent.problem.Constraint;

/**
 * One row of the constraints table or one {@code --constraint}, before it has met the items. It may stand for many
 * constraints.
 *
 * @param label the user's name for it; empty for none
 * @param use null for a flag, which names the use among its conditions
 */
record ConstraintRule(String label, Setting where, @Nullable Setting use, Range range) {
    /** The last comparison, since a text may hold one too. */
    private static final Pattern FLAG = Pattern.compile("(?s)(.*)(<=|>=|≤|≥)(.*)");

    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Amounts, and shares of the budget. */
    record Range(double min, double max, double minShare, double maxShare) {
        static final Range OPEN = new Range(0, NONE, 0, NONE);

        /** Narrowed by one more limit. */
        Range with(boolean isMin, boolean isShare, double limit, Function<String, InputException> fault) {
            if (isShare && !(limit >= 0 && limit <= 1)) {
                throw fault.apply("a share of the budget is from 0% to 100%, or from 0 to 1, but is "
                        + Figures.of(100 * limit) + "%");
            }
            if (limit < 0 || (isMin && limit == NONE)) {
                throw fault.apply((isMin ? "a min must be a finite number," : "a max must be") + " 0 or more, but is "
                        + Figures.of(limit));
            }
            return new Range(
                    isMin && !isShare ? Math.max(min, limit) : min,
                    !isMin && !isShare ? Math.min(max, limit) : max,
                    isMin && isShare ? Math.max(minShare, limit) : minShare,
                    !isMin && isShare ? Math.min(maxShare, limit) : maxShare);
        }

        boolean hasShare() {
            return minShare > 0 || maxShare < NONE;
        }

        Constraint.Builder addTo(Constraint.Builder builder) {
            return builder.min(min).max(max).minShare(minShare).maxShare(maxShare);
        }
    }

    /** Reads a text such as {@code region=north<=110000}. */
    static ConstraintRule ofFlag(Setting flag) {
        Matcher parts = FLAG.matcher(flag.text());
        if (!parts.matches()) {
            throw flag.fault("needs <= or >= and a limit, as in 'region=north<=110000'" + advice(flag.text()));
        }
        Setting limit = new Setting(parts.group(3).strip(), flag.origin(), null);
        if (limit.text().isEmpty()) {
            throw flag.fault("needs a limit after " + parts.group(2));
        }
        boolean isMin = parts.group(2).equals(">=") || parts.group(2).equals("≥");
        return new ConstraintRule(
                "",
                new Setting(parts.group(1), flag.origin(), null),
                null,
                Range.OPEN.with(isMin, NumberText.isPercentage(limit.text()), limit.number(), flag::fault));
    }

    static boolean looksLikeFlag(String text) {
        return FLAG.matcher(text).matches();
    }

    private static String advice(String text) {
        if (text.matches("(?i).*\\.(csv|tsv|txt|xlsx|gz)")) {
            return "; a table is given with --constraints";
        }
        return text.contains("<") || text.contains(">") ? "" : "; without quotes, a shell takes < and > for itself";
    }
}
