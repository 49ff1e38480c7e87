package org.subascent.backend.cpu;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Grid;
import org.subascent.backend.Backend;
import org.subascent.backend.Batch;
import org.subascent.backend.Block;
import org.subascent.backend.Fractions;
import org.subascent.backend.PrimalPasses;
import org.subascent.backend.Usage;
import org.subascent.curve.Candidates;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Solution;
import org.subascent.model.Sum;
import org.subascent.runtime.IntList;
import org.subascent.runtime.Tuning;
import org.subascent.summary.Summaries;

/** The passes over some items of a plan on the host. */
final class CpuPrimal implements PrimalPasses {
    /** A stopped solve keeps the answers of whole batches. */
    private static final int LARGEST_BATCH = 1 << 17;

    private final CpuBackend host;
    private final Backend proposer;
    private final Instance instance;
    private final Plan plan;
    private final int[] items;
    private final CandidateTable table;
    private final LastRatios ratios;

    // By position in items.
    private final double[] ratio;
    private final double[] to;

    /** The rise of the last step proposed, where the next summary is exact. */
    private final double[] rise;

    /** Whether the check refused that step. No longer one reaches the threshold, so the proposals close in on the truth. */
    private final boolean[] refused;

    /** The positions that the present pass works on. */
    private final IntList selected = new IntList();

    private @Nullable Batch lastBatch;
    private double @Nullable [] charges;
    private @Nullable Fractions loaded;

    /** The ratio that a proposal has reached; 0 for picks, which all count. */
    private double threshold;

    // The first proposal of the last round.
    private int lastFirst = -1;
    private double lastFirstTo;

    CpuPrimal(CpuBackend host, Backend proposer, Plan plan, int[] items) {
        this.host = host;
        this.proposer = proposer;
        this.plan = plan;
        this.items = items;
        instance = host.instance;
        table = new CandidateTable(instance, instance.box());
        ratios = new LastRatios(items.length);
        ratio = ratios.of;
        to = new double[items.length];

        rise = new double[items.length];
        refused = new boolean[items.length];
    }

    @Override
    public double left() {
        return plan.left() > Instance.BUDGET_ROUNDING * instance.budget() ? plan.left() : 0;
    }

    @Override
    public void propose(Grid grid, double newThreshold, Block block) {
        threshold = newThreshold;
        selected.clear();
        ratios.select(block, threshold, selected);

        if (threshold == Double.POSITIVE_INFINITY && instance.outer().separable() && !instance.isSmall()) {
            boundByChords();
        }
        Batch batch = lastBatch != null && lastBatch.grid.equals(grid) ? lastBatch : newBatch(grid);
        lastBatch = batch;
        batch.threshold = threshold;
        for (int first = 0; first < selected.size(); first += LARGEST_BATCH) {
            int offset = first;
            int size = Math.min(selected.size() - first, LARGEST_BATCH);
            batch.resize(size, 0);
            batch.resize(
                    size, (long) Sum.over(size, host.workers, (worker, from, end) -> ask(batch, offset, from, end)));
            proposer.bestSteps(batch);
            host.workers.unstoppable().run(size, (worker, from, end) -> absorb(batch, offset, from, end));
        }
    }

    /** Fills in rows of a batch that starts at this selected position, and returns their work. */
    private double ask(Batch batch, int offset, int from, int end) {
        long work = 0;
        for (int row = from; row < end; row++) {
            int k = selected.get(offset + row);
            batch.item[row] = items[k];
            batch.rise[row] = rise[k];
            batch.limit[row] = refused[k] ? to[k] : Double.POSITIVE_INFINITY;
            work += instance.work(items[k]);
        }
        return (double) work;
    }

    private void absorb(Batch batch, int offset, int from, int end) {
        for (int row = from; row < end; row++) {
            int k = selected.get(offset + row);
            ratio[k] = batch.to[row] > plan.x(items[k]) ? batch.ratio[row] - chargePerSpend(items[k]) : 0;
            to[k] = batch.to[row];
            rise[k] = batch.rise[row];
            refused[k] = false;
        }
    }

    @Override
    public void load(Fractions picks) {
        loaded = picks;
        ratios.unlist();
        Arrays.setAll(ratio, k -> picks.ratio()[items[k]]);
    }

    @Override
    public void proposePicks(double share) {
        Fractions picks = Objects.requireNonNull(loaded);
        threshold = 0;
        selected.clear();
        for (int k = 0; k < items.length; k++) {
            if (picks.share()[items[k]] > share && picks.amount()[items[k]] > plan.x(items[k])) {
                picks.share()[items[k]] = 0;
                to[k] = picks.amount()[items[k]];
                selected.add(k);
            }
        }
    }

    /** Remembering pays only in an ascent that has most of the budget to spend, which scans most items many times. */
    private Batch newBatch(Grid grid) {
        Batch batch = new Batch(plan, grid).bounding();
        return grid.budget() > instance.freeBudget() / 2 && items.length == instance.size()
                ? batch.remembering()
                : batch;
    }

    /** Where items do not interact, a curve's steepest chord bounds its ratios, and most items never need a scan. */
    private void boundByChords() {
        int[] asked = selected.toArray();
        host.workers.run(asked.length, instance.grain(instance.size(), instance.work()), (worker, from, end) -> {
            for (int at = from; at < end; at++) {
                int item = items[asked[at]];
                double x = plan.x(item);
                ratio[asked[at]] =
                        x < instance.high(item) ? instance.curves().steepestChord(item, x) / instance.cost(item) : 0;
            }
        });
        selected.clear();
        Arrays.stream(asked).filter(k -> ratio[k] == Double.POSITIVE_INFINITY).forEach(selected::add);
    }

    private void selectResponding(Block block, double leastRatio) {
        ratios.unlist();
        selected.clear();
        for (int position = 0, end = block.positions(items.length); position < end; position++) {
            int k = block.count() == 1 ? position : block.itemAt(position);
            if (k < items.length && (ratio[k] >= leastRatio || plan.x(items[k]) > instance.low(items[k]))) {
                selected.add(k);
            }
        }
    }

    @Override
    public Round commit(double leastRatio) {
        IntList paid = new IntList();
        double left = plan.left();
        for (int at = 0; at < selected.size(); at++) {
            int k = selected.get(at);
            int item = items[k];
            double spend = ratio[k] >= threshold ? spend(k) : Double.NaN;
            // Only the last steps that the budget pays for depend on how it is rounded.
            if (2 * spend < left
                    || (spend >= 0 && to[k] <= instance.farthest(item, plan.x(item), instance.high(item), left))) {
                left -= spend;
                paid.add(k);
            }
        }
        int accepted = paid.size() == 0 ? 0 : take(paid.toArray(), leastRatio);
        return new Round(paid.size(), accepted, ratios.top());
    }

    private int take(int[] proposers, double leastRatio) {
        int[] moving = new int[proposers.length];
        double[] amounts = new double[proposers.length];
        double[] leastGains = new double[proposers.length];
        for (int at = 0; at < proposers.length; at++) {
            moving[at] = items[proposers[at]];
            amounts[at] = to[proposers[at]];
            leastGains[at] = (leastRatio + chargePerSpend(moving[at])) * spend(proposers[at]);
        }
        boolean[] raised = plan.raiseAll(moving, amounts, leastGains, host.workers);

        int accepted = 0;
        for (int at = 0; at < proposers.length; at++) {
            accepted += raised[at] ? 1 : 0;
            int k = proposers[at];
            // After its longest step an item has none left at this threshold. The first proposal, if it was just as
            // in the last round, fails only by rounding, and must not come back for ever.
            boolean done = raised[at] || (at == 0 && k == lastFirst && to[k] == lastFirstTo);
            ratio[k] = done && threshold > 0 ? Math.nextDown(threshold) : ratio[k];
            refused[k] = !done && threshold > 0;
        }
        lastFirst = proposers[0];
        lastFirstTo = to[lastFirst];
        return accepted;
    }

    private double spend(int k) {
        return instance.cost(items[k]) * (to[k] - plan.x(items[k]));
    }

    @Override
    public double respond(Block block, double spacing, double price) {
        selectResponding(block, Tuning.LEAST_RESPONDING_RATIO * price);
        int[] responding = selected.toArray();
        double money = Math.max(0, plan.left());
        for (int row = 0; row < responding.length; row++) {
            int item = items[responding[row]];
            responding[row] = item;
            money += instance.cost(item) * (plan.x(item) - instance.low(item));
        }
        table.clear();
        table.append(responding, host.workers);

        host.summarize(table.rows, table.work, (rows, from, end) -> weigh(rows, from, end, spacing));

        PriceSearch picks = new PriceSearch(table, money, price, host.workers);

        move(picks);
        return picks.price;
    }

    private long weigh(Summaries rows, int from, int end, double spacing) {
        plan.prefetch(table.item, from, end);
        for (int row = from; row < end; row++) {
            lay(rows, row, spacing);
        }
        plan.state().gains(rows, false);
        long evaluated = 0;
        for (int row = from; row < end; row++) {
            table.fill(row, rows.steps(row - from), charges == null ? 0 : charges[table.item[row]]);
            evaluated += table.count[row];
        }
        return evaluated;
    }

    /** Lists an item's candidates as rises over its lowest amount. Its summary is exact where it stands, if it is in use. */
    private void lay(Summaries rows, int row, double spacing) {
        int item = table.item[row];
        boolean inUse = plan.x(item) > instance.low(item);
        Candidates steps = rows.add(item, plan.response(item), 0);
        table.lay(row, inUse ? plan.x(item) : 0, spacing, steps);
        double lowest = steps.rise[0];
        for (int k = 0; k < steps.count; k++) {
            steps.rise[k] = steps.rise[k] > lowest ? steps.rise[k] - lowest : 0;
        }
        rows.rebase(
                inUse ? lowest : plan.response(item),
                inUse ? plan.response(item) - lowest : steps.rise[(steps.count - 1) / 2]);
    }

    private void move(PriceSearch picks) {
        IntList rows = new IntList();
        for (int row = 0; row < table.rows; row++) {
            // No step up from a best response gains more than the price, and short ones gain nearly that.
            ratio[selected.get(row)] = Math.min(table.bestRatio[row], Math.max(picks.price, Double.MIN_NORMAL));
            refused[selected.get(row)] = false;
            if (table.x[picks.picked(row)] != plan.x(table.item[row])) {
                rows.add(row);
            }
        }
        int[] moving = new int[rows.size()];
        double[] amounts = new double[rows.size()];
        for (int k = 0; k < moving.length; k++) {
            moving[k] = table.item[rows.get(k)];
            amounts[k] = table.x[picks.picked(rows.get(k))];
        }
        plan.moveAll(moving, amounts, host.workers);
    }

    private double chargePerSpend(int item) {
        return charges == null ? 0 : charges[item] / instance.cost(item);
    }

    @Override
    public void charge(Usage usage, double[] prices) {
        charges = usage.charges(prices);
        ratios.forget();
    }

    @Override
    public double[] use(Usage usage) {
        return usage.totals(plan.amounts());
    }

    @Override
    public Solution evaluate(boolean keepsState) {
        return Solution.of(instance, plan.amounts(), keepsState, host.workers.unstoppable());
    }

    @Override
    public Steps lastSteps() {
        Steps steps = new Steps(new double[instance.size()], new double[instance.size()]);
        for (int k = 0; k < items.length; k++) {
            steps.ratio()[items[k]] = ratio[k];
            steps.to()[items[k]] = to[k];
        }
        return steps;
    }
}
