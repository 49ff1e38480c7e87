package org.subascent.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PlainNumberTest {
    @Test
    void plainNumbersAreRoundedAsJavaRoundsThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 50_000; k++) {
            String digits = Long.toString(random.nextLong() >>> random.nextInt(1, 64));
            int point = random.nextInt(digits.length() + 1);
            String text = (k % 2 == 0 ? "-" : "") + digits.substring(0, point) + "." + digits.substring(point)
                    + (k % 5 == 0 ? "e" + random.nextInt(-330, 310) : "");
            assertThat(PlainNumber.parse(text.toCharArray(), 0, text.length()))
                    .as(text)
                    .isEqualTo(Double.parseDouble(text));
        }
    }
}
