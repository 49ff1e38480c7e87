package org.subascent.bound;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.subascent.backend.cpu.PickMoments;
import org.subascent.curve.Curves;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Lattice;
import org.subascent.model.Presolve;

/**
 * Cuts one item's range in two, so that every plan is in one half or no better than one that is.
 *
 * @param leftEnd the top of the lower half
 * @param rightStart the bottom of the upper half
 */
public record Split(int item, double leftEnd, double rightStart) {
    /** Cuts the item whose spend the relaxation is least sure of, or failing that a wide one; none if all are fixed. */
    public static Optional<Split> of(Instance instance, Box box, PickMoments picks) {
        double[] mean = picks.means();
        double[] deviation = picks.deviations();
        Curves curves = instance.curves();
        int chosen = -1;
        double most = 0;
        for (int i = 0; i < instance.size(); i++) {
            double low = box.low()[i];
            double high = box.high()[i];
            boolean splits = curves.isStaircase(i)
                    ? curves.kinkAbove(i, high) > curves.kinkAbove(i, low)
                    : high - low > 1e-12 * high;
            double inside = Math.min(mean[i] - low, high - mean[i]);
            double doubt = instance.cost(i) * (deviation[i] + 0.1 * inside + 0.01 * (high - low));
            if (splits && doubt > most) {
                most = doubt;
                chosen = i;
            }
        }
        return chosen < 0 ? Optional.empty() : Optional.of(near(instance, box, chosen, mean[chosen]));
    }

    private static Split near(Instance instance, Box box, int item, double mean) {
        Lattice lattice = instance.lattice();
        Curves curves = instance.curves();
        double low = box.low()[item];
        double high = box.high()[item];
        double at = Math.max(low + 0.1 * (high - low), Math.min(high - 0.1 * (high - low), mean));
        if (curves.isStaircase(item)) {
            // Amounts between thresholds are wasted, so the halves meet at one.
            int kink = Math.min(curves.kinkAbove(item, at), curves.kinkAbove(item, high) - 1);
            double rightStart = Math.min(high, lattice.past(item, curves.kinks(item)[kink]));
            double below = Math.min(rightStart - 0.75 * lattice.increment(item), Math.nextDown(rightStart));
            return new Split(item, Math.max(low, instance.allowed(item, below)), rightStart);
        }
        double leftEnd = Math.max(low, lattice.down(item, at));
        return new Split(item, leftEnd, lattice.increment(item) > 0 ? Math.min(high, lattice.next(item, leftEnd)) : at);
    }

    /** The halves of the box that have a plan within the budget. */
    public List<Box> halves(Instance instance, Box box) {
        return Stream.of(
                        Presolve.narrow(instance, box, item, box.low()[item], leftEnd),
                        Presolve.narrow(instance, box, item, rightStart, box.high()[item]))
                .flatMap(Optional::stream)
                .toList();
    }
}
