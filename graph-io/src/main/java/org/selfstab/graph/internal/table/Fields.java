package org.selfstab.graph.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.selfstab.internal.io.LineReader;

/** The current row of a table, cut into fields in place. Outer spaces and quotes are not part of a field. */
final class Fields {
    /** The separator that stands for any run of spaces and tabs. */
    static final char BLANKS = ' ';

    /** What {@link #natural} returns for any other field. */
    static final long NOT_NATURAL = -1;

    private static final int MAX_QUOTED_LINES = 1000;
    private static final int MAX_LONG_DIGITS = 19;
    private static final int UNCLOSED = -1;

    private final LineReader lines;
    private final char separator;
    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private boolean[] quoted = new boolean[8];
    private int count;
    private long line;

    Fields(LineReader lines, char separator) {
        this.lines = lines;
        this.separator = separator;
    }

    /** Cuts up the reader's current line, and takes in the following lines while a quoted field is open. */
    void split() throws IOException {
        line = lines.number();
        while (!trySplit()) {
            int closingFrom;
            do {
                closingFrom = lines.end() - lines.start();
                if (lines.number() - line >= MAX_QUOTED_LINES || !lines.extend()) {
                    throw lines.findings().error(line, "a quote is opened here and not closed");
                }
            } while (find('"', lines.start() + closingFrom) == lines.end());
        }
        while (count > 0 && isEmpty(count - 1)) {
            count--;
        }
    }

    private boolean trySplit() {
        count = 0;
        for (int i = skipPadding(lines.start()); i < lines.end(); i = skipPadding(i + 1)) {
            if (lines.buffer()[i] == '"') {
                int close = closingQuote(i);
                if (close == UNCLOSED && separator != BLANKS) {
                    return false;
                }
                if (close != UNCLOSED && endsField(close + 1)) {
                    add(i + 1, close, true);
                    i = separator == BLANKS ? close : skipPadding(close + 1);
                    continue;
                }
                if (lines.number() > line) {
                    throw lines.findings().error(line, "a quote is opened here and not closed at the end of a field");
                }
            }
            i = addBare(i);
        }
        return true;
    }

    private int addBare(int from) {
        byte[] text = lines.buffer();
        int end = from;
        if (count > 1 && text[from] == '{' && lines.text().endsWith("}")) {
            // NetworkX ends a row with a dictionary of attributes.
            end = lines.end();
        } else if (separator != BLANKS) {
            end = find(separator, from);
        } else {
            // NetworkX writes a lattice's nodes as (0, 1).
            if (text[from] == '(' && count < 2) {
                end = find(')', from);
                end = end < lines.end() && find('(', from + 1) > end ? end : from;
            }
            while (end < lines.end() && !isPadding(text[end])) {
                end++;
            }
            if (count > 0 && end == from + 1 && text[from] == '#') {
                return lines.end();
            }
        }
        int trimmed = end;
        while (trimmed > from && isPadding(text[trimmed - 1])) {
            trimmed--;
        }
        add(from, trimmed, false);
        return end;
    }

    private int closingQuote(int opening) {
        int i = find('"', opening + 1);
        while (i + 1 < lines.end() && lines.buffer()[i + 1] == '"') {
            i = find('"', i + 2);
        }
        return i < lines.end() ? i : UNCLOSED;
    }

    private boolean endsField(int position) {
        int next = skipPadding(position);
        return next == lines.end() || (separator == BLANKS ? next > position : lines.buffer()[next] == separator);
    }

    private int find(char wanted, int from) {
        byte[] text = lines.buffer();
        int end = lines.end();
        int i = from;
        while (i < end && text[i] != wanted) {
            i++;
        }
        return i;
    }

    private int skipPadding(int from) {
        int i = from;
        while (i < lines.end() && isPadding(lines.buffer()[i])) {
            i++;
        }
        return i;
    }

    private boolean isPadding(byte b) {
        return b == ' ' || (b == '\t' && separator != '\t');
    }

    private void add(int start, int end, boolean inQuotes) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            quoted = Arrays.copyOf(quoted, 2 * count);
        }
        starts[count] = start;
        ends[count] = end;
        quoted[count++] = inQuotes;
    }

    /** Returns a separator's name for a message. */
    static String describe(char separator) {
        return separator == BLANKS ? "spaces" : separator == '\t' ? "tabs" : "'" + separator + "'";
    }

    boolean startsWithAnyOf(String letters) {
        return letters.indexOf(lines.buffer()[starts[0]]) >= 0;
    }

    boolean endsInDictionary() {
        return count > 2 && lines.buffer()[starts[count - 1]] == '{';
    }

    /** Returns the number of fields, up to the last that is not empty. */
    int count() {
        return count;
    }

    /** Returns the number of the row's first line. */
    long line() {
        return line;
    }

    boolean isEmpty(int field) {
        return field >= count || starts[field] == ends[field];
    }

    boolean isQuoted(int field) {
        return field < count && quoted[field];
    }

    String text(int field) {
        if (isEmpty(field)) {
            return "";
        }
        String text = lines.decode(starts[field], ends[field]);
        return quoted[field] ? text.replace("\"\"", "\"") : text;
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>(count);
        for (int field = 0; field < count; field++) {
            texts.add(text(field));
        }
        return texts;
    }

    SampleRow copy() {
        return new SampleRow(line, texts(), isQuoted(0));
    }

    /** Returns a field's value if it is a non-negative long with no sign or leading zero, and makes no String. */
    long natural(int field) {
        if (isEmpty(field)) {
            return NOT_NATURAL;
        }
        byte[] text = lines.buffer();
        int length = ends[field] - starts[field];
        if (length > MAX_LONG_DIGITS || (length > 1 && text[starts[field]] == '0')) {
            return NOT_NATURAL;
        }
        long value = 0;
        for (int i = starts[field]; i < ends[field]; i++) {
            if (text[i] < '0' || text[i] > '9') {
                return NOT_NATURAL;
            }
            value = 10 * value + (text[i] - '0');
        }
        return Math.max(value, NOT_NATURAL);
    }
}
