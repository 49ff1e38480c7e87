package org.subascent.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
    @ParameterizedTest
    @CsvSource({
        "128, 32, 1024, 128",
        "64, 64, 256, 64",
        "64, 128, 1024, 128",
        "64, 48, 1024, 96",
        "128, 32, 100, 96",
        "64, 64, 40, 40",
        "64, 0, 256, 64",
        "128, 1, 1, 1"
    })
    void aGroupIsWholeWavesWithinTheKernelsLimit(int wanted, int wave, int largest, int expected) {
        assertThat(Kernel.groupSize(wanted, wave, largest)).isEqualTo(expected);
    }
}
