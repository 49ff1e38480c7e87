package org.subascent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.subascent.io.output.Content;
import org.subascent.io.output.ResultParts;
import org.subascent.io.output.TerminalText;
import org.subascent.io.table.MemoryTable;
import org.subascent.solver.Cancellation;

/** One command of a calling program, which stands in for the terminal: it hears what a user would see. */
final class Request extends Terminal implements ResultParts.Sink {
    private final Pipe pipe;
    private final List<String> arguments = new ArrayList<>();
    private final List<MemoryTable> tables = new ArrayList<>();
    private final Cancellation cancellation = new Cancellation();
    private String heading = "";

    Request(Pipe pipe, int columns) {
        super(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), UTF_8, columns);
        this.pipe = pipe;
    }

    /** Takes an argument, or a part of a table: its start, a column's heading, that column's cells, or a part of the NumPy file that stands for it. */
    void add(String name, byte[] body) {
        switch (name) {
            case "argument" -> arguments.add(new String(body, UTF_8));
            case "table" -> tables.add(table(new String(body, UTF_8).split(" ", -1)));
            case "file" -> tables.get(tables.size() - 1).addFilePart(body);
            case "heading" -> heading = new String(body, UTF_8);
            default ->
                tables.get(tables.size() - 1)
                        .add(heading, MemoryTable.Type.valueOf(name.toUpperCase(Locale.ROOT)), body);
        }
    }

    /** From its key and its number of rows. */
    private static MemoryTable table(String[] words) {
        return new MemoryTable(words[0], Integer.parseInt(words[1]));
    }

    void run() {
        pipe.send("started", "");
        int code = Main.run(this, arguments.toArray(String[]::new));
        pipe.send("exit", Integer.toString(code));
    }

    @Override
    List<MemoryTable> tables() {
        return tables;
    }

    @Override
    Cancellation cancellation() {
        return cancellation;
    }

    @Override
    void show(Outputs.Rendering result) {
        // Where the names stood, so that the caller can give them their own type again.
        for (MemoryTable table : tables) {
            table.nameCells().forEach((key, cell) -> pipe.send("origin", table.name() + " " + cell + " " + key));
        }
        result.writeParts(this);
        pipe.send("report", Content.bytes(out -> result.write(Outputs.Format.REPORT, out, false)));
        pipe.send(
                "text",
                String.join("\n", result.text().stream().map(TerminalText::safe).toList()));
    }

    @Override
    public void accept(String name, byte[] body) {
        pipe.send(name, body);
    }

    @Override
    public boolean hasNames(int items) {
        return tables.stream().anyMatch(table -> table.name().equals("items") && table.size() == items);
    }

    @Override
    void say(String line) {
        pipe.send("remark", TerminalText.safe(line));
    }

    @Override
    void warn(String message) {
        pipe.send("warning", TerminalText.safe(message));
    }

    @Override
    void error(String message) {
        pipe.send("error", TerminalText.safe(message));
    }

    @Override
    void redraw(String line) {
        pipe.send("progress", TerminalText.safe(line));
    }
}
