package org.subascent.backend.opencl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.subascent.backend.Workers;
import org.subascent.curve.Curves;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;

/** All that stays on the device for a whole solve: the Item, Part and Kink records of records.cl, and the links. */
final class DeviceProblem {
    final Instance instance;
    final DeviceModel model;

    // What 1 on the device stands for, by item.
    final double[] amountUnit;
    final double[] responseUnit;

    /** Where each item's parts or kinks start. */
    final int[] firstPart;

    /** Items whose numbers the device's arithmetic cannot be trusted with. */
    final BitSet hostOnly = new BitSet();

    private final Arithmetic arithmetic;
    private final Items given;
    private final Curves curves;
    private final DeviceArray items;
    private final DeviceArray parts;
    private final DeviceArray kinks;
    private final DeviceArray targets;
    private final DeviceArray rates;
    private final DeviceArray values;

    DeviceProblem(Session session, Instance instance, Workers workers) {
        this.instance = instance;
        arithmetic = session.arithmetic;
        given = instance.problem().items();
        curves = instance.curves();
        model = DeviceModel.of(instance);
        int n = instance.size();
        amountUnit = new double[n];
        responseUnit = new double[n];
        firstPart = new int[n];
        int partCount = 0;
        int kinkCount = 0;
        for (int i = 0; i < n; i++) {
            int own = curves.kinks(i).length;
            firstPart[i] = own == 0 ? partCount : kinkCount;
            partCount += own == 0 ? curves.parts(i) : 0;
            kinkCount += own;
        }
        long real = arithmetic.words;
        items = new DeviceArray(session, n * (3 * real + 6));
        parts = new DeviceArray(session, partCount * 4L * real);
        kinks = new DeviceArray(session, kinkCount * 5L * real);
        targets = new DeviceArray(session, model.targetCount() == 0 ? 0 : model.firstLink(n));
        rates = new DeviceArray(session, model.firstLink(n) * real);
        values = new DeviceArray(session, model.targetCount() * real);
        send(workers);
    }

    /** The arguments DATA_ARGUMENTS of records.cl, and these after them. */
    List<Object> arguments(DeviceArray levels, DeviceArray... more) {
        List<Object> all = new ArrayList<>(List.of(items, parts, kinks, targets, rates, values, levels));
        Collections.addAll(all, more);
        return all;
    }

    int linkCount(int item) {
        return model.firstLink(item + 1) - model.firstLink(item);
    }

    private void send(Workers workers) {
        Words itemWords = new Words(arithmetic);
        Words partWords = new Words(arithmetic);
        Words kinkWords = new Words(arithmetic);
        Words targetWords = new Words(arithmetic);
        Words rateWords = new Words(arithmetic);
        for (int i = 0; i < instance.size(); i++) {
            if (i % 4096 == 4095) {
                workers.checkStop();
            }
            chooseUnits(i);
            writeItem(i, itemWords);
            if (curves.kinks(i).length == 0) {
                writeParts(i, partWords);
            } else {
                writeKinks(i, kinkWords);
            }
            if (!arithmetic.isModerate(model.writeLinks(i, responseUnit[i], rateWords, targetWords))) {
                hostOnly.set(i);
            }
            items.appendIfMany(itemWords);
            parts.appendIfMany(partWords);
            kinks.appendIfMany(kinkWords);
            targets.appendIfMany(targetWords);
            rates.appendIfMany(rateWords);
        }
        items.append(itemWords);
        parts.append(partWords);
        kinks.append(kinkWords);
        targets.append(targetWords);
        rates.append(rateWords);
        for (int t = 0; t < model.targetCount(); t++) {
            rateWords.putReal(model.targetValue(t));
            values.appendIfMany(rateWords);
        }
        values.append(rateWords);
    }

    private void chooseUnits(int item) {
        double high = instance.high(item);
        double response = curves.response(item, high);
        boolean rises = high >= Double.MIN_NORMAL && response >= Double.MIN_NORMAL;
        Draws draws = given.draws(item).orElse(null);
        double scale = draws == null ? given.scale(item) : draws.scale(0);
        amountUnit[item] = !rises ? 1 : hasOwnScale(item) ? Math.min(high, scale) : high;
        responseUnit[item] = rises ? response : 1;
        if (!rises) {
            hostOnly.set(item);
        }
    }

    /** For a line or a power, the scale is only another factor of the height. */
    private boolean hasOwnScale(int item) {
        return curves.kinks(item).length == 0 && given.curve(item) != Curve.LINEAR && given.curve(item) != Curve.POWER;
    }

    private void writeItem(int item, Words words) {
        double perAmount = 1 / amountUnit[item];
        int kinkCount = curves.kinks(item).length;
        words.putReal(given.offset(item) * perAmount);
        words.putReal(instance.lattice().increment(item) * perAmount);
        words.putReal(curves.lastBend(item) * perAmount);
        words.putInt(codeOf(given.curve(item)));
        words.putInt(instance.combiner().concaveAlong(item) ? 1 : 0);
        words.putInt(firstPart[item]);
        words.putInt(firstPart[item] + (kinkCount == 0 ? curves.parts(item) : kinkCount));
        words.putInt(model.firstLink(item));
        words.putInt(model.firstLink(item + 1));
    }

    @SuppressWarnings("EnumOrdinal") // curves.cl lists the curves in the same order.
    private static int codeOf(Curve curve) {
        return curve.ordinal();
    }

    private void writeParts(int item, Words words) {
        Curve curve = given.curve(item);
        boolean shaped = curve != Curve.LINEAR && curve != Curve.TANH && curve != Curve.LOG;
        Draws draws = given.draws(item).orElse(null);
        for (int part = 0; part < curves.parts(item); part++) {
            double height =
                    (draws == null ? given.height(item) : draws.height(part) / draws.size()) / responseUnit[item];
            double shape = !shaped ? 1 : draws == null ? given.shape(item) : draws.shape(part);
            double perScale = amountUnit[item] / (draws == null ? given.scale(item) : draws.scale(part));
            if (!hasOwnScale(item)) {
                height *= Math.pow(perScale, shape);
                perScale = 1;
            }
            words.putReal(height);
            words.putReal(shape);
            words.putReal(perScale);
            words.putReal(perScale == 1 ? 0 : Math.log(perScale));
            boolean tame = shape <= arithmetic.steepestShape
                    && arithmetic.isModerate(perScale)
                    && (height <= 1 || arithmetic.isModerate(height));
            if (!tame) {
                hostOnly.set(item);
            }
        }
    }

    /** A staircase's kinks are moved to the first allowed amounts that pass them, which are its only steps. */
    private void writeKinks(int item, Words words) {
        double[] at = curves.kinks(item);
        boolean staircase = curves.isStaircase(item);
        for (int k = 0; k < at.length; k++) {
            double x = staircase ? instance.lattice().past(item, at[k]) : at[k];
            double response = curves.response(item, x);
            double slope = staircase || k + 1 == at.length || at[k + 1] == x
                    ? 0
                    : Math.max(0, curves.response(item, at[k + 1]) - response) / (at[k + 1] - x);
            // Kinks far out of reach must not overflow.
            words.putWide(Math.min(x / amountUnit[item], Float.MAX_VALUE));
            words.putWide(Math.min(response / responseUnit[item], Float.MAX_VALUE));
            words.putReal(slope * amountUnit[item] / responseUnit[item]);
        }
    }
}
