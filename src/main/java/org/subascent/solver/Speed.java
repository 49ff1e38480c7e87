package org.subascent.solver;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.subascent.model.Instance;

/**
 * What a test measured of one device in one precision, and of the CPU beside it.
 *
 * @param cores how many the CPU back end had
 * @param startSeconds to start the driver and load a compiled program
 */
record Speed(int cores, double startSeconds, Rates device, Rates cpu) {
    /** {@link Instance#work} solved in a second: where items overlap, and where they do not. */
    record Rates(double linked, double separable) {
        double seconds(Size size) {
            return size.work() / (size.separable() ? separable : linked);
        }
    }

    /** All that the time of a solve is foretold from. */
    record Size(double work, boolean separable) {
        /** So large that starting a driver does not count. */
        static final Size HUGE = new Size(1e12, false);

        static Size of(Instance instance) {
            return new Size((double) instance.work(), instance.outer().separable());
        }
    }

    /** The CPU's time for such a problem over the device's. */
    double speedUp(Size size) {
        return cpu.seconds(size) / (startSeconds + device.seconds(size));
    }

    String text() {
        return String.format(
                Locale.ROOT,
                "%d %.4g %.4g %.4g %.4g %.4g",
                cores,
                startSeconds,
                device.linked(),
                device.separable(),
                cpu.linked(),
                cpu.separable());
    }

    /** Empty unless {@link #text} could have written it. */
    static Optional<Speed> parse(String text) {
        try {
            double[] v = Arrays.stream(text.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return v.length == 6 && Arrays.stream(v).allMatch(each -> each > 0 && Double.isFinite(each))
                    ? Optional.of(new Speed((int) v[0], v[1], new Rates(v[2], v[3]), new Rates(v[4], v[5])))
                    : Optional.empty();
        } catch (NumberFormatException damaged) {
            return Optional.empty();
        }
    }
}
