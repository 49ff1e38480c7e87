package org.subascent.backend.cpu;

import java.util.Arrays;
import org.subascent.backend.DualPasses;
import org.subascent.curve.Candidates;
import org.subascent.curve.Curves;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Lattice;
import org.subascent.runtime.Tuning;

/**
 * A row of candidate amounts for each of some items, with what each candidate is worth. A row's first is the item's
 * lowest amount. Candidates only steer a search, so a poor choice of them costs tightness, not truth.
 */
final class CandidateTable {
    static final int SLOTS = DualPasses.CANDIDATES;

    final Instance instance;
    final Box box;
    int rows;
    /** About how many operations one candidate of every row takes. */
    long work;

    int[] item = {};
    byte[] count = {};
    /** The most that a candidate gains over the row's first, per unit of budget. */
    double[] bestRatio = {};
    /** The most valuable candidate. */
    byte[] dearest = {};

    // By slot: row r has those from r * SLOTS on.
    double[] x = {};
    double[] response = {};
    double[] value = {};

    CandidateTable(Instance instance, Box box) {
        this.instance = instance;
        this.box = box;
    }

    void clear() {
        rows = 0;
        work = 0;
    }

    /** Adds rows that are yet to be laid. */
    void append(int[] items) {
        if (rows + items.length > item.length) {
            item = Arrays.copyOf(item, rows + items.length);
            count = Arrays.copyOf(count, item.length);
            bestRatio = Arrays.copyOf(bestRatio, item.length);
            dearest = Arrays.copyOf(dearest, item.length);
            x = Arrays.copyOf(x, Math.multiplyExact(item.length, SLOTS));
            response = Arrays.copyOf(response, x.length);
            value = Arrays.copyOf(value, x.length);
        }
        for (int each : items) {
            item[rows++] = each;
            work += instance.work(each);
        }
    }

    /**
     * Lays a row out, rising: the range's ends, a likely amount, and a few candidates on either side of that. It leaves
     * them in {@code steps}, with their responses as the rises. {@code lay} in candidates.cl does the same.
     */
    void lay(int row, double likely, double spacing, Candidates steps) {
        int i = item[row];
        double low = box.low()[i];
        double high = box.high()[i];
        double centre = likely >= high
                ? high
                : likely > low ? Math.max(low, instance.lattice().down(i, likely)) : entry(i, low, high);
        double near = 1 + (likely > low ? spacing : Tuning.WIDEST_SPACING);
        double far = near * near * near;
        double below = neighbour(i, centre, low + (centre - low) / near);
        double above = neighbour(i, centre, low + (centre - low) * near);
        steps.count = 0;
        steps.add(low);
        add(steps, neighbour(i, below, low + (centre - low) / far), high);
        add(steps, below, high);
        add(steps, centre, high);
        add(steps, above, high);
        double farAbove = neighbour(i, above, low + (centre - low) * far);
        double reach = farAbove > low && farAbove < high
                ? Math.min(Tuning.FARTHEST_SPACING, Math.sqrt((high - low) / (farAbove - low)))
                : 1;
        add(steps, farAbove, high);
        add(steps, neighbour(i, farAbove, low + (farAbove - low) * reach), high);
        add(steps, high, high);
        instance.curves().responses(i, steps, steps.count);
        // In bulk, a response of 0 comes out as the least double, and the item would count as in use.
        steps.rise[0] = low == 0 && instance.curves().startsAtZero(i) ? 0 : steps.rise[0];
        count[row] = (byte) steps.count;
        for (int k = 0; k < steps.count; k++) {
            x[row * SLOTS + k] = steps.to[k];
            response[row * SLOTS + k] = steps.rise[k];
        }
    }

    private static void add(Candidates steps, double amount, double high) {
        if (amount > steps.to[steps.count - 1] && amount <= high) {
            steps.add(amount);
        }
    }

    /** About where an unused item pays best: an S-curve does so somewhat past its inflection point. */
    private double entry(int i, double low, double high) {
        Curves curves = instance.curves();
        double amount = curves.kinks(i).length > 0
                ? curves.steepestKink(i, low, high)
                : low + Tuning.PAST_INFLECTION * (curves.concaveFrom(i) - low);
        double even = low + instance.freeBudget() / instance.size() / instance.cost(i);
        return amount >= high ? high : Math.min(high, instance.lattice().past(i, amount > low ? amount : even));
    }

    /** A useful amount near {@code wanted}: a threshold or a multiple beyond it, or a table's point short of it. */
    private double neighbour(int i, double from, double wanted) {
        Curves curves = instance.curves();
        Lattice lattice = instance.lattice();
        double[] kinks = curves.kinks(i);
        boolean rising = wanted > from;
        int above = curves.kinkAbove(i, wanted);
        if (curves.isStaircase(i)) {
            int kink = rising ? above : Math.min(above, curves.kinkAbove(i, Math.nextDown(from))) - 1;
            return kink < 0 || kink == kinks.length ? from : lattice.past(i, kinks[kink]);
        }
        int kink = rising ? above - 1 : above;
        boolean between = kink >= 0 && kink < kinks.length && (rising ? kinks[kink] > from : kinks[kink] < from);
        double amount = between ? kinks[kink] : wanted;
        return rising ? lattice.up(i, amount) : lattice.down(i, amount);
    }

    /** Takes the gains in {@code steps} as the row's values, less this charge per unit of amount. */
    void fill(int row, Candidates steps, double charge) {
        int first = row * SLOTS;
        double bestGain = 0;
        double itsLength = 1;
        int most = 0;
        for (int k = 0; k < count[row]; k++) {
            value[first + k] = steps.gain[k] - charge * x[first + k];
            double gain = value[first + k] - value[first];
            double length = x[first + k] - x[first];
            if (gain * itsLength > bestGain * length) {
                bestGain = gain;
                itsLength = length;
            }
            most = value[first + k] > value[first + most] ? k : most;
        }
        bestRatio[row] = bestGain == 0 ? 0 : bestGain / (itsLength * instance.cost(item[row]));
        dearest[row] = (byte) most;
    }

    /** The row's most profitable candidate at this price of the budget. */
    byte pick(int row, double price) {
        if (bestRatio[row] <= price) {
            return 0;
        }
        int first = row * SLOTS;
        double unitPrice = price * instance.cost(item[row]);
        byte best = 0;
        double most = value[first];
        for (byte k = 1; k < count[row]; k++) {
            double profit = value[first + k] - unitPrice * (x[first + k] - x[first]);
            if (profit > most) {
                most = profit;
                best = k;
            }
        }
        return best;
    }

    /** Adds a candidate; to a full row, in place of the least profitable one that is no end of the range. */
    void include(int row, double amount, double unitPrice) {
        int first = row * SLOTS;
        int worst = -1;
        for (int k = first; k < first + count[row]; k++) {
            if (x[k] == amount) {
                return;
            }
            boolean inside = k > first && x[k] < box.high()[item[row]];
            if (inside && (worst < 0 || value[k] - unitPrice * x[k] < value[worst] - unitPrice * x[worst])) {
                worst = k;
            }
        }
        int slot = count[row] < SLOTS ? first + count[row]++ : worst;
        x[slot] = amount;
        response[slot] = instance.curves().response(item[row], amount);
    }
}
