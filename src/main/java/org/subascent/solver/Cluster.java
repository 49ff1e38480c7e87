package org.subascent.solver;

import org.subascent.cluster.Dispatcher;

/**
 * Machines that run the guesses of ca++. Get one from {@code org.subascent.spark.SparkCluster}. Its methods are
 * internal: neither call nor implement them.
 */
public interface Cluster extends Dispatcher {}
