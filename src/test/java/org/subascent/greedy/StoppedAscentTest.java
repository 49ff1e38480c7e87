package org.subascent.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.ascent.Accuracy;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Model;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Workers;
import org.subascent.testing.RandomProblems;

class StoppedAscentTest {
    private boolean stop;
    private long perMilleSpent;

    /** The marginal value and the explanation are read from that state. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void spendsMoreAndLeavesTheStateOfThePlanThatItOffers(double slack) {
        Instance instance =
                new Instance(new RandomProblems(1).plain().curves(Curve.HILL).problem(Model.Kind.COVERAGE, 400));
        try (Workers workers = new Workers(1, () -> stop)) {
            Engine host = Engine.onHost(instance, workers, new LongAdder());
            Engine engine = new Engine(
                    instance, host.backends(), host.host(), workers, host.evaluations(), (stage, done, total) -> {
                        perMilleSpent = done;
                        stop = done >= 200;
                    });
            Incumbent incumbent = new Incumbent(instance, 0, workers);
            Ascents ascents = new Ascents(engine, incumbent, 1);
            assertThatThrownBy(() -> ascents.coordinateAscent(new Accuracy(0.01, slack)))
                    .isInstanceOf(Stopped.class);
            assertThat(instance.spend(incumbent.amounts()) / instance.budget())
                    .isGreaterThan(perMilleSpent / 1000.0 + 0.1);
            assertThat(incumbent.state().value()).isEqualTo(incumbent.value());
        }
    }
}
