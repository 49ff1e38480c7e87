package org.subascent.backend.cpu;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Grid;
import org.subascent.backend.DualPasses;
import org.subascent.backend.Usage;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Relaxation;
import org.subascent.model.Repair;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Tuning;

/** The passes over the dual on the host, for any box. Searches also read its candidates and its picks. */
public final class CpuDual implements DualPasses {
    private final CpuBackend host;
    private final Instance instance;
    private final Box box;
    private final double[] near;
    private final CandidateTable table;
    private final @Nullable Screening screening;

    /** One more than each item's row in the table; 0 if it has none. */
    private final int[] rowAfter;

    private double money;
    private double @Nullable [] charges;
    private double[] profits = {};

    private Iterate latest;
    /** The lowest estimate since the candidates last changed. */
    private @Nullable Iterate best;

    private PickMoments moments;

    private boolean tunable = true;
    private boolean priced;
    private int step;

    /** Multipliers, with the picks and the estimate that they give. */
    private record Iterate(Relaxation relaxation, PriceSearch picks, double estimate) {}

    /** Takes over the relaxation. The plan and the price are guesses, as in {@link Backend#dual}. */
    public CpuDual(CpuBackend host, Box box, Relaxation relaxation, double[] near, double price) {
        this.host = host;
        this.box = box;
        this.near = near;
        instance = host.instance;
        money = Math.max(0, instance.budget() - instance.spend(box.low()));
        table = new CandidateTable(instance, box);
        rowAfter = new int[instance.size()];
        latest = new Iterate(relaxation, new PriceSearch(table, 0, 0, host.workers), Double.POSITIVE_INFINITY);
        moments = new PickMoments(table);
        boolean screens = instance.outer().separable() && instance.size() > Tuning.SCREENING_MARGIN;
        screening = screens ? new Screening(instance, box, host.workers) : null;
        double lowPrice = screening == null ? 0 : screening.price(money, Tuning.SCREENING_MARGIN);
        latest.picks().price = price > 0 ? price : lowPrice;
        admit(lowPrice);
        relaxation.confine(box, instance.curves());
    }

    /** Has the passes tune as if there were only this share of the money. Their proofs still hold for all of it. */
    public void scaleMoney(double share) {
        money *= share;
        outdate();
    }

    /** Gives candidates to the items that may pay this price and have none, and says whether there were any. */
    private boolean admit(double price) {
        IntList items = new IntList();
        for (int i = 0; i < rowAfter.length && table.rows < rowAfter.length; i++) {
            if (rowAfter[i] == 0 && !staysLow(i, price * instance.cost(i) + chargeOf(i))) {
                items.add(i);
                rowAfter[i] = table.rows + items.size();
            }
        }
        int first = table.rows;
        table.append(items.toArray(), host.workers);
        host.run(items.size(), items.size() * instance.work() / instance.size(), (steps, from, to) -> {
            for (int row = first + from; row < first + to; row++) {
                table.lay(row, near[table.item[row]], Tuning.WIDEST_SPACING, steps);
            }
            return 0;
        });
        return items.size() > 0;
    }

    /** An item that responds at its lowest keeps its row, so that the table holds the whole estimate. */
    private boolean staysLow(int item, double unitPrice) {
        return screening != null
                && screening.staysLow(item, unitPrice)
                && box.low()[item] == 0
                && instance.curves().startsAtZero(item);
    }

    private double chargeOf(int item) {
        return charges == null ? 0 : charges[item];
    }

    @Override
    public double price() {
        if (!priced) {
            Relaxation relaxation = latest.relaxation();
            PriceSearch picks = latest.picks();

            do {
                fillTerms(relaxation);
                picks = new PriceSearch(table, money, picks.price, host.workers);
            } while (admit(picks.price));
            latest = new Iterate(relaxation, picks, relaxation.constant() + picks.total);
            if (best == null) {
                moments = new PickMoments(table);
            }
            moments.add(picks, host.workers);
            best = best == null || latest.estimate() < best.estimate() || !instance.isSmall() ? latest : best;
            priced = true;
        }
        return latest.estimate();
    }

    /** A small problem is spared nothing, since a search reads all its rows. */
    private void fillTerms(Relaxation relaxation) {
        int turn = step++;
        double contending =
                best == null || instance.isSmall() ? 0 : Tuning.LEAST_CONTENDING_RATIO * latest.picks().price;
        host.run(table.rows, table.work, (steps, from, to) -> {
            for (int row = from; !instance.isSmall() && row < to; row++) {
                if (isDue(row, contending, turn)) {
                    relaxation.prefetch(table.item[row]);
                }
            }
            long evaluated = 0;
            for (int row = from; row < to; row++) {
                if (!isDue(row, contending, turn)) {
                    continue;
                }
                steps.count = table.count[row];
                System.arraycopy(table.response, row * CANDIDATES, steps.rise, 0, CANDIDATES);
                relaxation.itemTerms(table.item[row], steps);
                table.fill(row, steps, chargeOf(table.item[row]));
                evaluated += steps.count;
            }
            return evaluated;
        });
    }

    /** Rows take their turns in runs, as neighbours do on a device. */
    private boolean isDue(int row, double contending, int turn) {
        return table.bestRatio[row] >= contending
                || (row / 64 + turn) % Tuning.REFRESH_PERIOD == 0
                || table.response[row * CANDIDATES] > 0;
    }

    @Override
    public boolean relax() {
        price();
        PriceSearch picks = latest.picks();
        if (tunable && latest.relaxation().size() > 0) {
            double[] z = new double[instance.size()];
            for (int row = 0; row < table.rows; row++) {
                z[table.item[row]] = table.response[picks.picked(row)];
            }
            IntToDoubleFunction charge =
                    charges == null ? instance::cost : i -> picks.price * instance.cost(i) + chargeOf(i);
            Relaxation.Mix mix = picks.split < 0
                    ? new Relaxation.Mix(z, -1, 0, 0, charge)
                    : new Relaxation.Mix(
                            z, table.item[picks.split], table.response[picks.other()], picks.weight, charge);
            // A large problem's few steps all improve, so its multipliers are not copied.
            Relaxation moved = instance.isSmall() ? latest.relaxation().copy() : latest.relaxation();
            tunable = moved.tighten(mix, host.workers);
            latest = new Iterate(moved, picks, latest.estimate());
            priced = !tunable;
            return tunable;
        }
        return false;
    }

    @Override
    public double settle() {
        price();
        latest = Objects.requireNonNull(best);
        return latest.estimate();
    }

    @Override
    public double prove(double tolerance) {
        PriceSearch picks = latest.picks();
        Proof proof = new Proof(instance, box, latest.relaxation(), picks.price, charges);
        Proof.Guide guide = new Proof.Guide() {
            @Override
            public double hint(int item, double unitPrice) {
                int row = rowAfter[item] - 1;
                if (screening != null && screening.staysLow(item, unitPrice)) {
                    return Double.NaN;
                }
                return row < 0 || row >= picks.slot.length ? box.low()[item] : table.x[picks.picked(row)];
            }

            @Override
            public void found(int item, double amount, double unitPrice) {
                if (rowAfter[item] > 0) {
                    table.include(rowAfter[item] - 1, amount, unitPrice);
                }
            }
        };
        profits = proof.profits(host, guide, tolerance / Math.max(1, table.rows));
        outdate();
        return proof.bound(profits);
    }

    private void outdate() {
        priced = false;
        best = null;
    }

    @Override
    public void charge(Usage usage, double[] prices) {
        charges = usage.charges(prices);

        outdate();
    }

    @Override
    public double[] use(Usage usage) {
        return usage.totals(picks());
    }

    @Override
    public double budgetPrice() {
        return latest.picks().price;
    }

    @Override
    public double[] multipliers() {
        return latest.relaxation().multipliers();
    }

    @Override
    public double[] picks() {
        double[] x = wholePicks();
        PriceSearch picks = latest.picks();
        if (picks.split >= 0) {
            int item = table.item[picks.split];
            x[item] = instance.allowed(item, x[item] + picks.weight * (table.x[picks.other()] - x[item]));
        }
        return instance.fits(x) ? x : Repair.fit(instance, x);
    }

    /** The picks, without the part of a step that the rest of the budget would buy. */
    public double[] wholePicks() {
        price();
        double[] x = box.low().clone();
        for (int row = 0; row < table.rows; row++) {
            x[table.item[row]] = table.x[latest.picks().picked(row)];
        }
        return x;
    }

    public Relaxation relaxation() {
        return latest.relaxation();
    }

    public Box box() {
        return box;
    }

    /** The item's part in the last proof. */
    public double profit(int item) {
        return profits[item];
    }

    /** How the picks have varied since the candidates last changed. */
    public PickMoments moments() {
        return moments;
    }

    /** Returns each item's best term per unit of budget, and sets the amounts that give it. */
    public double[] bestRatios(double[] amounts) {
        price();
        double[] ratios = new double[instance.size()];
        System.arraycopy(box.low(), 0, amounts, 0, amounts.length);
        for (int row = 0; row < table.rows; row++) {
            ratios[table.item[row]] = table.bestRatio[row];
            amounts[table.item[row]] =
                    table.x[row * CANDIDATES + table.pick(row, (1 - Grid.TIE) * table.bestRatio[row])];
        }
        return ratios;
    }
}
