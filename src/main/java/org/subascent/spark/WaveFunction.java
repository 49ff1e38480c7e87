package org.subascent.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.subascent.cluster.Job;
import org.subascent.cluster.Task;
import org.subascent.problem.InvalidProblemException;
import org.subascent.problem.ObjectiveException;
import org.subascent.solver.BackendUnavailableException;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What Spark runs on executors: partition k is the wave's task k. */
final class WaveFunction extends AbstractFunction1<Iterator<Integer>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String jobId;
    private final Broadcast<byte[]> job;
    private final Task[] tasks;

    WaveFunction(String jobId, Broadcast<byte[]> job, List<Task> tasks) {
        this.jobId = jobId;
        this.job = job;
        this.tasks = tasks.toArray(Task[]::new);
    }

    @Override
    public byte[] apply(Iterator<Integer> empty) {
        try {
            return Wire.write(outcomeOrFault());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Faults that another attempt would not mend go back as they are, for the solve to throw. */
    private Object outcomeOrFault() {
        try {
            return Runners.run(jobId, this::readJob, tasks[TaskContext.getPartitionId()]);
        } catch (ObjectiveException | InvalidProblemException e) {
            return e;
        } catch (BackendUnavailableException e) {
            return new BackendUnavailableException("on a Spark executor, " + e.getMessage(), null);
        }
    }

    private Job readJob() {
        try {
            return (Job) Wire.read(job.value());
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            throw new BackendUnavailableException(
                    "the class " + e.getMessage() + " is missing; list its jar in spark.jars", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
