package org.subascent.io.table;

import java.util.Arrays;

/** A column of text: row r holds the name numbered {@code numbers[r]}. */
public final class Labels {
    public final NameIndex names;
    public final int[] numbers;

    public Labels(NameIndex names, int[] numbers) {
        this.names = names;
        this.numbers = numbers;
    }

    public String text(int row) {
        return names.get(numbers[row]);
    }

    /** -1 if no row holds the name. */
    public int firstRowOf(int number) {
        for (int row = 0; row < numbers.length; row++) {
            if (numbers[row] == number) {
                return row;
            }
        }
        return -1;
    }

    Labels select(int[] rows) {
        return new Labels(names, Arrays.stream(rows).map(row -> numbers[row]).toArray());
    }
}
