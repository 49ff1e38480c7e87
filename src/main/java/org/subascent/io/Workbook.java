package org.subascent.io;

import java.util.function.Consumer;
import java.util.List;

final class Workbook {
    private Workbook() {}

    static List<String> readProblem(Source source, Settings settings, Consumer<String> warnings) {
        throw new InputException(source.name() + ": save the sheets as CSV");
    }
}
