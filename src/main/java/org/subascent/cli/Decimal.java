package org.subascent.cli;

import java.math.BigDecimal;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's finite number. Java's own parser would also take NaN, 0x10 and 5d. */
final class Decimal implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isInfinite(value)) {
                throw new TypeConversionException("'" + text + "' is too large");
            }
            return value;
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number such as 0.5 or 1e-4");
        }
    }

    /** Reads a count or an index. */
    static final class Whole implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            try {
                return Integer.valueOf(text.strip());
            } catch (NumberFormatException e) {
                throw new TypeConversionException("'" + text + "' is not a whole number of at most nine digits");
            }
        }
    }

    /** Also reads a percentage. */
    static final class Fraction implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return text.endsWith("%")
                    ? new Decimal().convert(text.substring(0, text.length() - 1)) / 100
                    : new Decimal().convert(text);
        }
    }
}
