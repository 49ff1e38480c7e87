package org.subascent.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Items;
import org.subascent.problem.Model;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Result;
import org.subascent.solver.Solver;
import org.subascent.testing.Matrix;
import org.subascent.testing.Plans;
import org.subascent.testing.TestDevices;

class DeviceItemsTest {
    @Tag(Matrix.DRIVERS)
    @ParameterizedTest
    @EnumSource(Layout.class)
    void theDeviceFindsTheHostsInflections(Layout layout) {
        double[] shapes = {0.3, 1, 1 + 1e-12, 1.5, 4, 300};
        Curve[] curves = Stream.of(Curve.values())
                .flatMap(curve -> Collections.nCopies(shapes.length, curve).stream())
                .toArray(Curve[]::new);
        Items.Builder items = Items.numbered(curves.length)
                .curve(curves)
                .shape(IntStream.range(0, curves.length)
                        .mapToDouble(i -> shapes[i % shapes.length])
                        .toArray())
                .scale(0.75)
                .max(2);
        double[] draws = IntStream.range(0, 300)
                .mapToDouble(k -> 1 + k * 7 % 300 / 100.0)
                .toArray();
        for (int i = 0; i < curves.length; i++) {
            if (curves[i] == Curve.TABLE) {
                items.points(i, new double[] {1, 2}, new double[] {1, 3});
            } else if (i % shapes.length == 3) {
                items.draws(i, draws, draws, draws);
            }
        }
        Instance instance = new Instance(Problem.of(items.build(), Model.sum(), 10));

        try (Session session = new Session(TestDevices.required(Arithmetic.DOUBLE), Arithmetic.DOUBLE)) {
            KernelSource source = KernelSource.of(Model.sum(), Arithmetic.DOUBLE, layout);
            Program program = SignalGuard.around(() -> new Program(session.open(), source, ProgramCache.ofUser()));
            Launcher launcher = new Launcher(session, program, layout, instance, null, Workers.ALONE, new LongAdder());
            double[] found = launcher.problem.items.inflections.readReals();
            for (int i = 0; i < curves.length; i++) {
                assertThat(found[i]).isCloseTo(instance.curves().concaveFrom(i), withinPercentage(1e-11));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"min", "offset", "increment"})
    void aColumnThatOnlyLaterItemsHaveIsSent(String column) {
        double[] values = {0, 0, 0.75, 1.5};
        Items.Builder items =
                Items.numbered(4).curve(Curve.HILL).shape(2).height(3, 4, 2, 1).max(3);
        switch (column) {
            case "min" -> items.min(values);
            case "offset" -> items.offset(values);
            default -> items.increment(values);
        }
        Problem problem = Problem.of(items.build(), Model.sum(), 5);
        // No search on the host mends this algorithm's plan or bound.
        Options.Builder options = Options.builder().algorithm(Algorithm.CA).slack(0.01);
        Result onCpu = Solver.solve(problem, options.backend(BackendKind.CPU).build());
        Result result = Solver.solve(
                problem,
                options.backend(BackendKind.OPENCL)
                        .device(TestDevices.required().index())
                        .build());
        Plans.assertSound(result);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.backend()).isEqualTo(BackendKind.OPENCL);
        assertThat(result.value()).isCloseTo(onCpu.value(), withinPercentage(0.2));
        assertThat(result.upperBound()).isCloseTo(onCpu.upperBound(), withinPercentage(0.2));
    }
}
