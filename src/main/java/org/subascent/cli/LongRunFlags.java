package org.subascent.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.subascent.solver.Algorithm;
import org.subascent.solver.Options;
import org.subascent.spark.SparkCluster;
import picocli.CommandLine.Option;

/** The flags for long runs of ca++. Closing it ends the Spark application, if one was started. */
final class LongRunFlags implements AutoCloseable {
    private static final String LOG_SETTINGS = "log4j2.configurationFile";

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "For ca++: save its progress here every few seconds, and resume from here.")
    @Nullable
    Path checkpoint;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "For ca++: run its guesses on Spark, such as spark://HOST:7077 or local[4].")
    @Nullable
    String master;

    private @Nullable SparkCluster cluster;

    Options addTo(Options options, Outputs outputs) {
        Options.Builder added = options.toBuilder();
        if (checkpoint != null) {
            requireGuesses("--checkpoint", options);
            outputs.reserve("--checkpoint", checkpoint);
            added.checkpoint(checkpoint);
        }
        if (master != null) {
            requireGuesses("--spark", options);
            if (master.isBlank()) {
                throw new UsageException("--spark needs a master, such as spark://HOST:7077 or local[4]");
            }
            if (System.getProperty(LOG_SETTINGS) == null) {
                System.setProperty(LOG_SETTINGS, "classpath:org/subascent/cli/spark-log.properties");
            }
            cluster = SparkCluster.at(master);
            added.cluster(cluster);
        }
        return added.build();
    }

    private static void requireGuesses(String flag, Options options) {
        if (options.algorithm() != Algorithm.CA_PLUS_PLUS) {
            throw new UsageException(flag + " needs --algorithm ca++, but the algorithm is " + options.algorithm());
        }
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
