package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subascent.io.input.LoadedProblem;
import org.subascent.io.table.InputException;
import org.subascent.problem.Curve;
import org.subascent.problem.Features;
import org.subascent.problem.Problem;
import org.subascent.problem.Saturation;
import picocli.CommandLine;

class ProblemFlagsTest {
    @Test
    void aGraphNeedsNothingButFlags(@TempDir Path folder) throws IOException {
        Path graph = Files.writeString(folder.resolve("g.txt"), "a;b;1,5\nb;c;2\n");
        LoadedProblem loaded = load(
                "--model",
                "concave",
                "--saturation",
                "cap",
                "--links",
                graph.toString(),
                "--budget",
                "50",
                "--undirected",
                "--unweighted",
                "--header",
                "no",
                "--separator",
                "semicolon",
                "--default",
                "weight=0.1",
                "--default",
                "curve=hill");
        assertThat(loaded.summary()).isEqualTo("3 items, 3 targets, 4 links");
        assertThat(loaded.problem().budget()).isEqualTo(50);
        assertThat(loaded.problem().items().curve(2)).isEqualTo(Curve.HILL);
        assertThat(loaded.problem().model().saturation()).contains(Saturation.CAP);
        assertThat(loaded.problem().model().links().orElseThrow().weight(0)).isEqualTo(0.1);
    }

    @Test
    void flagsSettleTheFormOfATable(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("f.csv"), "who;u;v\nTotal;1.234;5\n");
        Problem problem = load(
                        "--model",
                        "logdet",
                        "--features",
                        table.toString(),
                        "--feature-columns",
                        "u",
                        "--ridge",
                        "2",
                        "--decimal",
                        "comma",
                        "--encoding",
                        "utf-8",
                        "--column",
                        "name=who",
                        "--keep-totals")
                .problem();
        Features features = problem.model().features().orElseThrow();
        assertThat(problem.items().name(0)).isEqualTo("Total");
        assertThat(new double[] {features.dimension(), features.get(0, 0), features.ridge()})
                .containsExactly(1, 1234, 2);
    }

    @Test
    void refusesADefaultWithoutAValueAndAMissingProblem() {
        assertThatThrownBy(() -> load("--default", "hill"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("equals sign");
        assertThatThrownBy(() -> load())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("no problem is given");
    }

    private static LoadedProblem load(String... arguments) {
        return CommandLine.populateCommand(new ProblemFlags(), arguments).load(warning -> {
            throw new AssertionError(warning);
        });
    }
}
