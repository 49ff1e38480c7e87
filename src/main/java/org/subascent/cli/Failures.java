package org.subascent.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.subascent.io.output.OutputException;
import org.subascent.io.table.InputException;
import org.subascent.problem.InfeasibleException;
import org.subascent.problem.InvalidProblemException;
import org.subascent.solver.BackendUnavailableException;
import org.subascent.solver.CheckpointException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into one line and an exit code. Only a bug shows a stack trace. */
final class Failures {
    private final Terminal terminal;

    Failures(Terminal terminal) {
        this.terminal = terminal;
    }

    int reportUsage(ParameterException fault) {
        CommandSpec command = fault.getCommandLine().getCommandSpec();
        String message = String.valueOf(fault.getMessage());
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            message = describe(unmatched, command);
        } else if (message.equals("Missing required subcommand")) {
            message =
                    "give a command: " + String.join(", ", command.subcommands().keySet());
        }
        terminal.error(message + " (see '" + command.qualifiedName() + " --help')");
        return ExitCode.BAD_INPUT;
    }

    int report(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError && exitCode(fault) == ExitCode.BUG) {
                terminal.error(MemoryAdvice.forUnknownSize());
                return ExitCode.BAD_INPUT;
            }
        }
        int code = exitCode(fault);
        if (code == ExitCode.BUG) {
            terminal.error("this is a bug in subascent; please report it with the lines below");
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            trace.toString().replace("\t", "    ").lines().forEach(terminal::say);
        } else {
            terminal.error(String.valueOf(fault.getMessage()));
        }
        return code;
    }

    private static int exitCode(Throwable fault) {
        if (fault instanceof InputException
                || fault instanceof InvalidProblemException
                || fault instanceof CheckpointException
                || fault instanceof OutputException
                || fault instanceof UsageException) {
            return ExitCode.BAD_INPUT;
        }
        if (fault instanceof InfeasibleException) {
            return ExitCode.INFEASIBLE;
        }
        return fault instanceof BackendUnavailableException ? ExitCode.BACKEND_UNAVAILABLE : ExitCode.BUG;
    }

    private static String describe(UnmatchedArgumentException fault, CommandSpec command) {
        String kind = fault.isUnknownOption()
                ? "unknown flag"
                : command.subcommands().isEmpty() ? "unexpected argument" : "unknown command";
        List<String> near = fault.getSuggestions();
        return kind + " '" + fault.getUnmatched().get(0) + "'"
                + (near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?");
    }
}
