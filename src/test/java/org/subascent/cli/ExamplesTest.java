package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import picocli.CommandLine;

class ExamplesTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("examples"))) {
            return folders.map(folder -> folder.resolve("problem.json"))
                    .filter(Files::exists)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsListedAndSolvesQuietlyToASmallGap(Path problem) throws IOException {
        Run run = Run.of("solve", problem, "--json", "-");
        FlatJson result = run.json();
        assertThat(run.err()).isEmpty();
        assertThat(result.number("/value")).isPositive();
        assertThat(result.number("/gap")).isBetween(0.0, 0.01);
        assertThat(Files.readString(Path.of("examples/README.md")))
                .contains("| `" + problem.getParent().getFileName() + "` | `" + result.string("/model") + "` |");
    }

    @Test
    void theClassArchiveIsTrainedOnEveryExample() throws IOException {
        assertThat(examples())
                .map(problem -> problem.getParent().getFileName().toString())
                .isEqualTo(ClassLoading.EXAMPLES);
    }

    @Test
    void everyModelHasAnExample() throws IOException {
        String list = Files.readString(Path.of("examples/README.md"));
        for (Model.Kind kind : EnumSet.complementOf(EnumSet.of(Model.Kind.BLACK_BOX))) {
            assertThat(list).contains("` | `" + kind + "` |");
        }
    }

    @Test
    void theSCurveDefeatsAGradientMethod() {
        Path file = Path.of("examples/s-curve/problem.json");
        Problem problem = CommandLine.populateCommand(new ProblemFlags(), file.toString())
                .load(warning -> {})
                .problem();
        Items items = problem.items();
        double[] x = followTheGradient(items, problem.budget());
        double stalled = IntStream.range(0, x.length)
                .mapToDouble(i -> hill(items, i, x[i]))
                .sum();

        assertThat(x[0]).as("tv").isZero();
        assertThat(Run.of("solve", file, "--json", "-").json().number("/value")).isGreaterThan(2 * stalled);
    }

    /** From an even split, moves a little money from the flattest curve to the steepest for as long as that pays. */
    private static double[] followTheGradient(Items items, double budget) {
        double step = budget / 1000;
        double[] x = new double[items.size()];
        Arrays.fill(x, budget / x.length);
        IntToDoubleFunction gain = i -> hill(items, i, x[i] + step) - hill(items, i, x[i]);
        IntToDoubleFunction loss =
                i -> x[i] < step ? Double.MAX_VALUE : hill(items, i, x[i]) - hill(items, i, x[i] - step);
        while (true) {
            int to = IntStream.range(0, x.length)
                    .boxed()
                    .max(Comparator.comparingDouble(gain::applyAsDouble))
                    .orElseThrow();
            int from = IntStream.range(0, x.length)
                    .filter(i -> i != to)
                    .boxed()
                    .min(Comparator.comparingDouble(loss::applyAsDouble))
                    .orElseThrow();
            if (gain.applyAsDouble(to) <= loss.applyAsDouble(from)) {
                return x;
            }
            x[to] += step;
            x[from] -= step;
        }
    }

    private static double hill(Items items, int item, double x) {
        double power = Math.pow(x / items.scale(item), items.shape(item));
        return items.height(item) * power / (1 + power);
    }
}
