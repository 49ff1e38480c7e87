package org.subascent.search;

import java.util.stream.IntStream;
import org.subascent.backend.cpu.CpuDual;
import org.subascent.bound.BestFirst;
import org.subascent.bound.BranchAndBound;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Repair;
import org.subascent.runtime.Tuning;

/** The stage of {@link Auto} that branches, and tries a plan at every node. It can be paused and resumed. */
final class Branching implements BranchAndBound.Goal {
    private final Engine.Reporter reporter;
    private final Engine engine;
    private final Incumbent incumbent;
    private final int[] allItems;
    private final TrustRegion trustRegion;
    private final BranchAndBound search;
    private final BestFirst<?> tree;
    private final long mostOpen;

    Branching(Engine engine, Incumbent incumbent, CpuDual root) {
        reporter = engine.reporter();
        this.engine = engine.inner();
        this.incumbent = incumbent;
        allItems = IntStream.range(0, engine.instance().size()).toArray();
        trustRegion = new TrustRegion(this.engine, allItems);
        mostOpen = Tuning.MOST_STORED_IN_NODES / (root.relaxation().size() + 4L * allItems.length + 40);
        search = new BranchAndBound(engine, this);
        tree = search.tree();
        search.start(root, incumbent.bound(), incumbent.amounts());
        incumbent.prove(tree.bound());
    }

    /** Whether there are nodes left, and room to split them. */
    boolean canGoOn() {
        return tree.openCount() > 0 && tree.openCount() < mostOpen;
    }

    void run(long splits) {
        for (long done = 0; done < splits && canGoOn() && !incumbent.isSettled(); done++) {
            search.split();
            incumbent.prove(tree.bound());
            reporter.report("branch", done, splits);
        }
    }

    @Override
    public double value() {
        return incumbent.value();
    }

    @Override
    public double margin() {
        return incumbent.margin();
    }

    @Override
    public boolean closes(double bound) {
        return incumbent.settles(bound, incumbent.value());
    }

    @Override
    public void tryCorner(double[] x, double value) {
        if (value > incumbent.value()) {
            incumbent.offer(x);
        }
    }

    @Override
    public void tryNear(double[] x) {
        Instance instance = engine.instance();
        Plan plan = new Plan(instance, Repair.fit(instance, x));
        Refill.run(engine, plan, allItems);
        if (plan.value() >= incumbent.value() - Tuning.PROMISING_PLAN * Math.abs(incumbent.value())) {
            incumbent.offer(plan.amounts());
            // Near the best plan most nodes lead back to it, so fewer are polished as the tree grows.
            if (tree.opened() < 32 || tree.opened() % 16 == 0 || plan.value() >= incumbent.value()) {
                incumbent.offer(
                        trustRegion.run(plan, 20, 0.01 * incumbent.margin()).amounts());
            }
        }
    }
}
