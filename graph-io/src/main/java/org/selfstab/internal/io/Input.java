package org.selfstab.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.internal.limits.MemoryBudget;

/** A file's content with its compression and its text encoding taken off. */
public final class Input {
    /** Something that reads an input. */
    public interface Parser<T> {
        T parse(Input input) throws IOException;
    }

    private static final int HEAD_BYTES = 512;
    private static final int TAR_MAGIC_OFFSET = 257;

    /** Browsers sometimes compress a download that is compressed already. */
    private static final int MAX_COMPRESSION_LAYERS = 3;

    private static final long DAMAGE_SEARCH_BYTES = 16L << 20;

    private final Findings findings;
    private InputStream stream;
    private String head = "";
    private boolean compressed;
    private long rawBytes;
    private final @Nullable Input archive;

    private Input(InputStream raw, Findings findings, @Nullable Input archive) {
        this.archive = archive;
        this.findings = findings;
        // Hides close(), which is the caller's, and available(), which fails on a named pipe.
        this.stream = new BulkInputStream() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = raw.read(into, offset, length);
                rawBytes += Math.max(0, count);
                return count;
            }
        };
    }

    /** Runs a parser on a stream, which stays open. Every failure becomes an {@link InputException}. */
    public static <T> T parse(InputStream raw, Findings findings, Parser<T> parser) {
        return parse(new Input(raw, findings, null), parser);
    }

    public static <T> T parse(Path file, Parser<T> parser) {
        return FileAccess.read(file, raw -> parse(raw, new Findings(file.toString()), parser));
    }

    <T> T parseMember(InputStream content, Findings own, Parser<T> parser) {
        return parse(new Input(content, own, this), parser);
    }

    private static <T> T parse(Input input, Parser<T> parser) {
        Findings findings = input.findings;
        try {
            try {
                input.unpack();
                return parser.parse(input);
            } catch (InputException e) {
                input.searchForDamage();
                throw e;
            } finally {
                input.stream.close();
            }
        } catch (IOException e) {
            throw new InputException(findings.name + ": " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw MemoryBudget.exhausted(findings.name, e);
        }
    }

    public boolean startsWith(String magic) {
        return head.startsWith(magic);
    }

    /** Returns how much has been read of the file itself, under every archive and compression. */
    long fileBytes() {
        return archive == null ? rawBytes : archive.fileBytes();
    }

    public Findings findings() {
        return findings;
    }

    public boolean isArchive() {
        return head.startsWith("PK\3\4") || (head.startsWith("ustar", TAR_MAGIC_OFFSET) && head.contains("\0"));
    }

    public InputStream bytes() {
        return stream;
    }

    /** Returns the content as lines, and refuses it if it is not text. It is UTF-8, or what its byte-order mark says. */
    public LineReader lines() throws IOException {
        return lines(null);
    }

    /** The same, with the encoding of text that has no byte-order mark. */
    public LineReader lines(@Nullable Charset encoding) throws IOException {
        if (isArchive()) {
            throw findings.error("this is a " + (head.startsWith("PK") ? "zip archive or a spreadsheet" : "tar archive")
                    + "; extract the file from it, or save the sheet as CSV");
        }
        Charset charset = markedCharset(encoding);
        if (charset != null && !charset.equals(UTF_8)) {
            findings.note("encoded as " + charset);
            advanceTo(ReaderInputStream.builder()
                    .setReader(new InputStreamReader(stream, LineReader.decoder(charset)))
                    .setCharset(UTF_8)
                    .get());
        }
        if (head.contains("\0")) {
            throw findings.error(
                    "this is binary data (it holds a NUL byte), not a graph in a known format; if it is UTF-16 text, give --encoding UTF-16LE");
        }
        return new LineReader(stream, findings, charset != null);
    }

    private @Nullable Charset markedCharset(@Nullable Charset otherwise) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return UTF_16;
        }
        return head.startsWith("\u00ef\u00bb\u00bf") ? UTF_8 : otherwise;
    }

    private void unpack() throws IOException {
        advanceTo(stream);
        int layers = 0;
        for (Compression kind = Compression.byMagic(head); kind != null; kind = Compression.byMagic(head)) {
            if (++layers > MAX_COMPRESSION_LAYERS) {
                throw findings.error("it is compressed more than " + MAX_COMPRESSION_LAYERS + " times over");
            }
            findings.note("compressed with " + kind);
            compressed = true;
            Compression layer = kind;
            InputStream packed = stream;
            advanceTo(new Decompressor(kind.toString(), () -> layer.open(packed), this::fileBytes));
        }
        if (head.isEmpty()) {
            throw findings.error("the file is empty");
        }
    }

    private void advanceTo(InputStream next) throws IOException {
        PushbackInputStream peekable = new PushbackInputStream(next, HEAD_BYTES);
        stream = peekable;
        byte[] first = peekable.readNBytes(HEAD_BYTES);
        peekable.unread(first);
        head = new String(first, ISO_8859_1);
    }

    /** Damaged compressed data often shows first as a nonsense line, and only later as a wrong checksum. */
    private void searchForDamage() throws IOException {
        if (compressed) {
            byte[] scrap = new byte[1 << 16];
            long searched = 0;
            while (searched < DAMAGE_SEARCH_BYTES && stream.readNBytes(scrap, 0, scrap.length) > 0) {
                searched += scrap.length;
            }
        }
    }
}
