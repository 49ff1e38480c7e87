package org.subascent.io.table;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of one key, as text.
 *
 * @param origin the flag, or the file and line, that gave it
 * @param file the file that gave it, to which a path is relative
 */
public record Setting(String text, String origin, @Nullable Path file) {
    public InputException fault(String reason) {
        return new InputException(origin + ": " + reason);
    }

    public double number() {
        NumberText number = NumberText.parse(text);
        if (number == null) {
            throw fault(Messages.quote(text) + " is not a number");
        }
        if (number.isAmbiguous() && text.contains(",")) {
            throw fault(Messages.quote(text) + " could be " + number.bothReadings() + "; write one of these");
        }
        return NumberText.likelyValue(text);
    }

    public boolean isOn() {
        return List.of("yes", "true").contains(oneOf(List.of("yes", "no", "true", "false")));
    }

    /** The choice whose name this is, in any letter case. */
    public <T> T oneOf(List<T> choices) {
        List<String> names = new ArrayList<>();
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(text.strip())) {
                return choice;
            }
            names.add(choice.toString());
        }
        throw fault(
                Messages.quote(text) + " is not one of " + String.join(", ", names) + Messages.suggestion(text, names));
    }

    public Source source() {
        if (text.equals("-")) {
            return Source.standardInput();
        }
        if (text.isBlank()) {
            throw fault("the file name is empty");
        }
        try {
            Path path = resolve(text);
            if (file != null && text.contains("\\") && !Files.exists(path)) {
                path = resolve(text.replace('\\', '/'));
            }
            if (file != null && !Files.exists(path)) {
                throw fault("there is no file " + path);
            }
            return Source.of(path);
        } catch (InvalidPathException e) {
            throw fault(Messages.quote(text) + " is not a file name here: " + e.getReason());
        }
    }

    private Path resolve(String name) {
        return file == null ? Path.of(name) : file.resolveSibling(name);
    }
}
