package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Runs one command after another for the Python package, so that Java starts once. It first sends the flags of
 * {@code solve} and {@code sweep}. A request is then {@code begin}, the parts that {@link Request} takes, and
 * {@code run}; {@code cancel} stands for Ctrl-C. The process ends with its standard input.
 */
@Command(name = "serve", hidden = true, description = "For the Python package. Its messages may change.")
final class ServeCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    private volatile boolean busy;

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(names = "--replies", description = "A pipe to use in place of standard output, where Java may log.")
    @Nullable
    File replies;

    @Option(names = "--spark", description = "Tells the launcher to put Spark on the class path.")
    boolean spark;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (OutputStream out =
                replies == null ? new FileOutputStream(FileDescriptor.out) : new FileOutputStream(replies, true)) {
            Pipe pipe = new Pipe(System.in, out);
            sendFlags(pipe, "solve");
            sendFlags(pipe, "sweep");
            pipe.send("exit", Integer.toString(ExitCode.OK));
            Thread listener = new Thread(() -> end(listen(pipe)), "subascent-listen");
            listener.setDaemon(true);
            listener.start();
            while (true) {
                Request request = requests.take();
                busy = true;
                request.run();
                busy = false;
            }
        }
    }

    private void sendFlags(Pipe pipe, String command) {
        CommandSpec flags = Objects.requireNonNull(
                        Objects.requireNonNull(spec).root().subcommands().get(command))
                .getCommandSpec();
        for (OptionSpec flag : flags.options()) {
            for (String name : flag.usageHelp() ? new String[0] : flag.names()) {
                pipe.send("flag", command + " " + name + " " + kind(flag));
            }
        }
    }

    private static String kind(OptionSpec flag) {
        if (flag.arity().max() == 0) {
            return "switch";
        }
        if (flag.isMultiValue()) {
            return "repeated";
        }
        if (flag.paramLabel().contains("FILE")) {
            // A problem's keys stay text.
            return flag.type() == String.class ? "table" : "output";
        }
        return "value";
    }

    /** Returns the exit code once no more can be read. */
    private int listen(Pipe pipe) {
        try {
            Request request = new Request(pipe, 0);
            while (true) {
                String name = pipe.readName();
                byte[] body = pipe.readBody();
                switch (name) {
                    case "begin" -> request = new Request(pipe, Integer.parseInt(new String(body, UTF_8)));
                    case "run" -> requests.add(request);
                    case "cancel" -> request.cancellation().cancel();
                    default -> request.add(name, body);
                }
            }
        } catch (EOFException callerIsGone) {
            return ExitCode.OK;
        } catch (IOException | RuntimeException | Error fault) {
            return new Failures(terminal).report(fault);
        }
    }

    private void end(int code) {
        if (busy) {
            // An orderly exit would wait for a plan that nobody will read.
            Runtime.getRuntime().halt(code);
        }
        System.exit(code);
    }
}
