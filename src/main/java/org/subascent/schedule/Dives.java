package org.subascent.schedule;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.subascent.engine.Incumbent;
import org.subascent.runtime.Tuning;

/** Chooses where to {@link Dive} from: a mix, or the best plan with a stretch of its periods set free. */
final class Dives {
    private final ScheduleDual dual;
    private final MixRounding rounding;
    private final Incumbent incumbent;
    private final BiConsumer<double[], double[]> mender;
    private final SplittableRandom random = new SplittableRandom(1);
    private boolean dived;

    Dives(ScheduleDual dual, MixRounding rounding, Incumbent incumbent, BiConsumer<double[], double[]> mender) {
        this.dual = dual;
        this.rounding = rounding;
        this.incumbent = incumbent;
        this.mender = mender;
    }

    /** Dives for about this much work, the very first time from the mix. */
    void run(Pool pool, Mix vertex, StockGrid grid, long effort) {
        long start = dual.work();
        int periods = dual.horizon.amounts;
        for (int count = 0; count < periods && dual.work() - start < effort && hasRoom(vertex); count++) {
            dual.engine.reporter().report("improve", dual.work() - start, effort);
            if (!dived || !incumbent.hasPlan()) {
                from(pool, vertex, grid, effort);
                continue;
            }
            int length = 1 + random.nextInt(periods / 8, 1 + periods / 3);
            int first = random.nextInt(-length / 2, Math.max(1, periods - length / 2));
            Dive dive = new Dive(dual, rounding, grid, pool, vertex, random);
            if (dive.freeOnly(
                    Math.max(0, first), Math.min(periods, first + length), incumbent.amounts(), tolerance(vertex))) {
                finish(dive, vertex, effort);
            }
        }
    }

    /** Dives once from a mix at a vertex. */
    void from(Pool pool, Mix vertex, StockGrid grid, long effort) {
        finish(new Dive(dual, rounding, grid, pool, vertex, dived ? random : null), vertex, effort);
        dived = true;
    }

    private void finish(Dive dive, Mix vertex, long effort) {
        dive.run(tolerance(vertex), effort, incumbent.value() * (1 + tolerance(vertex)))
                .filter(x -> !dual.horizon.instance.isFeasible(x))
                .ifPresent(x -> mender.accept(x, vertex.prices()));
    }

    /** No dive can beat its mix. */
    private boolean hasRoom(Mix vertex) {
        return !incumbent.isSettled()
                && incumbent.value() < vertex.value() * (1 - dual.tolerance(incumbent.wantedGap()));
    }

    /** A dive need resolve only a small part of what it could gain. */
    private double tolerance(Mix vertex) {
        double room = incumbent.hasPlan() ? 1 - incumbent.value() / vertex.value() : 1;
        return dual.tolerance(Math.max(incumbent.wantedGap(), Tuning.RESOLVED_GAP * room));
    }
}
