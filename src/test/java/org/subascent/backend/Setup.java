package org.subascent.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.subascent.backend.opencl.Arithmetic;
import org.subascent.backend.opencl.Layout;
import org.subascent.backend.opencl.OpenClBackend;
import org.subascent.engine.Engine;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Precision;
import org.subascent.testing.TestDevices;

/** Every back end, layout and precision. */
public enum Setup {
    CPU,
    VECTORS_DOUBLE,
    VECTORS_SINGLE,
    TEAMS_DOUBLE,
    TEAMS_SINGLE;

    boolean isSingle() {
        return this == VECTORS_SINGLE || this == TEAMS_SINGLE;
    }

    /** By what share this setup's numbers may differ from the host's. */
    double tolerance() {
        return isSingle() ? 2e-3 : 1e-7;
    }

    /** Runs a test with an engine whose device, if it has one, must not fail. */
    void with(Instance instance, int threads, Consumer<Engine> test) {
        try (Workers workers = new Workers(threads, () -> false)) {
            Engine onHost = Engine.onHost(instance, workers, new LongAdder());
            if (this == CPU) {
                test.accept(onHost);
                return;
            }
            Layout layout = this == TEAMS_DOUBLE || this == TEAMS_SINGLE ? Layout.TEAMS : Layout.VECTORS;
            Arithmetic arithmetic = isSingle() ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
            try (OpenClBackend device = OpenClBackend.open(
                    TestDevices.required(), arithmetic, layout, instance, workers, onHost.evaluations())) {
                Failover backends = new Failover(device, onHost.host(), failure -> {
                    throw failure;
                });
                test.accept(new Engine(
                        instance, backends, onHost.host(), workers, onHost.evaluations(), Engine.Reporter.NONE));
                assertThat(device.launches()).isBetween(1L, 5000L);
            }
        }
    }

    void withBackend(Instance instance, Consumer<Backend> test) {
        with(instance, 1, engine -> test.accept(engine.backends().run(backend -> backend)));
    }

    /** A solve takes the layout that suits the device. */
    Options.Builder options() {
        if (this == CPU) {
            return Options.builder().backend(BackendKind.CPU);
        }
        return Options.builder()
                .backend(BackendKind.OPENCL)
                .device(TestDevices.required().index())
                .precision(isSingle() ? Precision.SINGLE : Precision.DOUBLE);
    }
}
