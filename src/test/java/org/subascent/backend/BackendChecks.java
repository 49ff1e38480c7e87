package org.subascent.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Relaxation;
import org.subascent.testing.Plans;

/** What any back end's answers must satisfy, judged by the model's own gains and shares. */
public final class BackendChecks {
    private BackendChecks() {}

    /** Every item of the plan, on the grid of an ascent that starts there. */
    public static Batch batch(Plan plan, double epsilon, double slack) {
        Instance instance = plan.instance();
        Batch batch = new Batch(plan, new Grid(instance, epsilon, Math.max(0, plan.left()), instance.size(), slack));
        IntStream.range(0, instance.size()).forEach(batch::add);
        return batch;
    }

    /** A plan with budget left, in which some items are raised. */
    public static Plan randomPlan(Instance instance, SplittableRandom random) {
        Plan plan = Plan.lowest(instance);
        for (int move = 0; move < instance.size() / 3; move++) {
            moveOne(plan, random);
        }
        return plan;
    }

    /** Raises or lowers one item, if that leaves some budget. */
    public static void moveOne(Plan plan, SplittableRandom random) {
        int item = random.nextInt(plan.instance().size());
        double to = Plans.randomAmount(plan.instance(), item, random);
        if (plan.instance().cost(item) * (to - plan.x(item)) < 0.8 * plan.left()) {
            plan.move(item, to);
        }
    }

    /** Scans alone, again after moves, and beside other plans; then sweeps, again after the multipliers and menus change. */
    public static void assertAgreesWithHost(Backend backend, Instance instance, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Plan plan = randomPlan(instance, random);
        assertScans(backend, List.of(batch(plan, 0.01, Grid.TIE)));
        moveOne(plan, random);
        moveOne(plan, random);
        assertScans(backend, List.of(batch(plan, 0.1, 0.05)));
        assertScans(
                backend,
                List.of(batch(Plan.lowest(instance), 0.002, 0.02), batch(randomPlan(instance, random), 0.1, Grid.TIE)));

        Relaxation relaxation = instance.combiner().relax(plan.state());
        relaxation.confine(
                instance.curves().responses(instance.box().low()),
                instance.curves().responses(instance.box().high()));
        Menus menus = new Menus(instance.size());
        for (int round = 0; round < 2; round++) {
            fill(menus, instance, random);
            assertSweeps(backend, instance, relaxation, menus);
            double[] z = instance.curves().responses(Plans.randomAmounts(instance, random));
            relaxation.tighten(new Relaxation.Mix(z, -1, 0, 0));
        }
    }

    public static void assertScans(Backend backend, List<Batch> batches) {
        backend.scan(batches);
        for (Batch batch : batches) {
            for (int row = 0; row < batch.size; row++) {
                assertRow(batch, row, backend.tolerance());
            }
        }
    }

    private static void assertRow(Batch batch, int row, double tolerance) {
        Plan plan = batch.plan;
        Instance instance = plan.instance();
        int item = batch.item[row];
        double x = plan.x(item);
        double to = batch.to[row];
        double ratio = batch.ratio[row];
        String what = "item " + item + " (" + instance.problem().items().curve(item) + ") from " + x + " to " + to;

        // The tolerance is a promise about the host's scan, rounding and all.
        Batch onHost = new Batch(plan, batch.grid);
        onHost.add(item);
        Plans.engine(instance).host().scan(onHost);
        assertThat(ratio * (1 + tolerance)).as("ratio of %s", what).isGreaterThanOrEqualTo(onHost.ratio[0]);
        if (ratio == 0) {
            return;
        }
        assertThat(to).as(what).isGreaterThan(x).isLessThanOrEqualTo(plan.farthest(item));
        if (to < plan.farthest(item)) {
            assertThat(instance.lattice().down(item, to))
                    .as("allowed amount of %s", what)
                    .isEqualTo(to);
        }

        // Nor may a ratio be too high: the step must earn it. A gain that is a small difference gets some leeway.
        double spend = instance.cost(item) * (to - x);
        double leeway = 2 * tolerance + 1e-8;
        double response = instance.curves().response(item, to);
        double generous = response + leeway * (response - plan.response(item)) + (1e-11 + 1e-3 * tolerance) * response;
        double gain = instance.isBlackBox() ? plan.gain(item, to) : plan.state().gain(item, generous);
        assertThat(gain * (1 + leeway) + 1e-14 * instance.highestValue())
                .as("gain of %s", what)
                .isGreaterThanOrEqualTo((1 - batch.grid.slack()) * ratio * spend);

        // A longer step that is clearly within the slack must not be passed over.
        if (onHost.to[0] > to + 1e-3 * (to - x) && onHost.ratio[0] * spend > 1e-6 * instance.highestValue()) {
            double longer = plan.gain(item, onHost.to[0]) / (instance.cost(item) * (onHost.to[0] - x));
            assertThat(longer).as("a longer step than %s", what).isLessThan((1 - batch.grid.slack() + leeway) * ratio);
        }
    }

    private static void fill(Menus menus, Instance instance, SplittableRandom random) {
        for (int item = 0; item < instance.size(); item++) {
            menus.count[item] = (byte) random.nextInt(1, Menus.SLOTS + 1);
            for (int at = item * Menus.SLOTS; at < item * Menus.SLOTS + menus.count[item]; at++) {
                menus.x[at] = Plans.randomAmount(instance, item, random);
                menus.response[at] = instance.curves().response(item, menus.x[at]);
            }
        }
        menus.version++;
    }

    private static void assertSweeps(Backend backend, Instance instance, Relaxation relaxation, Menus menus) {
        Arrays.fill(menus.share, Double.NaN);
        backend.sweep(relaxation, menus);
        double share = 0.1 * backend.tolerance() + 1e-12;
        for (int item = 0; item < instance.size(); item++) {
            for (int at = item * Menus.SLOTS; at < item * Menus.SLOTS + menus.count[item]; at++) {
                double exact = relaxation.share(item).at(menus.response[at]);
                assertThat(menus.share[at])
                        .as("share of item %d at %s", item, menus.x[at])
                        .isCloseTo(exact, within(share * (Math.abs(exact) + 0.01 * instance.highestValue())));
            }
        }
    }
}
