package org.selfstab.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.selfstab.internal.UserText.quote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;

/**
 * Walks the lines of UTF-8 text without copying them: the current line is {@code buffer()[start() .. end())}. A line
 * ends in LF, CRLF or CR, and may start with a byte-order mark, as in files that were joined.
 */
public final class LineReader {
    /** The longest line of a line-based format, and the longest name or string in DOT. */
    public static final int MAX_LINE_BYTES = 64 << 20;

    /** The buffer is this much longer than its content, so that a parser may load a whole word at any byte. */
    private static final int SLACK = Long.BYTES;

    private static final int PEEK_BYTES = 256;
    private static final int STEADY_CAPACITY = 2 << 20;
    private static final int MAX_LOOKAHEAD_BYTES = 1 << 20;
    private static final byte[] BYTE_ORDER_MARK = "\ufeff".getBytes(UTF_8);

    /** Stands for bytes that are no text. Unicode reserves it for such use. */
    private static final String UNDECODABLE = "\uffff";

    private final InputStream in;
    private final Findings findings;
    private byte[] buffer = new byte[(1 << 12) + SLACK];
    private int start;
    private int end;
    private int position;
    private int limit;
    private boolean exhausted;
    private long number;
    private int mark = -1;
    private long markNumber;

    /** Whether a byte-order mark or the user has named the encoding, which then overrules any that the text declares. */
    public final boolean hasKnownEncoding;

    LineReader(InputStream in, Findings findings, boolean hasKnownEncoding) {
        this.hasKnownEncoding = hasKnownEncoding;
        this.in = in;
        this.findings = findings;
    }

    /** Moves to the next line, or returns false at the end of the input or of a {@link #lookAhead()}. */
    public boolean next() throws IOException {
        if (mark >= 0 && position - mark > MAX_LOOKAHEAD_BYTES) {
            return false;
        }
        start = position;
        if (!extend()) {
            return false;
        }
        int afterMark = start + BYTE_ORDER_MARK.length;
        if (afterMark <= end
                && buffer[start] < 0
                && Arrays.equals(buffer, start, afterMark, BYTE_ORDER_MARK, 0, BYTE_ORDER_MARK.length)) {
            start = afterMark;
        }
        return true;
    }

    /** Joins the next line, and the line end before it, to the current one. */
    public boolean extend() throws IOException {
        int scanned = 0;
        while (true) {
            int i = position + scanned;
            while (i < limit && buffer[i] != '\n' && buffer[i] != '\r') {
                i++;
            }
            if (i - start > MAX_LINE_BYTES) {
                throw findings.error(number + 1, "longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MB");
            }
            // One byte more is needed to tell CR from CRLF.
            if (i + 1 < limit || exhausted) {
                return endLineAt(i);
            }
            scanned = i - position;
            fill();
        }
    }

    private boolean endLineAt(int lineEnd) {
        if (position == limit) {
            return false;
        }
        end = lineEnd;
        boolean crlf = lineEnd + 1 < limit && buffer[lineEnd] == '\r' && buffer[lineEnd + 1] == '\n';
        position = Math.min(limit, lineEnd + (crlf ? 2 : 1));
        number++;
        return true;
    }

    private void fill() throws IOException {
        int keep = mark >= 0 ? mark : start;
        int kept = limit - keep;
        int capacity = buffer.length - SLACK;
        byte[] next = buffer;
        if (limit == capacity && (capacity < STEADY_CAPACITY || kept > capacity / 2)) {
            next = new byte[Math.min(2 * capacity, MAX_LINE_BYTES + STEADY_CAPACITY) + SLACK];
        }
        System.arraycopy(buffer, keep, next, 0, kept);
        buffer = next;
        start -= keep;
        position -= keep;
        mark = Math.min(mark, 0);
        int room = buffer.length - SLACK - kept;
        int count = in.readNBytes(buffer, kept, room);
        limit = kept + count;
        exhausted = count < room;
    }

    /** Returns the start of the unread text, however long its first line is, after any byte-order mark and blanks. */
    public String peek() throws IOException {
        if (limit - position < PEEK_BYTES && !exhausted) {
            start = position;
            fill();
        }
        return new String(buffer, position, Math.min(PEEK_BYTES, limit - position), UTF_8)
                .replace("\ufeff", "")
                .stripLeading();
    }

    /** Hands the text that {@link #peek()} starts to a parser that needs no lines. */
    public InputStream rest() throws IOException {
        peek();
        int from = position;
        while (from < limit && (buffer[from] < 0 || Character.isWhitespace(buffer[from]))) {
            from++;
        }
        return new SequenceInputStream(new ByteArrayInputStream(buffer, from, limit - from), new BulkInputStream() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return in.read(into, offset, length);
            }
        });
    }

    /** Starts reading lines on trial, about a megabyte at most, until {@link #rewind()}. */
    public void lookAhead() {
        mark = position;
        markNumber = number;
    }

    public void rewind() {
        position = mark;
        number = markNumber;
        mark = -1;
    }

    /** Makes {@link #next()} return the current line again. */
    public void unread() {
        position = start;
        number--;
    }

    public boolean isAtEnd() {
        return exhausted && position == limit;
    }

    /** Returns where the lines that have not been read begin in the buffer. */
    public int unreadStart() {
        return position;
    }

    /** Returns where the last whole line in the buffer ends, with its line end. */
    public int unreadEnd() {
        int i = limit > position && buffer[limit - 1] == '\r' ? limit - 1 : limit;
        while (i > position && buffer[i - 1] != '\n' && buffer[i - 1] != '\r') {
            i--;
        }
        return i;
    }

    /** Passes over whole lines that the caller has parsed straight from the buffer. */
    public void skipTo(int bufferPosition, int lines) {
        position = bufferPosition;
        number += lines;
    }

    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Returns where the current line ends, with its line end. */
    public int endWithTerminator() {
        return position;
    }

    /** Returns the number of the current line, counting from 1. */
    public long number() {
        return number;
    }

    public Findings findings() {
        return findings;
    }

    /** Returns the line's first byte that is not a space, a tab or DOS's end-of-file mark, or -1. */
    public int firstVisible() {
        for (int i = start; i < end; i++) {
            if (buffer[i] != ' ' && buffer[i] != '\t' && buffer[i] != 0x1a) {
                return Byte.toUnsignedInt(buffer[i]);
            }
        }
        return -1;
    }

    /** Returns the line without outer spaces, for matching and for messages. */
    public String text() {
        return new String(buffer, start, end - start, UTF_8).strip();
    }

    /** Decodes any bytes, and marks those that are not UTF-8. They do harm only in a label. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        try {
            return text.indexOf('\ufffd') < 0
                    ? text
                    : decoder(UTF_8)
                            .decode(ByteBuffer.wrap(bytes, from, to - from))
                            .toString();
        } catch (CharacterCodingException e) {
            throw new AssertionError("the decoder replaces", e);
        }
    }

    /** The same for a part of the buffer. */
    public String decode(int from, int to) {
        return decode(buffer, from, to);
    }

    /** Returns a decoder that marks the bytes which are no text. */
    public static CharsetDecoder decoder(Charset charset) {
        return charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(UNDECODABLE);
    }

    /** Returns why a decoded text is not what its writer meant, or null if it is. */
    public static @Nullable String encodingProblem(String text) {
        return text.contains(UNDECODABLE)
                ? quote(text.replace(UNDECODABLE, "?"))
                        + " holds bytes that are not UTF-8; name the file's encoding, as in --encoding windows-1252, or save it as UTF-8"
                : null;
    }

    /** Returns an error about the current line. */
    public InputException error(String cause) {
        return findings.error(number, cause);
    }

    /** Returns an error that says what the current line should have been, and shows what it is. */
    public InputException expected(String what) {
        return error("expected " + what + ", found " + quote(text()));
    }
}
