package org.subascent.solver;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.subascent.ascent.Accuracy;
import org.subascent.cluster.Dispatcher;
import org.subascent.cluster.Site;
import org.subascent.cluster.Waves;
import org.subascent.engine.Engine;
import org.subascent.guess.GuessRanges;
import org.subascent.guess.GuessStage;
import org.subascent.guess.Guesses;
import org.subascent.problem.Problem;
import org.subascent.runtime.Workers;

/** The driver's part in a solve on a cluster. It knows what the executors really ran. */
final class ClusterRun implements GuessStage.Remote, AutoCloseable {
    private final Problem problem;
    private final Options options;
    private final Accuracy accuracy;
    private final Dispatcher.Session session;
    /** Each executor's last word, by its id. */
    private final Map<String, Site> sites = new HashMap<>();

    private boolean connected;

    ClusterRun(Cluster cluster, Problem problem, Options options, Accuracy accuracy) {
        this.accuracy = accuracy;
        this.problem = problem;
        this.options = options;
        session = cluster.open(problem);
    }

    void awaitConnection(Workers workers) {
        while (!connected) {
            workers.checkStop();
            connected = session.awaitConnection();
        }
    }

    @Override
    public void search(Engine engine, Guesses guesses, GuessRanges unfinished, Guesses.Finished finished) {
        awaitConnection(engine.workers());
        session.broadcast(GuessJob.of(problem, options, accuracy, guesses.enough(), guesses.best()));
        new Waves(session, guesses, unfinished).run(engine.workers(), outcome -> {
            sites.merge(outcome.site().id(), outcome.site(), ClusterRun::later);
            engine.evaluations().add(outcome.evaluations());
            finished.accept(outcome.task().from(), outcome.reached());
        });
    }

    /** Outcomes may overtake each other, but a device goes only from unused to used to failed. */
    private static Site later(Site known, Site heard) {
        return known.warnings().isEmpty()
                        && (heard.openCl() || !heard.warnings().isEmpty())
                ? heard
                : known;
    }

    Result.Ran ran(Result.Ran driver) {
        if (sites.isEmpty()) {
            return new Result.Ran(
                    driver.algorithm(),
                    driver.backend(),
                    driver.device(),
                    driver.precision(),
                    "the driver alone, since no guess was run on " + session.name());
        }
        String devices =
                sites.values().stream().collect(groupingBy(Site::device, TreeMap::new, counting())).entrySet().stream()
                        .map(kind -> kind.getKey() + " on " + kind.getValue()
                                + (kind.getValue() == 1 ? " executor" : " executors"))
                        .collect(joining(" and "));
        return new Result.Ran(
                driver.algorithm(),
                sites.values().stream().anyMatch(Site::openCl) ? BackendKind.OPENCL : BackendKind.CPU,
                session.name() + ", " + devices,
                sites.values().stream().anyMatch(Site::singlePrecision) ? Precision.SINGLE : Precision.DOUBLE,
                sites.values().stream().map(Site::reason).distinct().sorted().collect(joining("; ")));
    }

    List<String> warnings() {
        return sites.values().stream()
                .flatMap(site -> site.warnings().stream())
                .distinct()
                .sorted()
                .map(warning -> "on an executor, " + warning)
                .toList();
    }

    @Override
    public void close() {
        session.close();
    }
}
