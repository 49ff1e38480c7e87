package org.subascent.cluster;

import java.util.List;
import java.util.Optional;
import org.subascent.problem.Problem;

/** Carries tasks to executors, and their outcomes back. */
public interface Dispatcher {
    /** Starts to connect, and returns at once. Throws if the problem cannot be sent. */
    Session open(Problem problem);

    /** One solve's use of the cluster. Its waits last a moment only, so that the solve can stop between them. */
    interface Session extends AutoCloseable {
        /** For people to read. */
        String name();

        /** Whether the cluster is reached yet. Throws once it is given up. */
        boolean awaitConnection();

        /** Sends the job to every executor. Called once, after connecting and before any task. */
        void broadcast(Job job);

        /** How many tasks can run at once, as of now; at least 1. */
        int slots();

        /** Queues tasks. Each gives one outcome, even if its executor is lost and it must run again. */
        void submit(List<Task> wave);

        /** The next outcome, if there is one yet. Throws what a task threw, or if the cluster is lost. */
        Optional<Outcome> awaitOutcome();

        /** Cancels the tasks that are left. */
        @Override
        void close();
    }
}
