package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.Arrays;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.LineReader;

/** Cuts free-form text into tokens, one at a time. Blanks and comments that start with {@code #} lie between them. */
abstract class Tokenizer {
    enum Kind {
        /** A bare name or numeral, which may be a keyword. */
        WORD,
        STRING,
        PUNCTUATION,
        COMMENT,
        END
    }

    static final int END_OF_INPUT = -1;

    final LineReader lines;
    Kind kind = Kind.END;
    String text = "";

    /** The next byte's place in the reader's buffer, and the end of its line. */
    int position;

    int limit;
    private byte[] spelling = new byte[64];
    private int length;
    private long tokenLine;

    Tokenizer(LineReader lines) {
        this.lines = lines;
    }

    /** Passes the token that starts with this byte, and calls {@link #keep} for each byte of its text. */
    abstract Kind scan(int first) throws IOException;

    /** Moves to the next token, and returns the text of the one before. */
    final String advance() throws IOException {
        String passed = text;
        do {
            int c = peek();
            for (; c == '#' || c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a; c = peek()) {
                position = c == '#' ? limit : position + 1;
            }
            length = 0;
            tokenLine = lines.number();
            kind = c == END_OF_INPUT ? Kind.END : scan(c);
        } while (kind == Kind.COMMENT);
        text = LineReader.decode(spelling, 0, length);
        return passed;
    }

    final boolean at(String punctuation) {
        return kind == Kind.PUNCTUATION && text.equals(punctuation);
    }

    final boolean atName() {
        return kind == Kind.WORD || kind == Kind.STRING;
    }

    final boolean accept(String punctuation) throws IOException {
        boolean found = at(punctuation);
        if (found) {
            advance();
        }
        return found;
    }

    final void require(String punctuation) throws IOException {
        if (!accept(punctuation)) {
            throw expected("'" + punctuation + "'");
        }
    }

    final InputException expected(String what) {
        return lines.error(
                kind == Kind.END
                        ? "the file is truncated: it ends before " + what
                        : "expected " + what + ", found " + quote(text));
    }

    final int peek() throws IOException {
        while (position == limit) {
            if (!lines.next()) {
                return END_OF_INPUT;
            }
            position = lines.start();
            limit = lines.endWithTerminator();
        }
        return ahead(0);
    }

    final int peekWithin(String construct) throws IOException {
        if (peek() == END_OF_INPUT) {
            throw lines.findings().error(tokenLine, "this " + construct + " is never closed");
        }
        return ahead(0);
    }

    /** Returns a byte of the current line, counting from the next. */
    final int ahead(int distance) {
        return position + distance < limit ? Byte.toUnsignedInt(lines.buffer()[position + distance]) : END_OF_INPUT;
    }

    final void keep() {
        if (length >= LineReader.MAX_LINE_BYTES) {
            throw lines.error("a string is longer than the limit of " + (LineReader.MAX_LINE_BYTES >> 20) + " MB");
        }
        spelling = length < spelling.length ? spelling : Arrays.copyOf(spelling, 2 * length);
        spelling[length++] = lines.buffer()[position++];
    }
}
