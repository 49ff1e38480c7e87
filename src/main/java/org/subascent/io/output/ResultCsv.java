package org.subascent.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.subascent.problem.Items;

/** The plan for spreadsheets: every item, in input order. */
public final class ResultCsv {
    private ResultCsv() {}

    /** A file keeps the control characters in names; output that may reach a terminal has them escaped. */
    public static void write(Outcome outcome, OutputStream out, boolean mayReachTerminal) throws IOException {
        if (outcome.periods().isPresent()) {
            ScheduleCsv.write(outcome, outcome.periods().get(), out, mayReachTerminal);
            return;
        }
        Items items = outcome.items();
        SpreadsheetCsv.write(
                out,
                items.size(),
                List.of(names(items, mayReachTerminal)),
                outcome.itemColumns(),
                List.of(outcome.limitColumn()));
    }

    static TextColumn names(Items items, boolean mayReachTerminal) {
        return new TextColumn("name", mayReachTerminal ? item -> TerminalText.safe(items.name(item)) : items::name);
    }
}
