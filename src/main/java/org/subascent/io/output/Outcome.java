package org.subascent.io.output;

import java.util.List;
import org.subascent.problem.Items;
import org.subascent.solver.Result;

/**
 * Everything that the writers tell of one solve.
 *
 * @param summary what was read, in one line
 * @param warnings from reading and from solving
 */
public record Outcome(Result result, String summary, double readSeconds, List<String> warnings) {
    public Outcome {
        warnings = List.copyOf(warnings);
    }

    public Items items() {
        return result.problem().items();
    }

    /** What CSV and JSON give for each item after its name. Stored formats: add at the end, and never rename. */
    public List<FigureColumn> itemColumns() {
        return List.of(new FigureColumn("x", result::x), new FigureColumn("spend", result::spend));
    }
}
