package org.subascent.io.input;

import java.nio.file.Path;
import java.util.List;
import org.subascent.io.table.InputException;
import org.subascent.io.table.Messages;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Periods;
import org.subascent.problem.Problem;

/** A problem read from files, and where its parts came from. */
public final class LoadedProblem {
    private final Problem problem;
    private final boolean hasBudget;
    private final List<Path> inputFiles;
    private final ValueOrigins origins;

    LoadedProblem(Problem problem, boolean hasBudget, List<Path> inputFiles, ValueOrigins origins) {
        this.problem = problem;
        this.hasBudget = hasBudget;
        this.inputFiles = List.copyOf(inputFiles);
        this.origins = origins;
    }

    /** Its budget is 0 unless {@link #hasBudget()}. */
    public Problem problem() {
        return problem;
    }

    public boolean hasBudget() {
        return hasBudget;
    }

    /** Every file that the problem names, which no output may overwrite. */
    public List<Path> inputFiles() {
        return inputFiles;
    }

    /** Such as "5,242 items, 5,242 targets, 28,980 links". */
    public String summary() {
        int constraints = problem.constraints().size();
        return constraints == 0 ? sizes() : sizes() + ", " + Messages.count(constraints, "constraint");
    }

    private String sizes() {
        Model model = problem.model();
        if (model.periods().isPresent()) {
            Periods periods = model.periods().get();
            return Messages.count(periods.items().size(), "item") + ", " + Messages.count(periods.count(), "period")
                    + (periods.tail() > 0 ? " and a tail of " + periods.tail() : "")
                    + (periods.steady() ? ", steady" : "");
        }
        String items = Messages.count(problem.items().size(), "item");
        if (model.features().isPresent()) {
            return items + ", " + Messages.count(model.features().get().dimension(), "feature");
        }
        if (model.links().isEmpty()) {
            return items;
        }
        Links links = model.links().get();
        String targets =
                model.kind() == Model.Kind.QUADRATIC ? "" : ", " + Messages.count(links.targetCount(), "target");
        return items + targets + ", " + Messages.count(links.size(), "link");
    }

    /** The same fault, named by file, line and column. */
    public InputException explain(InvalidProblemException fault) {
        return origins.explain(fault);
    }
}
