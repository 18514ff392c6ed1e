package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.selfstab.internal.io.LineReader;

/** A cursor over the blank-separated words of each line, for the formats that declare their size and number their nodes. */
final class WordScanner {
    private static final int MAX_EXACT_DIGITS = 18;

    private final LineReader lines;
    private final String commentMarks;
    private int start;
    private int position = Integer.MAX_VALUE;

    /** Whether the entry before had a value, or null at the first. */
    private @Nullable Boolean hadValue;

    /** What shows that the latest entry may be cut short, which a count of entries cannot. */
    private @Nullable String cut;

    WordScanner(LineReader lines, String commentMarks) {
        this.lines = lines;
        this.commentMarks = commentMarks;
    }

    /** Moves to the next line that is neither a comment nor blank. */
    boolean nextLine() throws IOException {
        while (nextLineOrBlank()) {
            if (lines.firstVisible() >= 0) {
                return true;
            }
            lines.findings().skippedLines++;
        }
        return false;
    }

    boolean nextLineOrBlank() throws IOException {
        while (lines.next()) {
            if (commentMarks.indexOf(lines.firstVisible()) < 0) {
                position = lines.firstVisible() < 0 ? lines.end() : lines.start();
                return true;
            }
            lines.findings().skippedLines++;
        }
        return false;
    }

    /** Moves to the next line, or throws that the file ends before what is described. */
    void requireLine(String awaited) throws IOException {
        if (!nextLine()) {
            throw lines.error("the file is truncated: it ends before " + awaited);
        }
    }

    /** The same for the next word, on whatever line. */
    void requireWord(String awaited) throws IOException {
        if (!hasNext()) {
            requireLine(awaited);
        }
    }

    boolean hasNext() {
        byte[] text = lines.buffer();
        while (position < lines.end() && isBlank(text[position])) {
            position++;
        }
        return position < lines.end();
    }

    /** Passes a word, or throws that the line should have been what {@code expected} describes. */
    void skip(String expected) {
        if (!hasNext()) {
            throw lines.expected(expected);
        }
        byte[] text = lines.buffer();
        start = position;
        while (position < lines.end() && !isBlank(text[position])) {
            position++;
        }
    }

    String word(String expected) {
        skip(expected);
        return lines.decode(start, position);
    }

    /** Reads a non-negative integer. One that is too long for a long is past every limit, and comes back as the greatest. */
    long count(String expected) {
        skip(expected);
        byte[] text = lines.buffer();
        long value = 0;
        for (int i = start; i < position; i++) {
            if (text[i] < '0' || text[i] > '9') {
                throw lines.expected(expected);
            }
            value = 10 * value + (text[i] - '0');
        }
        return position - start > MAX_EXACT_DIGITS ? Long.MAX_VALUE : value;
    }

    /** Reads the number of one of so many nodes, which start at {@code first}, and returns it counted from 0. */
    int node(int first, long nodes, String expected) {
        long number = count(expected);
        if (number < first || number - first >= nodes) {
            throw lines.error("node " + quote(lines.decode(start, position)) + " is outside the declared range, "
                    + first + " to " + (first + nodes - 1));
        }
        boolean mayLackDigits = position == lines.endWithTerminator() && number > 0 && 10 * number < first + nodes;
        cut = mayLackDigits
                ? "the last line has no line end, so its last number may be cut short; if the file is whole, end that line"
                : null;
        return (int) number - first;
    }

    /** Reads any value that follows an entry's nodes. Only the first entry trusts that the format has promised one. */
    @Nullable
    String value(boolean promised) {
        boolean unended = lines.end() == lines.endWithTerminator();
        boolean expected = hadValue == null ? promised && unended : hadValue && (promised || unended);
        hadValue = hasNext();
        cut = expected && !hadValue ? "the file is truncated: the last entry has no value" : cut;
        return hadValue ? word("") : null;
    }

    /** Refuses a file that goes on after its last entry, or may have been cut within it. */
    void requireEnd() throws IOException {
        if (nextLine()) {
            throw lines.error("more entries than the file declares");
        }
        if (cut != null) {
            throw lines.error(cut);
        }
    }

    /** Reads a number of any kind. */
    String number() {
        String word = word("a number");
        if (!word.matches("[+-]?((\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d+)?|Infinity|NaN)")) {
            throw lines.expected("a number");
        }
        return word;
    }

    /** Reads the rest of the line. */
    String rest() {
        start = position;
        position = lines.end();
        return lines.decode(start, position).strip();
    }

    /** Passes the next word if it ends in a colon. */
    void skipPrefix() {
        skip("a word");
        position = lines.buffer()[position - 1] == ':' ? position : start;
    }

    /** Passes the next character if it is this one. */
    boolean skipIf(char wanted) {
        boolean found = hasNext() && lines.buffer()[position] == wanted;
        position += found ? 1 : 0;
        return found;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t';
    }
}
