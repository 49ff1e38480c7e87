package org.subascent.solver;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.opencl.CacheFolder;
import org.subascent.backend.opencl.Device;
import org.subascent.runtime.Tuning;

/**
 * What the tests of devices left in the cache: for each device, driver and precision, a speed or a failure. An entry
 * that cannot be read counts as none, and so does a speed that was measured beside another number of cores.
 */
final class DeviceRates {
    static final String FILE = "devices-1.properties";

    private static final String PASSED = "passed ";
    private static final String FAILED = "failed ";
    private static final String ABOUT =
            " Written by subascent devices --test, and safe to delete. After \"passed\": cores,"
                    + " seconds to start,\n and work a second on the device and then on the CPU, each for coverage and for sum.";

    private final Properties entries = new Properties();

    /** A device in one precision, and the CPU's time over its own. */
    record Fastest(Device device, Precision precision, double speedUp) {}

    static DeviceRates ofUser() {
        return read(CacheFolder.ofUser());
    }

    static DeviceRates read(@Nullable Path folder) {
        DeviceRates rates = new DeviceRates();
        if (folder != null && folder.resolve(FILE).toFile().isFile()) {
            try (InputStream in = Files.newInputStream(folder.resolve(FILE))) {
                rates.entries.load(in);
            } catch (IOException | IllegalArgumentException damaged) {
                // What was read so far stands.
            }
        }
        return rates;
    }

    void write(Path folder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        entries.store(bytes, ABOUT);
        CacheFolder.replace(folder, FILE, bytes::toByteArray);
    }

    /** A new driver is a new device: it may mend a fault, or bring one. */
    static String key(Device device, Precision precision) {
        return String.join("|", device.name(), device.driver(), device.pciAddress(), precision.toString());
    }

    void pass(Device device, Precision precision, Speed speed) {
        entries.setProperty(key(device, precision), PASSED + speed.text());
    }

    void fail(Device device, Precision precision, String why) {
        entries.setProperty(key(device, precision), FAILED + why);
    }

    /** Makes this entry what it is there, or removes it. */
    void copy(Device device, Precision precision, DeviceRates from) {
        String key = key(device, precision);
        entries.compute(key, (same, own) -> from.entries.getProperty(key));
    }

    /** Why it failed in this precision, or for {@link Precision#AUTO} in either. */
    Optional<String> failure(Device device, Precision precision) {
        return precisions(precision).stream()
                .map(each -> entries.getProperty(key(device, each), ""))
                .filter(entry -> entry.startsWith(FAILED))
                .map(entry -> entry.substring(FAILED.length()))
                .findFirst();
    }

    boolean hasFailed(Device device) {
        return failure(device, Precision.AUTO).isPresent();
    }

    /** The best of all saved speed-ups, which no driver need be loaded to know; 0 if none is saved. */
    double bestSpeedUp(Speed.Size size) {
        double best = 0;
        for (String key : entries.stringPropertyNames()) {
            best = Math.max(best, speed(key).map(speed -> speed.speedUp(size)).orElse(0.0));
        }
        return best;
    }

    /** Among the devices that passed in a precision that is wanted. Single must be plainly faster than double. */
    Optional<Fastest> fastest(List<Device> devices, Precision wanted, Speed.Size size) {
        Fastest best = null;
        double bestMerit = 0;
        for (Device device : devices) {
            for (Precision precision : precisions(wanted)) {
                double speedUp = speed(key(device, precision))
                        .map(speed -> speed.speedUp(size))
                        .orElse(0.0);
                double merit = precision == Precision.SINGLE ? speedUp / Tuning.LEAST_SPEED_UP_OF_SINGLE : speedUp;
                if (merit > bestMerit) {
                    best = new Fastest(device, precision, speedUp);
                    bestMerit = merit;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    boolean hasSpeed(Device device, Precision wanted) {
        return fastest(List.of(device), wanted, Speed.Size.HUGE).isPresent();
    }

    private Optional<Speed> speed(String key) {
        String entry = entries.getProperty(key, "");
        return entry.startsWith(PASSED)
                ? Speed.parse(entry.substring(PASSED.length()))
                        .filter(speed -> speed.cores() == Runtime.getRuntime().availableProcessors())
                : Optional.empty();
    }

    private static List<Precision> precisions(Precision wanted) {
        return wanted == Precision.AUTO ? List.of(Precision.DOUBLE, Precision.SINGLE) : List.of(wanted);
    }
}
