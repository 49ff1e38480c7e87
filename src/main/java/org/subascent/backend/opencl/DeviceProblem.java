package org.subascent.backend.opencl;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.model.Instance;
import org.subascent.model.LinkModel;
import org.subascent.model.LinksByTarget;
import org.subascent.model.LogDetModel;
import org.subascent.model.OuterFunction;
import org.subascent.model.QuadraticModel;
import org.subascent.problem.Features;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;

/** The problem on the device, sent once: the items, and their links or features. */
final class DeviceProblem {
    final Units units;
    final DeviceItems items;
    final int targetCount;
    /** The links, or for logdet the features, of all items. */
    final int rateCount;

    final Rows itemRows;
    final Rows targetRows;

    /** Whether the links have slots among their targets'. */
    final boolean hasSlots;

    /** Whether any item has so many draws that a work-group should share them. */
    final boolean hasManyDraws;

    private final DeviceArray targets;

    private final OuterFunction model;
    private final @Nullable Links links;
    private final int[] firstSlot;
    private final int dimension;

    /** A copy that only proves for another takes that one's targets, and needs no slots. */
    DeviceProblem(
            Columns columns, Layout layout, Instance instance, @Nullable DeviceProblem provesFor, Workers workers) {
        model = instance.outer();
        units = new Units(instance, columns.session.arithmetic);
        int n = instance.size();
        links = instance.problem().model().links().orElse(null);
        dimension =
                instance.problem().model().features().map(Features::dimension).orElse(0);
        targetCount = model instanceof QuadraticModel ? n : links == null ? 0 : links.targetCount();
        rateCount = firstRate(n);
        items = new DeviceItems(columns, units, instance, this::firstRate, workers);

        int linkCount = links == null ? 0 : links.size();
        boolean linked = model instanceof LinkModel;
        hasSlots = linked && provesFor == null;
        boolean indexed = hasSlots || model instanceof QuadraticModel;
        targets = provesFor == null ? columns.add(linkCount, Integer.BYTES) : columns.share(provesFor.targets);
        DeviceArray rates = columns.addReals(rateCount);
        DeviceArray values = columns.addReals(linked ? targetCount : 0);
        firstSlot = new int[indexed ? targetCount + 1 : 1];
        DeviceArray firstSlots = columns.add(firstSlot.length, Integer.BYTES);
        DeviceArray slots = columns.add(hasSlots ? linkCount : 0, Integer.BYTES);
        DeviceArray incoming = columns.add(linked ? 0 : linkCount, 2 * Integer.BYTES);
        // The index by target is made in order, on one thread. The caller sends the rest, so that idle threads can join
        // it.
        Optional<Links> given = instance.problem().model().links();
        workers.run(2, 1, (worker, task, next) -> {
            if (task == 0) {
                sendRates(rates, n, columns.session.arithmetic, workers);
                given.filter(own -> provesFor == null).ifPresent(own -> sendTargets(own, targets, workers));
                given.ifPresent(own -> values.writeReals(workers, t -> own.targetValue(t) / units.targetValue));
            } else if (indexed) {
                given.ifPresent(own -> sendIndex(own, firstSlots, slots, incoming, workers.alone()));
            }
        });
        // An item's class of length may count its incoming links.
        items.sendTraits(model, i -> layout.classOf(length(i)), workers);
        itemRows = Rows.all(columns.session, layout, n, this::length, workers);
        IntUnaryOperator targetLength = model instanceof QuadraticModel ? this::length : this::incoming;
        targetRows = Rows.all(columns.session, layout, indexed ? targetCount : 0, targetLength, workers);
        hasManyDraws = !instance.curves().areAllPlain()
                && IntStream.range(0, n).anyMatch(i -> layout.classOf(items.componentCount(i)) >= Layout.LONG_ROWS);
    }

    /** Whether a link pass must precede the item passes that weigh amounts. */
    boolean hasSummaries() {
        return model instanceof LinkModel || model instanceof LogDetModel;
    }

    private int firstRate(int item) {
        return links == null ? item * dimension : links.start(item);
    }

    private int incoming(int target) {
        return firstSlot[target + 1] - firstSlot[target];
    }

    /** How many links, features and draws a pass visits for the item. */
    int length(int item) {
        int own = firstRate(item + 1) - firstRate(item) + items.componentCount(item);
        return model instanceof QuadraticModel ? own + incoming(item) : own;
    }

    private static void sendTargets(Links own, DeviceArray targets, Workers workers) {
        targets.write(workers, (from, to, out) -> {
            for (int link = from; link < to; link++) {
                out.putInt(own.target(link));
            }
        });
    }

    private void sendIndex(Links own, DeviceArray firstSlots, DeviceArray slots, DeviceArray incoming, Workers alone) {
        if (model instanceof LinkModel) {
            // Each link gets its rank among its target's, from which the device finds its slot.
            slots.write(alone, (from, to, out) -> {
                for (int link = from; link < to; link++) {
                    out.putInt(firstSlot[own.target(link) + 1]++);
                }
            });
            for (int t = 0; t < targetCount; t++) {
                firstSlot[t + 1] += firstSlot[t];
            }
        } else {
            LinksByTarget index = new LinksByTarget(own, targetCount, alone);
            Arrays.setAll(firstSlot, index::start);
            incoming.write(alone, (from, to, out) -> {
                for (int slot = from; slot < to; slot++) {
                    out.putInt(index.item(slot));
                    out.putInt(index.link(slot));
                }
            });
        }
        firstSlots.writeInts(firstSlot);
    }

    /** In double precision no unit applies, so links' weights go as they are, and links.cl turns them into rates. */
    private void sendRates(DeviceArray rates, int itemCount, Arithmetic arithmetic, Workers workers) {
        Links own = links;
        if (arithmetic == Arithmetic.DOUBLE && own != null && model instanceof LinkModel) {
            rates.write(workers, (from, to, out) -> {
                for (int link = from; link < to; link++) {
                    out.putReal(own.weight(link));
                }
            });
        } else {
            rates.writeRows(workers, itemCount, this::firstRate, this::writeRates);
        }
    }

    private void writeRates(int i, int from, int to, Words out) {
        double factor = model instanceof LogDetModel ? Math.sqrt(units.response(i)) : units.response(i) / units.load;
        for (int first = firstRate(i), at = first + from; at < first + to; at++) {
            out.putReal(factor * rate(i, at));
        }
    }

    private double rate(int item, int at) {
        if (model instanceof LinkModel linked) {
            return linked.rate(at);
        }
        return links == null ? ((LogDetModel) model).features()[at] : links.target(at) == item ? 0 : links.weight(at);
    }
}
