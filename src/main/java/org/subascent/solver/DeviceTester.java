package org.subascent.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.DeviceException;
import org.subascent.backend.opencl.CacheFolder;
import org.subascent.backend.opencl.Device;
import org.subascent.problem.Problem;
import org.subascent.runtime.Stopped;

/**
 * What {@code subascent devices --test} runs: checks every model on a device against the CPU, times large solves on
 * both, and saves the outcome in the cache, from which later solves choose their device and precision. The timings
 * need an otherwise idle machine. One thread at a time may use it.
 */
public final class DeviceTester {
    private static final int TIMED_ITEMS = 100_000;

    private final @Nullable Path folder;
    private final DeviceCheck check;
    private final int timedItems;
    private final Cancellation cancellation;
    private final Consumer<String> progress;
    /** Two cards that their driver does not tell apart share an entry, which one's pass must not clear of a failure. */
    private final Set<String> failedEntries = new HashSet<>();

    private @Nullable DeviceTimer timer;
    private @Nullable String whyNotSaved;

    /** {@code progress} hears a few words as each step starts. */
    public DeviceTester(Cancellation cancellation, Consumer<String> progress) {
        this(CacheFolder.ofUser(), TrialProblems.ofEveryModel(), TIMED_ITEMS, cancellation, progress);
    }

    DeviceTester(
            @Nullable Path folder,
            Map<String, Problem> problems,
            int timedItems,
            Cancellation cancellation,
            Consumer<String> progress) {
        this.folder = folder;
        this.timedItems = timedItems;
        this.cancellation = cancellation;
        this.progress = progress;
        check = new DeviceCheck(problems, cancellation);
    }

    /** A report for each precision that the device has, or once cancelled for those that were done. */
    public List<DeviceReport> test(OpenClDevice listed) {
        Device device = listed.device();
        List<DeviceReport> reports = new ArrayList<>();
        for (Precision precision :
                device.hasDoubles() ? List.of(Precision.SINGLE, Precision.DOUBLE) : List.of(Precision.SINGLE)) {
            DeviceRates before = DeviceRates.read(folder);
            // A driver may take the process down with it, and must not be chosen after that.
            save(rates -> rates.fail(device, precision, "the process ended in the middle of the test"));
            try {
                reports.add(test(listed, precision, before));
            } catch (Stopped cancelled) {
                save(rates -> rates.copy(device, precision, before));
                break;
            }
        }
        return List.copyOf(reports);
    }

    private DeviceReport test(OpenClDevice listed, Precision precision, DeviceRates before) {
        Device device = listed.device();
        String entry = DeviceRates.key(device, precision);
        Consumer<String> step =
                name -> progress.accept("device " + device.index() + ", " + precision + " precision: " + name);
        List<String> failures = check.failures(device, BackendChoice.arithmetic(precision), step);
        if (failures.isEmpty()) {
            try {
                step.accept("large solves");
                timer = timer == null ? new DeviceTimer(timedItems, cancellation) : timer;
                DeviceTimer.Timed timed = timer.time(device, precision);
                save(
                        failedEntries.contains(entry)
                                ? rates -> rates.copy(device, precision, before)
                                : rates -> rates.pass(device, precision, timed.speed()));
                return new DeviceReport(listed, precision, List.of(), timed.timings());
            } catch (DeviceException failed) {
                failures = List.of("large solves: " + failed.getMessage());
            }
        }
        String first = failures.get(0);
        failedEntries.add(entry);
        save(rates -> rates.fail(device, precision, first));
        return new DeviceReport(listed, precision, failures, List.of());
    }

    /** Reads the file anew, since another process may be testing another device. */
    private void save(Consumer<DeviceRates> change) {
        if (folder == null) {
            whyNotSaved = "there is no cache folder; set SUBASCENT_CACHE";
            return;
        }
        DeviceRates rates = DeviceRates.read(folder);
        change.accept(rates);
        try {
            rates.write(folder);
        } catch (IOException unwritable) {
            whyNotSaved = folder + " cannot be written to; set SUBASCENT_CACHE to a folder that can";
        }
    }

    /** Present if an outcome could not be saved, so that solves will not know of it. */
    public Optional<String> whyNotSaved() {
        return Optional.ofNullable(whyNotSaved);
    }
}
