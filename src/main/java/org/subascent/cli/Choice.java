package org.subascent.cli;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an enum by the label that it has in files, in any letter case. */
abstract class Choice<E extends Enum<E>> implements ITypeConverter<E> {
    private final List<E> choices;

    Choice(Class<E> type) {
        choices = List.of(type.getEnumConstants());
    }

    @Override
    public E convert(String text) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is not one of "
                        + choices.stream().map(E::toString).collect(Collectors.joining(", "))));
    }
}
