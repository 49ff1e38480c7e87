package org.subascent.bound;

import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Engine;
import org.subascent.backend.Menus;
import org.subascent.backend.Workers;
import org.subascent.model.Box;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Relaxation;
import org.subascent.model.Sum;

/**
 * The bound over one box. For any relaxation and any price {@code p >= 0}, no feasible plan in the box is worth more
 * than {@code constant + p * money + sum_i max_x profit_i(x)}. {@link #tune} looks for good multipliers and a good
 * price over a few points per item; {@link #prove} then bounds each maximum over the item's whole range.
 */
public final class Dual {
    /** Beyond this size, multipliers are not copied to keep the best: the few rounds they get all improve. */
    private static final int LARGEST_COPIED = 1 << 19;

    /** Tuning stops when this many steps close less than {@link #LEAST_PROGRESS} of the way to its goal. */
    private static final int PATIENCE = 8;

    private static final double LEAST_PROGRESS = 0.02;

    private final Engine engine;
    private final Instance instance;
    private final Box box;
    private final double money;
    private final double pricedMoney;
    private final Menus menus;
    private final MenuWriter writer;
    private final @Nullable ItemMaximizer[] maximizers;
    private final double[] profit;
    private Relaxation relaxation;
    private Pricing pricing;
    private Spread spread;
    private double estimate;
    private boolean tunable = true;
    private boolean swept = true;

    /**
     * Takes over the relaxation, and prices it once.
     *
     * @param near a plan around which to look
     * @param price a guess, or 0
     */
    public Dual(Engine engine, Box box, Relaxation relaxation, double[] near, double price) {
        this(engine, box, relaxation, near, price, 1);
    }

    private Dual(Engine engine, Box box, Relaxation relaxation, double[] near, double price, double budgetShare) {
        this.engine = engine;
        this.box = box;
        this.relaxation = relaxation;
        instance = engine.instance();
        int n = instance.size();
        money = Math.max(0, instance.budget() - instance.spend(box.low()));
        pricedMoney = budgetShare * money;
        menus = new Menus(n);
        writer = new MenuWriter(instance, box, menus);
        maximizers = new ItemMaximizer[engine.workers().threads()];
        profit = new double[n];
        double[] lowest = new double[n];
        double[] highest = new double[n];
        engine.workers().run(n, grain(), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                writer.start(i, near[i], money / n);
                lowest[i] = menus.response[i * Menus.SLOTS];
                highest[i] = menus.response[i * Menus.SLOTS + Math.min(1, menus.count[i] - 1)];
            }
        });
        relaxation.confine(lowest, highest);
        pricing = reprice(price);
        estimate = relaxation.constant() + pricing.total;
        spread = new Spread(n);
    }

    /** A fresh dual near this plan that is tuned as if there were less money. Its proofs still hold for all of it. */
    public Dual onShareOfBudget(Engine on, double[] near, double share) {
        Relaxation fresh = instance.combiner().relax(new Plan(instance, near).state());
        return new Dual(on, box, fresh, near, price(), share);
    }

    private int grain() {
        return Workers.grain(instance, instance.size(), Menus.SLOTS * instance.work());
    }

    private Pricing reprice(double guess) {
        engine.backend().sweep(relaxation, menus);
        return new Pricing(instance, menus, pricedMoney, guess);
    }

    /** Takes up to this many steps with the multipliers, while they bring the bound nearer to this goal, if it is finite. */
    public void tune(int steps, double goal) {
        if (!swept) {
            pricing = reprice(pricing.price);
            estimate = relaxation.constant() + pricing.total;
            swept = true;
        }
        spread = new Spread(instance.size());
        spread.add(menus, pricing);
        boolean copies = relaxation.size() <= LARGEST_COPIED;
        Relaxation moving = copies ? relaxation.copy() : relaxation;
        Pricing latest = pricing;
        double earlier = estimate;
        for (int step = 0; step < steps && tunable; step++) {
            if (step > 0 && step % PATIENCE == 0) {
                if (estimate < goal
                        || (Double.isFinite(goal) && earlier - estimate < LEAST_PROGRESS * (estimate - goal))) {
                    return;
                }
                earlier = estimate;
            }
            tunable = moving.tighten(mix(latest));
            if (tunable) {
                engine.backend().sweep(moving, menus);
                latest = new Pricing(instance, menus, pricedMoney, latest.price);
                spread.add(menus, latest);
                double reached = moving.constant() + latest.total;
                if (reached < estimate || !copies) {
                    relaxation = copies ? moving.copy() : moving;
                    pricing = latest;
                    estimate = reached;
                }
                engine.reporter().report("bound", step + 1, steps + 1);
            }
        }
    }

    private Relaxation.Mix mix(Pricing of) {
        double[] z = new double[instance.size()];
        for (int i = 0; i < z.length; i++) {
            z[i] = menus.response[i * Menus.SLOTS + of.slot[i]];
        }
        double other = of.split < 0 ? 0 : menus.response[of.split * Menus.SLOTS + of.otherSlot];
        return new Relaxation.Mix(z, of.split, other, of.weight);
    }

    /**
     * Returns a proven bound, about this close to the best that the present multipliers and price allow. Each item's
     * most profitable amount joins its menu.
     */
    public double prove(double tolerance) {
        int n = instance.size();
        int grain = grain();
        double price = pricing.price;
        double[] rounding = new double[(n + grain - 1) / grain];
        engine.workers().run(n, grain, (worker, from, to) -> {
            ItemMaximizer maximizer = maximizer(worker);
            long evaluated = 0;
            for (int i = from; i < to; i++) {
                double unitPrice = price * instance.cost(i);
                double hint = menus.x[i * Menus.SLOTS + pricing.slot[i]];
                profit[i] = maximizer.maximize(
                        i, relaxation.share(i), unitPrice, box.low()[i], box.high()[i], hint, tolerance / n);
                writer.include(i, maximizer.bestAmount(), maximizer.bestShare(), unitPrice);
                // Rounding in a curve's argument shifts the amount by its last bits.
                double argument =
                        maximizer.bestAmount() + instance.problem().items().offset(i);
                rounding[from / grain] +=
                        instance.valueRounding() * (Math.abs(profit[i]) + Math.abs(maximizer.bestShare()))
                                + 4 * Math.ulp(argument) * unitPrice;
                evaluated += maximizer.evaluations();
            }
            engine.evaluations().add(evaluated);
        });
        menus.version++;
        swept = false;
        Sum bound = new Sum();
        double constant = relaxation.constant();
        bound.add(constant);
        bound.add(price * money);
        bound.add(instance.valueRounding() * (Math.abs(constant) + price * instance.budget()));
        for (double each : profit) {
            bound.add(each);
        }
        for (double each : rounding) {
            bound.add(each);
        }
        return Double.isNaN(bound.value()) ? Double.POSITIVE_INFINITY : bound.value();
    }

    private ItemMaximizer maximizer(int worker) {
        ItemMaximizer maximizer = maximizers[worker];
        if (maximizer == null) {
            maximizer = new ItemMaximizer(instance);
            maximizers[worker] = maximizer;
        }
        return maximizer;
    }

    /** The bound as far as the menus' points show it: no proof, and never above the one that {@link #prove} gives. */
    public double estimate() {
        return estimate;
    }

    /** Whether more steps with the multipliers could help. */
    public boolean isTunable() {
        return tunable;
    }

    public double price() {
        return pricing.price;
    }

    public Relaxation relaxation() {
        return relaxation;
    }

    public Box box() {
        return box;
    }

    /** The item's part in the last proof. */
    double profit(int item) {
        return profit[item];
    }

    /** How the items' picks varied over the last {@link #tune}. */
    public Spread spread() {
        return spread;
    }

    /** The relaxation's own plan, less the item that it splits. */
    public double[] picks() {
        double[] x = new double[instance.size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = menus.x[i * Menus.SLOTS + pricing.slot[i]];
        }
        return x;
    }

    /** Returns each item's best share per unit of budget, and sets the amounts that give it. */
    public double[] bestRates(double[] amounts) {
        double[] rates = new double[instance.size()];
        for (int i = 0; i < rates.length; i++) {
            int first = i * Menus.SLOTS;
            amounts[i] = menus.x[first];
            for (int k = first + 1; k < first + menus.count[i]; k++) {
                double rate =
                        (menus.share[k] - menus.share[first]) / (instance.cost(i) * (menus.x[k] - menus.x[first]));
                if (rate > rates[i]) {
                    rates[i] = rate;
                    amounts[i] = menus.x[k];
                }
            }
        }
        return rates;
    }
}
