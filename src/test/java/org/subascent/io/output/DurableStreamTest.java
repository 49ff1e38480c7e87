package org.subascent.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurableStreamTest {
    @TempDir
    Path folder;

    @Test
    void aFileThatIsForcedOnTheWayArrivesWhole() throws IOException {
        byte[] bytes = new byte[20 << 20];
        new Random(1).nextBytes(bytes);
        Path file = folder.resolve("long");
        OutputFile.at(file).write(out -> {
            for (int from = 0; from < bytes.length; from += 1 << 20) {
                out.write(bytes, from, 1 << 20);
            }
        });
        assertThat(Arrays.mismatch(Files.readAllBytes(file), bytes)).isEqualTo(-1);
    }

    @Test
    void aFailureToForceIsReported() throws IOException {
        FileChannel channel = FileChannel.open(Files.createFile(folder.resolve("short")), StandardOpenOption.WRITE);
        DurableStream out = new DurableStream(channel);
        out.write(1);
        channel.close();
        assertThatThrownBy(out::finish).isInstanceOf(ClosedChannelException.class);
    }
}
