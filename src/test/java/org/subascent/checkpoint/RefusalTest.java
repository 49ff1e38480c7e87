package org.subascent.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.guess.Guesses;
import org.subascent.guess.Store;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import org.subascent.solver.Algorithm;
import org.subascent.solver.CheckpointException;
import org.subascent.solver.Options;
import org.subascent.solver.Solver;
import org.subascent.testing.Overlap;

/** A checkpoint that does not serve the solve is refused with the reason, and left as it was. */
class RefusalTest {
    private final Problem problem = SampleProblems.concave();

    @TempDir
    Path folder;

    Path file;

    @BeforeEach
    void save() {
        file = folder.resolve("run.checkpoint");
        Solver.solve(problem, options().build());
    }

    @Test
    void anyChangeToTheItems() throws IOException {
        double[] two = {2, 2.2};
        List<UnaryOperator<Items.Builder>> changes = List.of(
                items -> items.curve(Curve.HILL, Curve.HILL, Curve.TABLE, Curve.THRESHOLD, Curve.EXPONENTIAL),
                items -> items.min(0),
                items -> items.max(4),
                items -> items.cost(1),
                items -> items.height(2, 3, 1, 2.4, Math.nextUp(3.1)),
                items -> items.scale(1),
                items -> items.shape(2),
                items -> items.offset(0),
                items -> items.increment(0),
                items -> items.points(2, two, two),
                items -> items.draws(0, two, two, two));
        for (UnaryOperator<Items.Builder> change : changes) {
            Items changed = change.apply(SampleProblems.items()).build();
            assertRefused(Problem.of(changed, problem.model(), 6.1), options(), "the items differ");
        }
    }

    @Test
    void anyChangeToTheModel() throws IOException {
        for (Model model : List.of(
                Model.sum(),
                Model.facility(SampleProblems.links(0.7, 1)),
                Model.concave(SampleProblems.links(0.7, 1), Saturation.SQRT),
                Model.concave(SampleProblems.links(0.6, 1), Saturation.LOG),
                Model.concave(SampleProblems.links(0.7, 2), Saturation.LOG))) {
            assertRefused(Problem.of(problem.items(), model, 6.1), options(), "the model or its tables differ");
        }
        Files.delete(file);
        Solver.solve(SampleProblems.logdet(1, 2), options().build());
        assertRefused(SampleProblems.logdet(0.9, 2), options(), "the model or its tables differ");
        assertRefused(SampleProblems.logdet(1, 3), options(), "the model or its tables differ");
    }

    @Test
    void anotherBlackBox() throws IOException {
        Files.delete(file);
        Overlap objective = new Overlap();
        Problem first = objective.problem();
        Solver.solve(first, options().build());
        Model other = Model.blackBox(x -> objective.value(x) + 1e-6 * x[3]);
        assertRefused(Problem.of(first.items(), other, first.budget()), options(), "the objective's values differ");
    }

    @Test
    void anotherBudgetOrOtherOptions() throws IOException {
        assertRefused(problem.withBudget(7), options(), "made with budget 6.1, not 7");
        assertRefused(problem, options().epsilon(0.25), "made with epsilon 0.2, not 0.25");
        assertRefused(problem, options().gap(0.01), "made with gap 0, not 0.01");
        assertRefused(problem, options().warmStart(new double[5]), "made with no warm start");
    }

    @Test
    void aFileCutShortOrChangedAnywhere() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int k = 1; k < whole.length; k++) {
            Files.write(file, Arrays.copyOf(whole, k));
            assertRefused(problem, options(), "damaged");
            byte[] changed = whole.clone();
            changed[k] ^= 1;
            Files.write(file, changed);
            assertRefused(problem, options(), "damaged");
        }
    }

    @Test
    void aPlanThatIsNotFeasible() throws IOException {
        Checkpoint saved = CheckpointText.read(Files.readAllBytes(file));
        Guesses.Best tooDear = new Guesses.Best(0, 100, new double[] {4, 5, 4, 3, 6});
        Files.write(
                file,
                CheckpointText.write(new Checkpoint(
                        saved.fingerprint(),
                        0,
                        new Store.Snapshot(
                                saved.snapshot().enough(), saved.snapshot().finished(), tooDear))));
        assertRefused(problem, options(), "damaged");
    }

    @Test
    void aLaterVersionAnEmptyFileOrAnotherKindOfFile() throws IOException {
        Files.writeString(file, "subascent-checkpoint 3\n");
        assertRefused(problem, options(), "format version 3");
        Files.writeString(file, "");
        assertRefused(problem, options(), "it is empty");
        Files.writeString(file, "name,height\ntv,1\n");
        assertRefused(problem, options(), "not a checkpoint");
    }

    @Test
    void aPlaceThatCannotBeWritten() throws IOException {
        assertRefused(problem, options().checkpoint(folder), "it is a folder");
        assertRefused(problem, options().checkpoint(folder.resolve("absent/run")), "its folder does not exist");
    }

    @Test
    void anyOtherAlgorithm() {
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.CA, Algorithm.CA_PLUS)) {
            assertThatThrownBy(() -> options().algorithm(algorithm).build())
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("needs algorithm ca++");
        }
    }

    private Options.Builder options() {
        return Overlap.options().checkpoint(file);
    }

    private void assertRefused(Problem given, Options.Builder options, String reason) throws IOException {
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> Solver.solve(given, options.build()))
                .isInstanceOf(CheckpointException.class)
                .hasMessageContaining(folder.toString())
                .hasMessageContaining(reason);
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("run.checkpoint");
    }
}
