package org.subascent.problem;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The problem breaks a rule. Where one row is at fault, {@link #place()} names it. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /**
     * Where the fault is.
     *
     * @param table items, links, targets, points, draws, features, periods or calendar
     * @param row from 0: the index in the arrays given; for points, draws, features and calendar, the item's index
     * @param entry for points and draws the index among the item's own, for features the feature's, for calendar the period; else -1
     * @param column the column's name in files
     */
    public record Place(String table, int row, int entry, String column) implements Serializable {}

    private final @Nullable Place place;
    private final String reason;

    public InvalidProblemException(String reason) {
        super(reason);
        this.place = null;
        this.reason = reason;
    }

    public InvalidProblemException(String table, int row, String column, String reason) {
        this(new Place(table, row, -1, column), reason);
    }

    public InvalidProblemException(Place place, String reason) {
        super(place.table() + "[" + place.row() + "]" + (place.entry() < 0 ? "" : "[" + place.entry() + "]") + "."
                + place.column() + ": " + reason);
        this.place = place;
        this.reason = reason;
    }

    public Optional<Place> place() {
        return Optional.ofNullable(place);
    }

    /** The message without the place. */
    public String reason() {
        return reason;
    }
}
