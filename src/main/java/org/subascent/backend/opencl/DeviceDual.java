package org.subascent.backend.opencl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.subascent.backend.Block;
import org.subascent.backend.Disagreement;
import org.subascent.backend.DualPasses;
import org.subascent.backend.Usage;
import org.subascent.backend.cpu.CpuBackend;
import org.subascent.backend.cpu.Proof;
import org.subascent.model.Relaxation;
import org.subascent.model.Sum;
import org.subascent.runtime.Tuning;

/** The passes over the dual on a device. It proves in double precision, and leaves that to the host in single. */
final class DeviceDual extends DevicePasses implements DualPasses {
    /** About how many amounts the proof samples for one item. */
    private static final int SAMPLES = 3 * CANDIDATES;

    private final CpuBackend host;
    private final Rows items;
    /** Pricings since the candidates or the charges last changed. */
    private int step;

    private double price;
    private double estimate;
    private boolean priced;
    private double @Nullable [] charges;
    private double[] grossCharges = {};
    private double @Nullable [] multipliers;

    DeviceDual(Launcher launcher, DeviceUsage usage, CpuBackend host, double[] near, double[] start, double price) {
        super(launcher, usage, near, true);
        this.host = host;
        this.price = price;
        items = launcher.problem.itemRows;
        pass.spacing = Tuning.WIDEST_SPACING;
        launcher.rows("lay", items, CANDIDATES);
        model.startAt(start);
    }

    @Override
    public double price() {
        if (!priced) {
            launcher.workers.checkStop();
            Rows rows = step == 0 || instance.isSmall()
                    ? items
                    : launcher.selectContenders(Tuning.LEAST_CONTENDING_RATIO * price / units.price(), step);
            step++;
            launcher.rows("find_terms", rows, CANDIDATES);
            launcher.evaluations.add((long) rows.size() * CANDIDATES);
            findPrice(Block.ALL, price / units.price());
            Launcher.Partials picks = pick();
            price = pass.price * units.price();
            estimate = model.constant() + units.value * (picks.sum(2) + pass.price * left);
            commit(picks, items);
            priced = true;
        }
        return estimate;
    }

    @Override
    public boolean relax() {
        price();
        multipliers = null;
        priced = !model.relax();
        return !priced;
    }

    @Override
    public double settle() {
        return price();
    }

    @Override
    public double prove(double tolerance) {
        double[] read = multipliers();
        double each = tolerance / instance.size();
        boolean here = launcher.session.arithmetic == Arithmetic.DOUBLE;
        if (here) {
            // The host prepares its check while the device proves.
            pass.price = price;
            pass.tolerance = each;
            pass.allowance = instance.valueRounding() + Arithmetic.PROOF_ROUNDING;
            launcher.rows("prove", items, SAMPLES);
        }
        Relaxation relaxation = instance.outer().relax(read, launcher.workers);
        relaxation.confine(instance.box(), instance.curves());
        launcher.spotCheck.terms(relaxation);
        Proof proof = new Proof(instance, instance.box(), relaxation, price, charges);
        double bound = here ? checked(proof, each) : proveOnHost(proof, each);
        launcher.rows("include", items, CANDIDATES);
        step = 0;
        priced = false;
        return bound;
    }

    /** The bound from the profits that the device has proven. */
    private double checked(Proof proof, double tolerance) {
        double[] profits = launcher.state.extra.readReals();
        launcher.spotCheck.profits(
                proof, profits, tolerance, i -> charges == null ? 0 : price * instance.cost(i) + grossCharges[i]);
        double bound = proof.bound(profits);
        return bound + Arithmetic.PROOF_ROUNDING * (Math.abs(bound) + price * instance.budget());
    }

    private double proveOnHost(Proof proof, double tolerance) {
        double[] amounts = Amounts.read(launcher, launcher.state.x);
        Proof.Guide guide = new Proof.Guide() {
            @Override
            public double hint(int item, double unitPrice) {
                return amounts[item];
            }

            @Override
            public void found(int item, double amount, double unitPrice) {
                amounts[item] = amount;
            }
        };
        double bound = proof.bound(proof.profits(host, guide, tolerance));
        launcher.state.nextX.writeReals(launcher.workers, i -> amounts[i] / units.amount(i));
        return bound;
    }

    @Override
    public void charge(Usage uses, double[] prices) {
        super.charge(uses, prices);
        charges = uses.charges(prices);
        grossCharges = uses.charges(Arrays.stream(prices).map(Math::abs).toArray());
        step = 0;
        priced = false;
    }

    @Override
    public double[] use(Usage uses) {
        price();
        return super.use(uses);
    }

    @Override
    public double budgetPrice() {
        return price;
    }

    @Override
    public double[] multipliers() {
        if (multipliers == null) {
            double[] read = model.multipliers();
            if (!Double.isFinite(Sum.of(read))) {
                throw new Disagreement("its multipliers overflowed, or were not numbers");
            }
            multipliers = read;
        }
        return multipliers;
    }

    @Override
    public double[] picks() {
        price();
        double[] x = Amounts.read(launcher, launcher.state.x);
        Amounts.mend(launcher, x);
        return x;
    }
}
