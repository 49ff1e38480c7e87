package org.subascent.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file in one pass: by its byte-order mark, else as the user says, else as UTF-8, turning to Windows-1252 if
 * the first byte beyond ASCII is not UTF-8. No character is ever replaced.
 */
final class TextDecoder extends Reader {
    private final InputStream input;
    private final String name;
    private final Consumer<String> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder;
    private boolean settled;
    private boolean ended;

    private TextDecoder(InputStream input, String name, @Nullable Charset charset, Consumer<String> warnings) {
        this.input = input;
        this.name = name;
        this.warnings = warnings;
        this.decoder = (charset == null ? StandardCharsets.UTF_8 : charset).newDecoder();
        this.settled = charset != null;
    }

    static Reader open(Source source, @Nullable Setting encoding, Consumer<String> warnings) throws IOException {
        Charset asked = encoding == null ? null : charset(encoding);
        InputStream input = source.open();
        try {
            byte[] start = Source.peek(input);
            Charset charset = marked(start);
            if (charset == null) {
                charset = asked == null ? unmarkedUtf16(start) : asked;
            } else if (charset.equals(StandardCharsets.UTF_8)) {
                input.skipNBytes(3);
            }
            return new TextDecoder(input, source.name(), charset, warnings);
        } catch (IOException e) {
            input.close();
            throw e;
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !decodeMore()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    /** Hands over the text before a bad byte first, so that the fault is reported on its own line. */
    private boolean decodeMore() throws IOException {
        chars.clear();
        while (true) {
            int before = bytes.position();
            CoderResult result = decoder.decode(bytes, chars, ended);
            settled |= bytes.position() - before != chars.position();
            if (chars.position() > 0 || (ended && !result.isError())) {
                return chars.flip().hasRemaining();
            }
            if (result.isError()) {
                turnToWindows1252();
            } else {
                int count = input.read(bytes.compact().array(), bytes.position(), bytes.remaining());
                ended = count < 0;
                bytes.position(bytes.position() + Math.max(0, count)).flip();
            }
        }
    }

    private void turnToWindows1252() throws IOException {
        if (settled || isMostlyUtf8()) {
            throw new IOException("the text is not valid " + decoder.charset()
                    + "; save the file as UTF-8, or name its encoding with --encoding");
        }
        settled = true;
        decoder = Charset.forName("windows-1252").newDecoder();
        warnings.accept(name + ": not UTF-8, so read as Windows-1252; if names look wrong, give --encoding");
    }

    /** Whether the bad byte is a stray one: what follows it has more characters of valid UTF-8 than faults. */
    private boolean isMostlyUtf8() {
        String ahead = StandardCharsets.UTF_8.decode(bytes.duplicate()).toString();
        return ahead.chars().map(c -> c == 0xfffd ? -1 : c > 0x7f ? 1 : 0).sum() > 0;
    }

    private static @Nullable Charset marked(byte[] start) {
        if (Source.startsWith(start, 0xff, 0xfe, 0, 0) || Source.startsWith(start, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (Source.startsWith(start, 0xff, 0xfe) || Source.startsWith(start, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16;
        }
        return Source.startsWith(start, 0xef, 0xbb, 0xbf) ? StandardCharsets.UTF_8 : null;
    }

    /** Digits, separators and line ends leave a zero in every other byte. */
    private static @Nullable Charset unmarkedUtf16(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= start.length / 8) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static Charset charset(Setting encoding) {
        try {
            return Charset.forName(encoding.text().strip());
        } catch (IllegalArgumentException e) {
            throw encoding.fault(Messages.quote(encoding.text()) + " is not an encoding, such as windows-1250");
        }
    }
}
