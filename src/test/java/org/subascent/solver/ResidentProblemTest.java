package org.subascent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.subascent.backend.ModelCase;
import org.subascent.problem.Problem;
import org.subascent.testing.Plans;
import org.subascent.testing.RandomProblems;
import org.subascent.testing.TestDevices;

class ResidentProblemTest {
    private final Problem problem = ModelCase.CONCAVE_SQRT.tightProblem(new RandomProblems(2).plain(), 1000);

    @ParameterizedTest
    @EnumSource(names = {"CPU", "OPENCL"})
    void solvesThatGoOnFromEachOtherAreSoundCloseAndCheaper(BackendKind backend) {
        if (backend == BackendKind.OPENCL) {
            TestDevices.required();
        }
        Options options = Options.builder().backend(backend).build();
        try (ResidentProblem resident = ResidentProblem.of(problem)) {
            Result last = resident.solve(problem.budget(), options);
            for (double factor : new double[] {1.01, 0.02, 3}) {
                double budget = factor * problem.budget();
                Result fresh = Solver.solve(problem.withBudget(budget), options);
                last = resident.solve(
                        budget, options.toBuilder().warmStart(last.allocation()).build());
                Plans.assertSound(last);
                assertThat(last.budget()).isEqualTo(budget);
                assertThat(last.backend()).isEqualTo(backend);
                assertThat(last.upperBound()).isBetween(fresh.value(), 1.03 * fresh.upperBound());
                assertThat(last.value()).isBetween(0.99 * fresh.value(), fresh.upperBound());
                assertThat(last.evaluations()).isLessThan(fresh.evaluations());
            }
        }
    }

    @Test
    void aClosedOneIsRefused() {
        ResidentProblem resident = ResidentProblem.of(problem);
        resident.close();
        assertThatThrownBy(() -> resident.solve(1, Options.defaults())).isInstanceOf(IllegalStateException.class);
    }
}
