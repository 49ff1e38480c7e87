package org.subascent.backend.opencl;

import java.util.function.IntToDoubleFunction;
import org.subascent.model.Instance;
import org.subascent.problem.Curve;
import org.subascent.problem.Draws;
import org.subascent.problem.Items;
import org.subascent.problem.Links;
import org.subascent.problem.Model;
import org.subascent.problem.Saturation;

/**
 * What 1 stands for on the device. In single precision these keep the numbers near 1, so money in billions or
 * responses of 1e-60 cost no digits. In double they are all 1, so that the proof works on the host's own numbers.
 */
final class Units {
    final double money;
    final double value;
    final double targetValue;
    final double load;
    /** Whether a line's or a power's scale is folded into its height, where it cannot overflow. */
    final boolean foldsScales;

    private final double[] amounts;
    private final double[] responses;

    Units(Instance instance, Arithmetic arithmetic) {
        boolean scales = arithmetic == Arithmetic.SINGLE;
        Model model = instance.problem().model();
        Links links = model.links().orElse(null);
        boolean valueIsResponse = model.kind() == Model.Kind.SUM || model.kind() == Model.Kind.QUADRATIC;
        boolean root = model.saturation().orElse(null) == Saturation.SQRT;
        double[] highest = scales ? instance.curves().responses(instance.box().high()) : new double[0];
        foldsScales = scales;
        money = scales ? positive(instance.budget()) : 1;
        targetValue = scales && links != null ? largest(links.targetCount(), links::targetValue) : 1;
        // Only these two keep their form when loads change their unit.
        load = scales && links != null && (root || model.kind() == Model.Kind.FACILITY)
                ? largest(
                        highest.length,
                        i -> highest[i]
                                * largest(
                                        links.start(i + 1) - links.start(i), k -> links.weight(links.start(i) + k), 0))
                : 1;
        value = scales && valueIsResponse
                ? largest(highest.length, i -> highest[i])
                : targetValue * (root ? Math.sqrt(load) : load);
        amounts = new double[scales ? instance.size() : 0];
        responses = new double[amounts.length];
        Items items = instance.problem().items();
        for (int i = 0; i < amounts.length; i++) {
            Draws draws = items.draws(i).orElse(null);
            // An item that this budget cannot start may be started by a later one.
            double range = instance.high(i) > 0 || instance.cost(i) == 0
                    ? instance.high(i) + items.offset(i)
                    : money / instance.cost(i);
            boolean ownScale = instance.curves().kinks(i).length == 0 && !isScaleFree(items.curve(i));
            amounts[i] = positive(ownScale ? Math.min(range, draws == null ? items.scale(i) : draws.scale(0)) : range);
            responses[i] = valueIsResponse ? value : positive(highest[i]);
        }
    }

    static boolean isScaleFree(Curve curve) {
        return curve == Curve.LINEAR || curve == Curve.POWER;
    }

    private static double largest(int count, IntToDoubleFunction value) {
        return positive(largest(count, value, 0));
    }

    private static double largest(int count, IntToDoubleFunction value, double least) {
        double largest = least;
        for (int k = 0; k < count; k++) {
            largest = Math.max(largest, value.applyAsDouble(k));
        }
        return largest;
    }

    private static double positive(double unit) {
        return unit >= Double.MIN_NORMAL ? unit : 1;
    }

    double amount(int item) {
        return amounts.length == 0 ? 1 : amounts[item];
    }

    double response(int item) {
        return responses.length == 0 ? 1 : responses[item];
    }

    /** Of a price or a ratio: value per unit of budget. */
    double price() {
        return value / money;
    }
}
