package org.selfstab.graph.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.internal.io.LineReader;

/** Walks the lines of a table that are neither blank nor comments, and samples the first of them. */
final class TableRows {
    static final int SAMPLE_ROWS = 100;

    /** In order of preference, where they do equally well. */
    static final String SEPARATORS = "\t;|, ";

    private final LineReader lines;
    private final String commentMarks;

    /** The separator that the user has named, or else the line {@code sep=} that Excel reads. */
    @Nullable
    Character separator;

    /** The comments above the first row. */
    String firstComment = "";

    String lastComment = "";

    /** Sees each comment that could be a row whose label starts like {@code #java}, and tells whether it is a row. */
    Predicate<String> isTaggedRow = line -> false;

    TableRows(LineReader lines, ReadSettings settings) throws IOException {
        this.lines = lines;
        this.commentMarks = Objects.requireNonNullElse(settings.commentMarks, "#%");
        this.separator = settings.separator;
        lines.lookAhead();
        while (lines.next() && (isBlankOrComment() || declaresSeparator())) {
            if (lines.firstVisible() >= 0 && isBlankOrComment()) {
                lastComment = lines.text();
                firstComment = firstComment.isEmpty() ? lastComment : firstComment;
            }
        }
        lines.rewind();
    }

    List<SampleRow> sample(char candidate) throws IOException {
        return sample(candidate, SAMPLE_ROWS);
    }

    /** Returns the next rows as one separator would cut them, and stays where it is. */
    List<SampleRow> sample(char candidate, int most) throws IOException {
        List<SampleRow> rows = new ArrayList<>();
        Fields trial = new Fields(lines, candidate);
        long skipped = lines.findings().skippedLines;
        lines.lookAhead();
        try {
            while (rows.size() < most && next(trial)) {
                rows.add(trial.copy());
            }
            return rows;
        } catch (InputException e) {
            // The candidate may just be the wrong one. If it is right, reading the data meets this error again.
            return rows;
        } finally {
            lines.rewind();
            lines.findings().skippedLines = skipped;
        }
    }

    /** Returns the separator that cuts the most rows, and that most often sets a number apart. */
    char likeliestSeparator() throws IOException {
        if (separator != null) {
            return separator;
        }
        char best = Fields.BLANKS;
        long bestScore = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            long score = 0;
            for (SampleRow row : sample(SEPARATORS.charAt(i))) {
                score += row.width() < 2 ? 0 : row.isNumber(0) || row.isNumber(1) ? 2 : 1;
            }
            best = score > bestScore ? SEPARATORS.charAt(i) : best;
            bestScore = Math.max(score, bestScore);
        }
        return best;
    }

    /** Cuts the next row into the fields. */
    boolean next(Fields fields) throws IOException {
        for (; lines.next(); lines.findings().skippedLines++) {
            if (isBlankOrComment() ? startsWithTag() && isTaggedRow.test(lines.text()) : !declaresSeparator()) {
                fields.split();
                if (fields.count() > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    void skip(int rows, Fields fields) throws IOException {
        for (int skipped = 0; skipped < rows && next(fields); skipped++) {
            lines.findings().skippedLines++;
        }
    }

    private boolean declaresSeparator() {
        int first = lines.firstVisible();
        if ((first != 's' && first != '"')
                || lines.end() - lines.start() > 8
                || !lines.text().matches("\"?sep=.?\"?")) {
            return false;
        }
        String named = lines.text().replace("\"", "").substring("sep=".length()) + '\t';
        separator = Objects.requireNonNullElse(separator, named.charAt(0));
        return true;
    }

    private boolean isBlankOrComment() {
        int first = lines.firstVisible();
        if (commentMarks.indexOf(first) >= 0) {
            return !Numerals.CELL_ERROR.matcher(lines.text()).lookingAt();
        }
        return first < 0
                || (first == '/' && !commentMarks.isEmpty() && lines.text().matches("//(\\s.*)?"))
                || (first == '`' && lines.text().startsWith("```"));
    }

    private boolean startsWithTag() {
        String line = lines.text();
        return line.length() > 1 && "#%".indexOf(line.charAt(0)) >= 0 && Character.isLetterOrDigit(line.charAt(1));
    }
}
