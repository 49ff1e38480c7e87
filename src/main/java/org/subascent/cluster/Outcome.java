package org.subascent.cluster;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.subascent.guess.Guesses;

/**
 * What a task did.
 *
 * @param reached the task's guesses below this are finished
 * @param best the executor's winner, unless the driver already has it
 */
public record Outcome(Task task, long reached, Guesses.@Nullable Best best, long evaluations, long nanos, Site site)
        implements Serializable {}
