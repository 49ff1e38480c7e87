package org.subascent.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Engine;
import org.subascent.ascent.Incumbent;

/** Passes progress to the listener, at most twenty times a second within a stage, and keeps a thinned record. */
final class History implements Engine.Reporter {
    private static final double LISTENER_PAUSE = 0.05;
    private static final int MOST_MOMENTS = 400;

    private final Timekeeper time;
    private final Incumbent incumbent;
    private final @Nullable ProgressListener listener;
    private final List<Progress> moments = new ArrayList<>();
    private String stage = "";
    private double lastHeard;

    History(Timekeeper time, Incumbent incumbent, @Nullable ProgressListener listener) {
        this.time = time;
        this.incumbent = incumbent;
        this.listener = listener;
    }

    @Override
    public void report(String newStage, long done, long total) {
        Progress last = moments.isEmpty() ? null : moments.get(moments.size() - 1);
        boolean news = last == null || last.value() != incumbent.value() || last.upperBound() != incumbent.bound();
        if (!news && listener == null) {
            stage = newStage;
            return;
        }
        Progress now = new Progress(newStage, done, total, incumbent.value(), incumbent.bound(), time.seconds());
        if (news) {
            keep(now);
        }
        if (listener != null && (!newStage.equals(stage) || now.seconds() - lastHeard >= LISTENER_PAUSE)) {
            lastHeard = now.seconds();
            listener.onProgress(now);
        }
        stage = newStage;
    }

    private void keep(Progress now) {
        if (moments.size() == MOST_MOMENTS) {
            // The start, where the plan changes most, stays whole.
            for (int k = MOST_MOMENTS - 2; k > MOST_MOMENTS / 8; k -= 2) {
                moments.remove(k);
            }
        }
        moments.add(now);
    }

    /** The record, ending at the result. */
    List<Progress> close(double seconds) {
        keep(new Progress(stage, 1, 1, incumbent.value(), incumbent.bound(), seconds));
        return List.copyOf(moments);
    }
}
