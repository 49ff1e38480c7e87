package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.model.LinkModel;
import org.subascent.model.LinksByTarget;
import org.subascent.model.LogDetModel;
import org.subascent.model.OuterFunction;
import org.subascent.model.QuadraticModel;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Features;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.runtime.Workers;

/** The problem on the device, sent once: the Item, Component, Kink and Incoming records of state.cl, and the links. */
final class DeviceProblem {
    final Units units;
    final int targetCount;
    /** The links, or for logdet the features, of all items. */
    final int rateCount;

    final Rows itemRows;
    final Rows targetRows;

    private final Session session;
    private final Arithmetic arithmetic;
    private final Layout layout;
    private final Items given;
    private final Curves curves;
    private final OuterFunction model;
    private final @Nullable Links links;
    private final int[] firstSlot;
    private final int dimension;
    // Where each item's components and kinks start. It has only one or the other.
    private final int[] firstComponent;
    private final int[] firstKink;

    private final DeviceArray items;
    private final List<DeviceArray> buffers = new ArrayList<>();

    DeviceProblem(Session session, Layout layout, Instance instance, Workers workers) {
        this.session = session;
        this.layout = layout;
        arithmetic = session.arithmetic;
        given = instance.problem().items();
        curves = instance.curves();
        model = instance.outer();
        units = new Units(instance, arithmetic);
        int n = instance.size();
        links = instance.problem().model().links().orElse(null);
        dimension =
                instance.problem().model().features().map(Features::dimension).orElse(0);
        targetCount = model instanceof QuadraticModel ? n : links == null ? 0 : links.targetCount();
        rateCount = firstRate(n);
        firstComponent = new int[n + 1];
        firstKink = new int[n + 1];
        for (int i = 0; i < n; i++) {
            firstKink[i + 1] = firstKink[i] + curves.kinks(i).length;
            firstComponent[i + 1] = firstComponent[i] + (curves.kinks(i).length == 0 ? curves.components(i) : 0);
        }

        int real = arithmetic.bytes;
        items = add(n, 8 * real + 6 * Integer.BYTES);
        DeviceArray components = add(firstComponent[n], 4 * real);
        DeviceArray kinks = add(firstKink[n], 2 * real);
        int linkCount = links == null ? 0 : links.size();
        boolean linked = model instanceof LinkModel;
        DeviceArray targets = add(linkCount, Integer.BYTES);
        DeviceArray rates = add(rateCount, real);
        DeviceArray values = add(linked ? targetCount : 0, real);
        firstSlot = new int[targetCount + 1];
        DeviceArray firstSlots = add(firstSlot.length, Integer.BYTES);
        DeviceArray slots = add(linked ? linkCount : 0, Integer.BYTES);
        DeviceArray incoming = add(linked ? 0 : linkCount, 2 * Integer.BYTES);
        // The index by target is made in order, on one thread, so it starts first and the others send the rest.
        List<Runnable> sends = List.of(
                () -> instance.problem()
                        .model()
                        .links()
                        .ifPresent(own -> sendIndex(own, firstSlots, slots, incoming, workers.alone())),
                () -> rates.writeRows(workers, n, this::firstRate, this::writeRates),
                () -> instance.problem().model().links().ifPresent(own -> sendTargets(own, targets, values, workers)),
                () -> components.writeRows(workers, n, i -> firstComponent[i], this::writeComponents),
                () -> kinks.writeRows(
                        workers, n, i -> firstKink[i], (i, from, to, out) -> writeKinks(instance, i, from, to, out)));
        workers.run(sends.size(), 1, (worker, task, next) -> sends.get(task).run());
        // An item's class of length may count its incoming links.
        sendItems(instance, workers);
        itemRows = Rows.all(session, layout, n, this::length);
        targetRows =
                Rows.all(session, layout, targetCount, t -> model instanceof QuadraticModel ? length(t) : incoming(t));
    }

    /** The problem's buffers, in the order of state.cl. */
    List<DeviceArray> buffers() {
        return buffers;
    }

    private DeviceArray add(int count, int entryBytes) {
        DeviceArray array = new DeviceArray(session, count, entryBytes);
        buffers.add(array);
        return array;
    }

    private int firstRate(int item) {
        return links == null ? item * dimension : links.start(item);
    }

    private int incoming(int target) {
        return firstSlot[target + 1] - firstSlot[target];
    }

    /** How many links, features and draws a pass visits for the item. */
    int length(int item) {
        int own = firstRate(item + 1) - firstRate(item) + firstComponent[item + 1] - firstComponent[item];
        return model instanceof QuadraticModel ? own + incoming(item) : own;
    }

    int kinkCount(int item) {
        return firstKink[item + 1] - firstKink[item];
    }

    /** Sends the items, whose ranges alone depend on the budget. */
    void sendItems(Instance instance, Workers workers) {
        items.write(workers, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                writeItem(instance, i, out);
            }
        });
    }

    @SuppressWarnings("EnumOrdinal") // curves.cl lists the curves in the same order.
    private void writeItem(Instance instance, int i, Words out) {
        double unit = units.amount(i);
        boolean smooth = curves.kinks(i).length == 0;
        out.putReal(instance.low(i) / unit);
        out.putReal(instance.high(i) / unit);
        out.putReal(instance.cost(i) * unit / units.money);
        out.putReal(given.offset(i) / unit);
        out.putReal(curves.concaveFrom(i) / unit);
        // A staircase's kinks are sent as allowed amounts, and it takes no others.
        out.putReal(curves.isStaircase(i) ? 0 : instance.lattice().units(i) / unit);
        out.putReal(instance.lattice().per(i));
        out.putReal(model instanceof QuadraticModel quadratic ? quadratic.square(i) * units.value : 0);
        // Two shorts.
        out.putInt(given.curve(i).ordinal() | layout.classOf(length(i)) << Short.SIZE);
        out.putInt(smooth ? firstComponent[i] : firstKink[i]);
        out.putInt(smooth ? firstComponent[i + 1] : firstKink[i + 1]);
        out.putInt(firstRate(i));
        out.putInt(firstRate(i + 1));
        out.putInt(model.concaveAlong(i) ? 1 : 0);
    }

    private void writeComponents(int i, int from, int to, Words out) {
        Draws draws = given.draws(i).orElse(null);
        for (int component = from; component < to; component++) {
            double height =
                    (draws == null ? given.height(i) : draws.height(component) / draws.size()) / units.response(i);
            double scale = (draws == null ? given.scale(i) : draws.scale(component)) / units.amount(i);
            double shape = draws == null ? given.shape(i) : draws.shape(component);
            boolean folds = units.foldsScales && Units.isScaleFree(given.curve(i));
            out.putReal(folds ? height / Math.pow(scale, given.curve(i) == Curve.POWER ? shape : 1) : height);
            out.putReal(folds ? 1 : scale);
            out.putReal(shape);
            out.putReal(curves.inflection(i, component));
        }
    }

    private void writeKinks(Instance instance, int i, int from, int to, Words out) {
        for (int k = from; k < to; k++) {
            double kink = curves.kinks(i)[k];
            double x = curves.isStaircase(i) ? instance.lattice().past(i, kink) : kink;
            // An end of the range may be a multiple but for rounding, which must not hide a threshold there.
            x = Math.min(
                    x,
                    kink <= instance.low(i) ? instance.low(i) : kink <= instance.ceiling(i) ? instance.ceiling(i) : x);
            out.putReal(x / units.amount(i));
            out.putReal(curves.response(i, x) / units.response(i));
        }
    }

    private void sendTargets(Links own, DeviceArray targets, DeviceArray values, Workers workers) {
        targets.write(workers, (from, to, out) -> {
            for (int link = from; link < to; link++) {
                out.putInt(own.target(link));
            }
        });
        values.writeReals(workers, t -> own.targetValue(t) / units.targetValue);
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
