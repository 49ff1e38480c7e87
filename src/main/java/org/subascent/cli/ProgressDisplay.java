package org.subascent.cli;

import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;
import org.subascent.io.output.Figures;
import org.subascent.solver.Algorithm;
import org.subascent.solver.Options;
import org.subascent.solver.Progress;
import org.subascent.solver.ProgressListener;

/** States the guarantee and the number of guesses before ca++ starts and, on a terminal, draws a bar for each stage. */
final class ProgressDisplay implements ProgressListener, AutoCloseable {
    private static final String GUESSES = "guesses";
    // A quick solve draws nothing, and does not pay for loading the bar.
    private static final double QUIET_SECONDS = 0.3;
    private static final int REDRAW_MILLIS = 100;

    private final Terminal terminal;
    private final Options options;
    private boolean guessesStated;
    private boolean noticeStated;
    private @Nullable ProgressBar bar;
    private String stage = "";
    private double stageStart;
    // More than 0 when a checkpoint is resumed.
    private long doneAtStart;
    private volatile Optional<Duration> remaining = Optional.empty();

    // The bar draws from a thread of its own, which may still be at it when the bar is closed.
    private final Object drawing = new Object();
    private boolean visible;

    ProgressDisplay(Terminal terminal, Options options) {
        this.terminal = terminal;
        this.options = options;
    }

    @Override
    public void onProgress(Progress progress) {
        if (!progress.stage().equals(stage)) {
            stage = progress.stage();
            stageStart = progress.seconds();
            doneAtStart = progress.done();
            close();
        }
        if (stage.equals(GUESSES) && options.algorithm() == Algorithm.CA_PLUS_PLUS && !guessesStated) {
            guessesStated = true;
            terminal.say("ca++ has " + Figures.readable((double) progress.total(), 19) + " guesses to try");
        }
        if (terminal.isInteractive() && progress.seconds() >= QUIET_SECONDS) {
            remaining = remaining(progress);
            if (bar == null) {
                bar = open(progress);
            }
            bar.maxHint(Math.max(1, progress.total())).stepTo(progress.done()).setExtraMessage(quality(progress));
        }
    }

    @Override
    public void onNotice(String notice) {
        // A sweep or a search would repeat it for every solve.
        if (!noticeStated) {
            noticeStated = true;
            close();
            terminal.say(notice);
        }
    }

    /** Takes the bar off the screen. */
    @Override
    public void close() {
        if (bar != null) {
            synchronized (drawing) {
                visible = false;
                terminal.redraw("");
            }
            bar.close();
            bar = null;
        }
    }

    private ProgressBar open(Progress progress) {
        synchronized (drawing) {
            visible = true;
        }
        return ProgressBar.builder()
                .setTaskName(stage)
                .setInitialMax(Math.max(1, progress.total()))
                .startsFrom(progress.done(), duration(progress.seconds() - stageStart))
                .setStyle(ProgressBarStyle.ASCII)
                .setEtaFunction((ProgressState state) -> remaining)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, terminal.columns() - 1))
                .build();
    }

    private void draw(String line) {
        synchronized (drawing) {
            if (visible) {
                terminal.redraw(line);
            }
        }
    }

    /** The rest of the stage at its pace so far, or the rest of the time limit if that is less. */
    private Optional<Duration> remaining(Progress progress) {
        double seconds = progress.done() > doneAtStart
                ? (progress.seconds() - stageStart)
                        * (progress.total() - progress.done())
                        / (progress.done() - doneAtStart)
                : Double.POSITIVE_INFINITY;
        if (options.timeLimit().isPresent()) {
            seconds = Math.min(seconds, options.timeLimit().get().toMillis() / 1e3 - progress.seconds());
        }
        return Double.isFinite(seconds) ? Optional.of(duration(Math.max(0, seconds))) : Optional.empty();
    }

    private static String quality(Progress progress) {
        double gap = (progress.upperBound() - progress.value()) / Math.abs(progress.upperBound());
        return gap >= 0 && gap < 1 ? "gap " + Figures.gap(gap) : "";
    }

    private static Duration duration(double seconds) {
        return Duration.ofMillis((long) (1e3 * seconds));
    }
}
