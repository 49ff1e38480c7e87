package org.subascent.checkpoint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.subascent.guess.GuessRanges.Range;
import org.subascent.guess.Guesses;
import org.subascent.guess.Store;

/**
 * The file format: lines of a key and its values, closed by the SHA-256 of all before. It also fixes the guesses' {@link
 * Numbering} and what goes into a {@link Fingerprint}. Version 2 adds the slack; at none, version 1 is written.
 */
final class CheckpointText {
    static final String HEADING = "subascent-checkpoint";

    private static final int LATEST_VERSION = 2;
    private static final String CHECKSUM = "sha256";

    private CheckpointText() {}

    static byte[] write(Checkpoint checkpoint) {
        Fingerprint fingerprint = checkpoint.fingerprint();
        Store.Snapshot snapshot = checkpoint.snapshot();
        boolean hasSlack = checkpoint.slack() > 0;
        String body = line(HEADING, hasSlack ? 2 : 1)
                + line("items", fingerprint.items())
                + line("model", fingerprint.model())
                + list("probes", fingerprint.probes().stream())
                + line("budget", fingerprint.budget())
                + line("epsilon", fingerprint.epsilon())
                + line("gap", fingerprint.gap())
                + line("warm-start", fingerprint.warmStart())
                + (hasSlack ? line("slack", checkpoint.slack()) : "")
                + line("enough", snapshot.enough())
                + list("finished", snapshot.finished().stream().map(range -> range.from() + ".." + range.to()))
                + line("best-guess", snapshot.best().guess())
                + line("best-value", snapshot.best().value())
                + list("best-plan", Arrays.stream(snapshot.best().x()).boxed());
        return (body + checksum(body)).getBytes(ISO_8859_1);
    }

    /** Reads bytes that start with the {@link #HEADING}. The exception's message is the reason for refusing them. */
    static Checkpoint read(byte[] bytes) throws IOException {
        // A copy made as text on Windows is still whole.
        String text = new String(bytes, ISO_8859_1).replace("\r\n", "\n");
        String heading = text.lines().findFirst().orElse("");
        int version = heading.matches(HEADING + " [1-9]\\d{0,5}")
                ? Integer.parseInt(heading.substring(HEADING.length() + 1))
                : 1;
        if (version > LATEST_VERSION) {
            throw new IOException("it has format version " + version + ", which needs a later subascent");
        }
        String body = text.substring(0, text.lastIndexOf("\n" + CHECKSUM + " ") + 1);
        if (!text.equals(body + checksum(body))) {
            throw new IOException("it is damaged: it was cut short or changed");
        }
        try {
            return parse(body.lines().skip(1).iterator(), version);
        } catch (NoSuchElementException | NumberFormatException | IndexOutOfBoundsException e) {
            throw new IOException("it is damaged: a line is missing or malformed", e);
        }
    }

    private static Checkpoint parse(Iterator<String> lines, int version) {
        Fingerprint fingerprint = new Fingerprint(
                word(lines, "items"),
                word(lines, "model"),
                words(lines, "probes").stream().map(Double::valueOf).toList(),
                number(lines, "budget"),
                number(lines, "epsilon"),
                number(lines, "gap"),
                word(lines, "warm-start"));
        double slack = version == 1 ? 0 : number(lines, "slack");
        double enough = number(lines, "enough");
        List<Range> finished =
                words(lines, "finished").stream().map(CheckpointText::range).toList();
        Guesses.Best best = new Guesses.Best(
                Long.parseLong(word(lines, "best-guess")),
                number(lines, "best-value"),
                words(lines, "best-plan").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        return new Checkpoint(fingerprint, slack, new Store.Snapshot(enough, finished, best));
    }

    private static Range range(String word) {
        String[] ends = word.split("\\.\\.", 2);
        return new Range(Long.parseLong(ends[0]), Long.parseLong(ends[1]));
    }

    private static double number(Iterator<String> lines, String key) {
        return Double.parseDouble(word(lines, key));
    }

    private static String word(Iterator<String> lines, String key) {
        return words(lines, key).get(0);
    }

    private static List<String> words(Iterator<String> lines, String key) {
        List<String> words = List.of(lines.next().split(" ", -1));
        if (!words.get(0).equals(key)) {
            throw new NoSuchElementException(key);
        }
        return words.subList(1, words.size());
    }

    private static String checksum(String body) {
        return line(CHECKSUM, Digest.of(body.getBytes(ISO_8859_1)));
    }

    private static String line(String key, Object value) {
        return key + " " + value + "\n";
    }

    private static String list(String key, Stream<?> values) {
        return values.map(value -> " " + value).collect(joining("", key, "\n"));
    }
}
