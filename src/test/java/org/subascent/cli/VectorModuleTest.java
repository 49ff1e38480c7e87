package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.subascent.curve.FastestLanes;

class VectorModuleTest {
    @Test
    void theLaunchersFlagGivesTheSolverTheVectorApiWithoutAWarning() throws Exception {
        assertThat(probe("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"))
                .isEqualTo(new Run(0, "true", ""));
    }

    @Test
    void withoutTheFlagTheSolverGoesWithout() throws Exception {
        assertThat(probe("-Xshare:auto")).isEqualTo(new Run(0, "false", ""));
    }

    private static Run probe(String flag) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return Run.await(new ProcessBuilder(java, flag, "-cp", classPath, Probe.class.getName()).start());
    }

    static final class Probe {
        public static void main(String[] args) {
            VectorModule.load();
            System.out.print(FastestLanes.vector().isPresent());
        }
    }
}
