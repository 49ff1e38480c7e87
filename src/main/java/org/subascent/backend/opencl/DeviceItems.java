package org.subascent.backend.opencl;

import java.util.function.IntUnaryOperator;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.model.Lattice;
import org.subascent.model.OuterFunction;
import org.subascent.model.QuadraticModel;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;
import org.subascent.runtime.Workers;

/** The items' columns and curves on the device, as state.cl lists them. */
final class DeviceItems {
    /** The device finds these. */
    final DeviceArray inflections;

    final DeviceArray bottoms;

    private final Units units;
    private final Items given;
    private final Curves curves;
    // Where each item's components and kinks start. It has only one or the other. Plain curves need no index.
    private final int[] firstComponent;
    private final int[] firstKink;
    private final DeviceArray highs;
    private final DeviceArray traits;

    /** Sends all but the traits. */
    DeviceItems(Columns columns, Units units, Instance instance, IntUnaryOperator firstLink, Workers workers) {
        this.units = units;
        given = instance.problem().items();
        curves = instance.curves();
        int n = instance.size();
        firstComponent = new int[curves.areAllPlain() ? 1 : n + 1];
        firstKink = new int[firstComponent.length];
        for (int i = 0; i + 1 < firstKink.length; i++) {
            firstKink[i + 1] = firstKink[i] + curves.kinks(i).length;
            firstComponent[i + 1] = firstComponent[i] + (curves.kinks(i).length == 0 ? curves.components(i) : 0);
        }

        highs = columns.addReals(n);
        sendHighs(instance, workers);
        columns.sendReals(n, workers, i -> given.cost(i) * units.amount(i) / units.money);
        traits = columns.add(n, Integer.BYTES);
        boolean anyLow = !Curves.areAllZero(instance.box().low());
        columns.sendReals(columns.length(n, anyLow), workers, i -> instance.low(i) / units.amount(i));
        columns.sendReals(columns.length(n, curves.haveOffsets()), workers, i -> given.offset(i) / units.amount(i));
        Lattice lattice = instance.lattice();
        // A staircase's kinks are sent as allowed amounts, and it takes no others.
        columns.sendReals(
                columns.length(n, !lattice.isEmpty()),
                workers,
                i -> curves.isStaircase(i) ? 0 : lattice.units(i) / units.amount(i));
        columns.sendReals(columns.length(n, !lattice.isEmpty()), workers, lattice::per);
        QuadraticModel quadratic = instance.outer() instanceof QuadraticModel own ? own : null;
        columns.sendReals(
                columns.length(n, quadratic != null),
                workers,
                i -> quadratic == null ? 0 : quadratic.square(i) * units.value);
        columns.sendInts(columns.length(n + 1, firstLink.applyAsInt(n) > 0), workers, firstLink);
        columns.sendInts(columns.length(n + 1, firstKink(n) > 0), workers, this::firstKink);
        columns.sendInts(columns.length(n + 1, !curves.areAllPlain()), workers, i -> firstComponent(i) - i);

        int real = columns.session.arithmetic.bytes;
        columns.add(firstComponent(n), 3 * real).writeRows(workers, n, this::firstComponent, this::writeComponents);
        columns.add(firstKink(n), 2 * real)
                .writeRows(workers, n, this::firstKink, (i, from, to, out) -> writeKinks(instance, i, from, to, out));
        columns.addReals(firstComponent(n)); // component inflections
        inflections = columns.addReals(n);
        bottoms = columns.addReals(n);
        columns.addReals(n); // tops
    }

    /** Only these depend on the budget. */
    void sendHighs(Instance instance, Workers workers) {
        highs.writeReals(workers, i -> instance.high(i) / units.amount(i));
    }

    @SuppressWarnings("EnumOrdinal") // state.cl lists the curves in the same order.
    void sendTraits(OuterFunction model, IntUnaryOperator lengthClass, Workers workers) {
        traits.writeInts(
                workers,
                i -> given.curve(i).ordinal() | lengthClass.applyAsInt(i) << 8 | (model.concaveAlong(i) ? 1 << 16 : 0));
    }

    int componentCount(int item) {
        return firstComponent(item + 1) - firstComponent(item);
    }

    int kinkCount(int item) {
        return firstKink(item + 1) - firstKink(item);
    }

    private int firstComponent(int item) {
        return curves.areAllPlain() ? item : firstComponent[item];
    }

    private int firstKink(int item) {
        return curves.areAllPlain() ? 0 : firstKink[item];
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
}
