package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.subascent.io.output.Content;
import org.subascent.io.output.OutputException;
import org.subascent.io.output.Sparkline;
import org.subascent.io.output.TerminalText;
import org.subascent.io.table.MemoryTable;
import org.subascent.solver.Cancellation;

/** Standard output, which has the result alone, and standard error. No line carries a control character. */
sealed class Terminal permits Request {
    static final int NOT_A_TERMINAL = -1;

    private static final int USUAL_COLUMNS = 80;

    private final OutputStream out;
    private final PrintWriter err;
    private final Charset charset;
    private final int columns;

    /** {@code columns} is the width of the terminal on standard error, or {@link #NOT_A_TERMINAL}. */
    Terminal(OutputStream out, OutputStream err, Charset charset, int columns) {
        this.out = out;
        this.err = new PrintWriter(new OutputStreamWriter(err, charset), true);
        this.charset = charset;
        this.columns = columns == 0 ? USUAL_COLUMNS : columns;
    }

    static Terminal ofProcess() {
        // Only a Windows console needs its own encoding; elsewhere the locale's would lose the accents in names.
        Charset charset = UTF_8;
        int columns = NOT_A_TERMINAL;
        Console console = File.separatorChar == '\\' ? System.console() : null;
        if (console != null) {
            charset = console.charset();
            columns = USUAL_COLUMNS;
        }
        // Not System.out, which would hide a full disk.
        OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
        return new Terminal(out, System.err, charset, Integer.getInteger("subascent.terminal.columns", columns));
    }

    /** The tables that come in place of files. */
    List<MemoryTable> tables() {
        return List.of();
    }

    /** What ends a solve early. */
    Cancellation cancellation() {
        return new Cancellation();
    }

    void show(Outputs.Rendering result) {
        print(result.text());
    }

    /** Puts lines of the result on standard output. */
    void print(List<String> lines) {
        write(stream -> {
            for (String line : lines) {
                stream.write((TerminalText.safe(line) + System.lineSeparator()).getBytes(charset));
            }
        });
    }

    /** Puts a result that does its own escaping on standard output. */
    void write(Content content) {
        try {
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            // A reader such as head may leave once it has enough.
            if (!"Broken pipe".equals(e.getMessage())) {
                throw new OutputException("standard output", e);
            }
        }
    }

    /** Puts a remark on standard error. */
    void say(String line) {
        err.println(TerminalText.safe(line));
    }

    void warn(String message) {
        say("warning: " + message);
    }

    void error(String message) {
        say("error: " + message);
    }

    /** The launcher sets the variable where it has put a locale of its own in place of the user's. */
    Sparkline sparkline() {
        boolean unicode = File.separatorChar == '\\' || UTF_8.name().equals(System.getProperty("native.encoding"));
        return unicode && charset.equals(UTF_8) && System.getenv("SUBASCENT_ASCII") == null
                ? Sparkline.BLOCKS
                : Sparkline.DIGITS;
    }

    boolean isInteractive() {
        return columns != NOT_A_TERMINAL;
    }

    int columns() {
        return columns;
    }

    /** Draws over the current line of standard error. The empty string clears it. */
    void redraw(String line) {
        String safe = TerminalText.safe(line);
        err.print('\r' + safe + " ".repeat(Math.max(0, columns - 1 - safe.length())) + '\r');
        err.flush();
    }

    /** For picocli's help. */
    PrintWriter helpWriter() {
        return new PrintWriter(new OutputStreamWriter(out, charset), true);
    }
}
