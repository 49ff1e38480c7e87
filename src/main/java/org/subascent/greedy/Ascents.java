package org.subascent.greedy;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.ascent.Accuracy;
import org.subascent.ascent.CoordinateAscent;
import org.subascent.ascent.CoordinateAscentPlus;
import org.subascent.ascent.GuessedAscent;
import org.subascent.ascent.Iterate;
import org.subascent.backend.Backend;
import org.subascent.backend.PrimalPasses;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.model.Instance;
import org.subascent.model.Plan;
import org.subascent.model.Solution;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Tuning;

/** Runs the paper's ascents on an engine: lazily at no slack, and otherwise in rounds. */
public final class Ascents {
    /** What an ascent came to. */
    public static final class Outcome {
        private final Solution plan;
        private final double price;
        private final @Nullable Backend owner;
        private final @Nullable PrimalPasses passes;

        private Outcome(Solution plan, double price, @Nullable Backend owner, @Nullable PrimalPasses passes) {
            this.plan = plan;
            this.price = price;
            this.owner = owner;
            this.passes = passes;
        }

        public Solution plan() {
            return plan;
        }

        /** The gain per unit of budget at which the budget ran out; 0 if that is not known. */
        public double price() {
            return price;
        }

        /** Passes that hold the plan: the ascent's own, if they are this back end's. */
        public PrimalPasses passesOn(Backend backend) {
            return passes != null && backend.equals(owner) ? passes : backend.primal(plan.x());
        }
    }

    private final Engine engine;
    private final Incumbent ifStopped;
    private final double launches;

    /**
     * Prepares ascents from the lowest plan.
     *
     * @param ifStopped is offered a plan that spends the budget, should an ascent be stopped
     * @param launches the share of the solve's launches after which the host takes over
     */
    public Ascents(Engine engine, Incumbent ifStopped, double launches) {
        this.engine = engine;
        this.ifStopped = ifStopped;
        this.launches = launches;
    }

    /** The slack where none is asked for: 0 while the paper's one step at a time is quick. */
    public static double defaultSlack(Instance instance, double epsilon) {
        // An ascent takes up to n / epsilon steps, and scans an item or two for each.
        return instance.work() / epsilon <= Tuning.MOST_WORK_WITHOUT_SLACK ? 0 : epsilon;
    }

    /** For the many small ascents of Coordinate-Ascent++, on the host. */
    public static GuessedAscent.Iterates onHost(Engine engine, double slack) {
        return (x, free) -> slack == 0
                ? new LazyGreedy(engine, x, free)
                : new ThresholdGreedy(engine.inner(), engine.host().primal(x, free), slack, 1);
    }

    public Outcome coordinateAscent(Accuracy accuracy) {
        return run(accuracy.slack(), x -> CoordinateAscent.run(x, accuracy.epsilon()));
    }

    public Outcome coordinateAscentPlus(Accuracy accuracy) {
        return run(accuracy.slack(), x -> CoordinateAscentPlus.run(x, accuracy.epsilon(), engine::gainsAlone));
    }

    private Outcome run(double slack, Function<Iterate, Solution> algorithm) {
        Instance instance = engine.instance();
        engine.reporter().report("ascent", 0, 1000);
        if (slack == 0) {
            Plan lowest =
                    new Plan(instance, instance.box().low(), engine.workers().unstoppable());
            Greedy x = new LazyGreedy(
                    engine, lowest, IntStream.range(0, instance.size()).toArray());
            return new Outcome(run(x, algorithm), x.lastRatio(), null, null);
        }
        return engine.backends().run(backend -> {
            PrimalPasses passes = backend.primal(instance.box().low());
            ThresholdGreedy x = new ThresholdGreedy(engine, passes, slack, launches);
            Solution plan = run(x, algorithm);
            return new Outcome(plan, x.lastRatio(), backend, x.passesHold(plan) ? passes : null);
        });
    }

    private Solution run(Greedy x, Function<Iterate, Solution> algorithm) {
        try {
            return algorithm.apply(x);
        } catch (Stopped stopped) {
            ifStopped.offer(x.completed());
            throw stopped;
        }
    }
}
