package org.subascent.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleSupplier;
import org.subascent.ascent.Accuracy;
import org.subascent.engine.Engine;
import org.subascent.engine.Incumbent;
import org.subascent.greedy.Ascents;
import org.subascent.guess.GuessBound;
import org.subascent.guess.Guesses;
import org.subascent.model.Instance;
import org.subascent.runtime.Workers;
import org.subascent.solver.Algorithm;
import org.subascent.solver.BackendKind;
import org.subascent.solver.Options;
import org.subascent.solver.Solver;
import org.subascent.testing.EagerAscent;

/**
 * Times one ascent without the rest of a solve: its first run, and its runs once the JIT has had the given seconds.
 * Arguments: problem, method, seconds. Some take minutes and others microseconds, which no one JMH setting suits.
 */
public final class TimedAscents {
    private static final double EPSILON = Options.defaults().epsilon();
    private static final double GUESSING_EPSILON = 0.1;

    private TimedAscents() {}

    public static void main(String[] args) {
        Instance instance = new Instance(Inputs.problem(args[0]));
        DoubleSupplier method = method(args[1], instance);
        long warmUntil = System.nanoTime() + (long) (1e9 * Double.parseDouble(args[2]));
        List<Double> seconds = new ArrayList<>();
        double value;
        do {
            long start = System.nanoTime();
            value = method.getAsDouble();
            seconds.add((System.nanoTime() - start) / 1e9);
        } while (System.nanoTime() < warmUntil);
        List<Double> later = seconds.stream().skip(seconds.size() / 2).sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "{\"first\": %s, \"compiled\": %s, \"value\": %s}%n",
                seconds.get(0),
                later.get(later.size() / 2),
                value);
    }

    private static double ascend(Engine engine, Accuracy accuracy) {
        Incumbent unused = new Incumbent(engine.instance(), 0, engine.workers());
        return new Ascents(engine, unused, 1).coordinateAscent(accuracy).plan().value();
    }

    /** Runs the method from the lowest plan, and gives the value reached. */
    private static DoubleSupplier method(String name, Instance instance) {
        // One thread, as the eager transcription has.
        Engine engine = Engine.onHost(instance, new Workers(1, () -> false), new LongAdder());
        return switch (name) {
            case "auto" -> () -> ascend(engine, Grids.accuracy(instance));
            case "lazy" -> () -> ascend(engine, new Accuracy(EPSILON, 0));
            case "incremental" ->
                () -> instance.value(EagerAscent.incremental(instance, EPSILON).coordinateAscent());
            case "from-scratch" ->
                () -> instance.value(EagerAscent.fromScratch(instance, EPSILON).coordinateAscent());
            case "unpruned-guesses" -> () -> everyGuess(instance);
            case "guesses-on-1" -> () -> guesses(instance, 1);
            case "guesses-on-2" -> () -> guesses(instance, 2);
            case "eager-guesses" ->
                () -> EagerAscent.incremental(instance, GUESSING_EPSILON).bestGuess();
            default -> throw new IllegalArgumentException("there is no method " + name);
        };
    }

    private static double guesses(Instance instance, int threads) {
        Options options = Options.builder()
                .algorithm(Algorithm.CA_PLUS_PLUS)
                .backend(BackendKind.CPU)
                .threads(threads)
                .build();
        return Solver.solve(instance.problem(), options).value();
    }

    /** The solver's own ca++ on all cores, lacking only the bounds by which it skips guesses. */
    private static double everyGuess(Instance instance) {

        try (Workers workers = new Workers(Inputs.CORES, () -> false)) {
            double[] lowest = instance.box().low();
            Guesses guesses = new Guesses(
                    Engine.onHost(instance, workers, new LongAdder()),
                    new Accuracy(GUESSING_EPSILON, 0),
                    GuessBound.NONE,
                    Double.POSITIVE_INFINITY,
                    new Guesses.Best(Guesses.NO_GUESS, instance.value(lowest), lowest));
            guesses.search(0, guesses.count(), (from, to) -> {});
            return guesses.best().value();
        }
    }
}
