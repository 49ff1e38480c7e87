package org.subascent.spark;

import java.util.concurrent.CompletableFuture;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.subascent.problem.Problem;

/** The user's own application: starting it, stopping it and its jars are theirs. */
final class BorrowedConnection implements Connection {
    private final JavaSparkContext context;

    BorrowedConnection(JavaSparkContext context) {
        this.context = context;
    }

    @Override
    public String master() {
        return context.master();
    }

    @Override
    public SparkConf settings() {
        return context.getConf();
    }

    @Override
    public void start() {}

    @Override
    public CompletableFuture<JavaSparkContext> context() {
        return CompletableFuture.completedFuture(context);
    }

    @Override
    public void sendCode(JavaSparkContext running, Problem problem) {}

    @Override
    public void close() {}
}
