package org.subascent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitecturePageTest {
    private static final Path SOURCE = Path.of("src", "main", "java", "org", "subascent");

    @Test
    void listsEveryPackageAndNoOther() throws IOException {
        assertThat(listed()).isNotEmpty().containsExactlyInAnyOrderElementsOf(packages());
    }

    /** The names in the first column of the page's table of packages. */
    private static List<String> listed() throws IOException {
        Pattern name = Pattern.compile("`([^`]+)`");
        return Files.readAllLines(Path.of("docs", "architecture.md")).stream()
                .dropWhile(line -> !line.startsWith("| Package |"))
                .takeWhile(line -> line.startsWith("|"))
                .flatMap(row ->
                        name.matcher(row.substring(0, row.indexOf('|', 1))).results())
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> packages() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCE)) {
            return files.filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                    .map(file -> SOURCE.relativize(file.getParent()).toString().replace(File.separatorChar, '.'))
                    .distinct()
                    .toList();
        }
    }
}
