package org.subascent.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.subascent.bound.Certificate;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.guess.GuessStage;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.testing.Plans;

/** When auto's proof is weak. Here it is left at the bound of every item at its highest. */
class FallbackTest {
    private final List<String> stages = new ArrayList<>();
    private String guaranteed;

    private Optional<String> fallBack(Items items) {
        Instance instance = new Instance(Problem.of(items, Model.sum(), 1));
        Engine host = Plans.engine(instance);
        Engine engine = new Engine(
                instance,
                host.backends(),
                host.host(),
                host.workers(),
                host.evaluations(),
                (stage, done, total) -> stages.add(stage));
        Incumbent incumbent = new Incumbent(instance, 0, Workers.ALONE);
        Guarantee guarantee = new Guarantee(instance, incumbent);
        // Its proofs go to another incumbent.
        Certificate certificate = new Certificate(host, new Incumbent(instance, 0, Workers.ALONE), 0);
        Optional<String> note = new PaperAlgorithms(engine, incumbent, guarantee, unexpected -> {})
                .fallBack(certificate, new GuessStage(incumbent, 0, null, null));
        guaranteed = guarantee.describe();
        return note;
    }

    @Test
    void guessesAtTheFinestEpsilonThatItsEffortAllows() {
        assertThat(fallBack(Items.numbered(4).curve(Curve.POWER).shape(2).build()))
                .isEmpty();
        assertThat(stages).contains("guesses");
        assertThat(guaranteed).contains("Coordinate-Ascent++ guarantees 59.2%");
    }

    @Test
    void doesNotGuessWhereThatWouldGuaranteeNothing() {
        assertThat(fallBack(Items.numbered(500).curve(Curve.POWER).shape(2).build())
                        .orElseThrow())
                .contains("would guarantee no more");
        assertThat(fallBack(Items.numbered(4).increment(0.25).build()).orElseThrow())
                .contains("has an increment");
        assertThat(stages).doesNotContain("guesses");
    }
}
