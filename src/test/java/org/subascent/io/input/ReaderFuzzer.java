package org.subascent.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.subascent.io.table.InputException;

/** Jazzer's entry point: any bytes, read as any kind of file, give a problem or an {@link InputException}. */
public final class ReaderFuzzer {
    private static final List<String> USES = List.of(
            "input",
            "links=input model=coverage defaults.weight=0.1",
            "links=input model=facility undirected=yes",
            "links=input model=quadratic columns.weight=4",
            "features=input model=logdet",
            "features=input model=logdet featureColumns=2- header=yes",
            "links=input model=facility matrix=yes radius=2",
            "points=input",
            "input constraints=input",
            "input constraint=region=*&carbon<=5",
            "draws=input decimal=comma",
            "links=input targets=input model=reach");
    private static Folder folder;

    private ReaderFuzzer() {}

    public static void fuzzerInitialize() throws IOException {
        Path root = Files.createTempDirectory("subascent-fuzz");
        root.toFile().deleteOnExit();
        root.resolve("input").toFile().deleteOnExit();
        folder = new Folder(root);
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        folder.with("input", bytes);
        try {
            // By length, so that sample files serve as they are.
            folder.load(USES.get(bytes.length % USES.size()).split(" ", -1));
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).hasLineCount(1).doesNotContain("Exception:");
        }
    }
}
