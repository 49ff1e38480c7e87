package org.subascent.spark;

import java.util.concurrent.CompletableFuture;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.subascent.problem.Problem;

/** The way to a Spark application. */
interface Connection {
    String master();

    SparkConf settings();

    /** Returns at once. */
    void start();

    /** Fails with a {@code BackendUnavailableException}. Only to be asked for after {@link #start}. */
    CompletableFuture<JavaSparkContext> context();

    /** Sees to it that the executors can load the code that this problem needs. */
    void sendCode(JavaSparkContext context, Problem problem);

    void close();
}
