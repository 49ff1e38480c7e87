package org.subascent.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** The zip file of a workbook, searched for what fastexcel does not tell or cannot read. */
final class WorkbookArchive {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final Pattern ISO_DATE_TYPE = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?\\bt=[\"'])d(?=[\"'])");
    private static final Pattern CALCULATE_ON_LOAD = Pattern.compile("<[^<>]*\\sfullCalcOnLoad=[\"'](1|true)");

    private interface Blocks {
        void accept(String block) throws IOException;
    }

    private final Path path;
    private final long limit;
    private long unpacked;
    private boolean hasIsoDates;
    private boolean awaitsCalculation;

    WorkbookArchive(Path path) throws IOException {
        this.path = path;
        limit = Limits.unpackedBytes(Files.size(path), Limits.UNPACKED_WORKBOOK_BYTES);
        try (ZipFile zip = new ZipFile(path.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                read(zip, entry, this::inspect);
            }
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new IOException("is a zip file, but not an .xlsx workbook; unpack it, or save it as .xlsx");
            }
        } catch (IllegalArgumentException badEntryName) {
            throw Workbook.damaged(badEntryName);
        }
    }

    /** Whether its writer left the formulas for a spreadsheet to work out, as openpyxl and XlsxWriter do. */
    boolean awaitsCalculation() {
        return awaitsCalculation;
    }

    ReadableWorkbook open() throws IOException {
        ReadingOptions options = new ReadingOptions(true, true);
        return hasIsoDates
                ? new ReadableWorkbook(withDatesAsText(), options)
                : new ReadableWorkbook(path.toFile(), options);
    }

    /** Counts what really comes out, since the sizes that a zip file declares may be false. */
    private void inspect(String block) throws IOException {
        unpacked += block.length();
        if (unpacked > limit) {
            throw new IOException("unpacks to more than the limit of " + (limit >> 20) + " MB; save it as CSV");
        }
        hasIsoDates |= (block.contains("t=\"d\"") || block.contains("t='d'"))
                && ISO_DATE_TYPE.matcher(block).find();
        awaitsCalculation |= block.contains("fullCalcOnLoad")
                && CALCULATE_ON_LOAD.matcher(block).find();
    }

    /** A copy in memory, since fastexcel gives up on a sheet at the first cell of the type "d". */
    private InputStream withDatesAsText() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(path.toFile());
                ZipOutputStream copy = new ZipOutputStream(bytes)) {
            copy.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                copy.putNextEntry(new ZipEntry(entry.getName()));
                read(
                        zip,
                        entry,
                        block -> copy.write(
                                ISO_DATE_TYPE.matcher(block).replaceAll("$1str").getBytes(ISO_8859_1)));
            }
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    /** One character for each byte. A block ends where a tag does, so that no tag is cut in two. */
    private static void read(ZipFile zip, ZipEntry entry, Blocks blocks) throws IOException {
        try (InputStream bytes = zip.getInputStream(entry)) {
            String rest = "";
            for (byte[] more = bytes.readNBytes(BLOCK_BYTES); more.length > 0; more = bytes.readNBytes(BLOCK_BYTES)) {
                String text = rest + new String(more, ISO_8859_1);
                int lastTagEnd = text.lastIndexOf('>');
                int end = lastTagEnd < 0 ? text.length() : lastTagEnd + 1;
                blocks.accept(text.substring(0, end));
                rest = text.substring(end);
            }
            blocks.accept(rest);
        }
    }
}
