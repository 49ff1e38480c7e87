package org.subascent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.subascent.ascent.CoordinateAscent;
import org.subascent.ascent.Engine;
import org.subascent.ascent.Guesses;
import org.subascent.ascent.Incumbent;
import org.subascent.ascent.SingleItem;
import org.subascent.bound.Certificate;
import org.subascent.bound.Memory;
import org.subascent.model.Instance;
import org.subascent.model.InstanceCache;
import org.subascent.model.Plan;
import org.subascent.model.Repair;
import org.subascent.problem.InvalidProblemException;
import org.subascent.runtime.Stopped;
import org.subascent.runtime.Tuning;
import org.subascent.runtime.Workers;
import org.subascent.search.Auto;

/** One solve: runs the algorithm asked for, and writes up the result however it ended. */
final class Solve {

    private final Instance instance;
    private final Options options;
    private final Timekeeper time;
    private final Workers workers;
    private final LongAdder evaluations = new LongAdder();
    private final Incumbent incumbent;
    private final History history;
    private final Guarantee guarantee;
    private final Guessing guessing;
    private final Memory memory;
    private final List<String> notes = new ArrayList<>();

    Solve(Instance instance, Options options, Timekeeper time, Workers workers, Memory memory) {
        this.memory = memory;
        this.instance = instance;
        this.options = options;
        this.time = time;
        this.workers = workers;
        incumbent = new Incumbent(instance, options.gap(), workers);
        history = new History(time, incumbent, options.listener().orElse(null));
        guarantee = new Guarantee(instance);
        guessing = new Guessing(instance, options, incumbent);
    }

    /** Gets its back end from {@code choices}, for the options that hold on this machine. */
    Result run(Function<Options, BackendChoice> choices) {
        List<double[]> starts = starts();
        starts.forEach(incumbent::offer);
        try (guessing) {
            BackendChoice choice = choices.apply(guessing.optionsHere());
            Engine engine = choice.begin(instance, workers, evaluations, history);
            Status status = Status.FINISHED;
            try {
                runAlgorithm(engine, starts);
                guessing.awaitCluster(workers);
            } catch (Stopped stopped) {
                status = time.isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT;
                guessing.offerSavedPlan();
                boundInHaste();
            }
            return result(status != Status.INTERRUPTED && incumbent.isProven() ? Status.OPTIMAL : status, choice);
        }
    }

    /** The plans given to start from, cut back to fit. */
    private List<double[]> starts() {
        List<double[]> starts = new ArrayList<>();
        options.warmStart().ifPresent(x -> {
            if (x.length != instance.size()) {
                throw new InvalidProblemException(
                        "the warm start has " + x.length + " amounts for " + instance.size() + " items");
            }
            starts.add(Repair.fit(instance, x));
        });
        if (options.algorithm() == Algorithm.AUTO) {
            instance.problem().items().current().ifPresent(x -> starts.add(Repair.fit(instance, x)));
        }
        return starts;
    }

    private void runAlgorithm(Engine engine, List<double[]> starts) {
        Algorithm algorithm = options.algorithm();
        if (algorithm == Algorithm.CA_PLUS_PLUS
                && Guesses.count(instance.size(), options.epsilon()) == Long.MAX_VALUE) {
            throw new InvalidProblemException("ca++ would make more guesses than can be counted; raise epsilon");
        }
        if (algorithm == Algorithm.AUTO) {
            runAuto(engine, starts);
            return;
        }
        history.report("ascent", 0, 1000);
        Plan plan = new Plan(instance, instance.box().low(), workers.unstoppable());
        if (algorithm != Algorithm.CA) {
            incumbent.offer(SingleItem.best(engine, plan));
        }
        CoordinateAscent.run(engine, plan, options.epsilon(), incumbent);
        incumbent.offer(plan.amounts());
        guarantee.ascended(algorithm, options.epsilon());
        if (incumbent.isSettled()) {
            return;
        }

        // The plan of ca++ must not depend on the back end, and the bound decides when a guess is good enough.
        boolean guesses = algorithm == Algorithm.CA_PLUS_PLUS;
        Certificate certificate = new Certificate(guesses ? engine.inner() : engine, incumbent, 0);
        certificate.tighten(false);
        if (guesses && !incumbent.isSettled()) {
            guess(engine, certificate, options.epsilon());
        }
    }

    private void runAuto(Engine engine, List<double[]> starts) {
        Auto auto = new Auto(engine, incumbent, options.epsilon());
        boolean resumes = options.warmStart().isPresent() && auto.canResume(memory);
        Certificate certificate = resumes ? auto.resume(memory) : auto.solve();
        certificate.remember(memory);
        if (!resumes) {
            auto.improve(certificate, starts);
        }
        if (!incumbent.isSettled() && !guarantee.provesPapersRatio(incumbent)) {
            double work = (double) Guesses.count(instance.size(), Tuning.GUESSING_EPSILON) * instance.work() * 200;
            if (work <= Tuning.GUESSING_EFFORT) {
                guess(engine, certificate, Tuning.GUESSING_EPSILON);
            } else {
                notes.add("The bound proves less than 1 - 1/e of the best possible, and the problem is too large to run"
                        + " ca++ unasked; choose that algorithm for its guarantee, or give a time limit.");
            }
        }
        if (options.timeLimit().isPresent()) {
            auto.persist(certificate);
        }
    }

    private void guess(Engine engine, Certificate certificate, double epsilon) {
        guessing.run(engine, certificate, epsilon);
        guarantee.guessed(epsilon);
    }

    /** A solve stopped before its first proof still gets one, where that is quick. */
    private void boundInHaste() {
        if (!incumbent.hasProof() && !instance.isBlackBox() && instance.work() <= Tuning.MOST_WORK_FOR_A_LATE_BOUND) {
            new Certificate(Engine.onHost(instance, Workers.ALONE, evaluations), incumbent, 0).prove();
        }
    }

    private Result result(Status status, BackendChoice choice) {
        history.finish();
        double[] x = incumbent.amounts();
        double spent = instance.spend(x);
        Unspent.explain(instance, x, spent, status).ifPresent(notes::add);
        notes.addAll(guessing.notes());
        Result.Answer answer = new Result.Answer(
                x,
                incumbent.value(),
                incumbent.bound(),
                incumbent.pricedBound(),
                spent,
                MarginalValue.of(InstanceCache.planAt(instance, x, workers.unstoppable())),
                guarantee.describe(incumbent));
        double kernelSeconds = choice.kernelSeconds();
        double seconds = time.seconds();
        Result.Log log = new Result.Log(
                evaluations.sum(),
                choice.launches(),
                seconds,
                kernelSeconds,
                history.stageSeconds(seconds),
                history.close(seconds),
                List.copyOf(notes),
                guessing.warnings(choice.warnings()));
        return new Result(instance.problem(), status, answer, guessing.ran(choice.ran(options.algorithm())), log);
    }
}
