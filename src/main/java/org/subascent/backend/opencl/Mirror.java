package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Plan;
import org.subascent.problem.Links;

/**
 * The levels of the plans being scanned, on the device. A plan that is scanned alone stays there and is watched, so
 * that its next scan sends only the levels that its moves have changed.
 */
final class Mirror {
    /** Changing one level costs about as much as sending this many in a row. */
    private static final int COST_OF_A_CHANGE = 3;

    private static final int GROUP = 64;

    final DeviceArray levels;
    private final DeviceModel model;
    private final Kernel patch;
    private final Words words;
    private final int realWords;
    private @Nullable Moves resident;

    /** Hears of one plan's moves. A plan that has lost its place may go on moving on another thread, and harms nothing. */
    private final class Moves implements IntConsumer {
        final Plan plan;
        final boolean followsLinks = model.links().isPresent();
        int[] items = new int[16];
        int count;
        long changes;

        Moves(Plan plan) {
            this.plan = plan;
        }

        @Override
        public void accept(int item) {
            if (!areTooMany()) {
                items = count == items.length ? Arrays.copyOf(items, 2 * count) : items;
                items[count++] = item;
                changes += followsLinks ? 1 + model.firstLink(item + 1) - model.firstLink(item) : model.levelCount();
            }
        }

        boolean areTooMany() {
            return COST_OF_A_CHANGE * changes > model.levelCount();
        }
    }

    /** The targets already in the list of changes: two work-items must not write one level. */
    private final BitSet listed = new BitSet();

    Mirror(Session session, Program program, DeviceModel model) {
        this.model = model;
        realWords = session.arithmetic.words;
        levels = new DeviceArray(session, (long) model.levelCount() * realWords);
        patch = program.kernel("patch_levels");
        words = new Words(session.arithmetic);
    }

    /**
     * Puts these plans' levels on the device one after another, or else adds to the packet the Change records of
     * mirror.cl that do as much.
     *
     * @return how many changes {@link #apply} must make
     */
    int update(List<Plan> plans, Words packet) {
        if (model.levelCount() == 0) {
            return 0;
        }
        Moves moves = resident;
        if (plans.size() == 1 && moves != null && moves.plan.equals(plans.get(0)) && !moves.areTooMany()) {
            return moves.count == 0 ? 0 : writeChanges(moves, packet);
        }
        levels.reserve((long) plans.size() * model.levelCount() * realWords);
        levels.rewind();
        for (Plan plan : plans) {
            double[] own = plan.state().levels();
            for (int index = 0, count = model.levelCount(); index < count; index++) {
                words.putReal(model.level(own, index));
                levels.appendIfMany(words);
            }
        }
        levels.append(words);
        resident = null;
        if (plans.size() == 1) {
            resident = new Moves(plans.get(0));
            plans.get(0).watch(resident);
        }
        return 0;
    }

    private int writeChanges(Moves moves, Words packet) {
        Links links = model.links().orElseThrow();
        double[] own = moves.plan.state().levels();
        int count = 0;
        for (int k = 0; k < moves.count; k++) {
            for (int link = links.start(moves.items[k]), end = links.start(moves.items[k] + 1); link < end; link++) {
                int target = links.target(link);
                if (!listed.get(target)) {
                    listed.set(target);
                    packet.putReal(model.level(own, target));
                    packet.putWhole(target);
                    count++;
                }
            }
        }
        listed.clear();
        moves.count = 0;
        moves.changes = 0;
        return count;
    }

    /** Queues the changes that lie on the device behind this many rows. */
    void apply(DeviceArray rows, int rowCount, int changes) {
        if (changes > 0) {
            int group = Math.min(GROUP, patch.largestGroup);
            patch.launch((changes + group - 1) / group, group, List.of(levels, rows, rowCount, changes));
        }
    }
}
