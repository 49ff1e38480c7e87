package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = {"", "Example:", "  source <(subascent completion)"})
final class CompletionCommand implements Runnable {
    private final Terminal terminal;

    @Spec
    @Nullable
    CommandSpec spec;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        CommandSpec root = Objects.requireNonNull(spec).root();
        // picocli offers file names only for flags of type Path, but those of a problem are text.
        String script =
                AutoComplete.bash(root.name(), root.commandLine()).replace("compopt +o default", "compopt -o default");
        terminal.write(out -> out.write(script.getBytes(UTF_8)));
    }
}
