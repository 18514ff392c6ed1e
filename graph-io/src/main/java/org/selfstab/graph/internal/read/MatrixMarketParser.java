package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;
import org.selfstab.internal.limits.MemoryBudget;

/** Matrix Market. A square matrix is an adjacency matrix on nodes 1 to n; any other joins its rows to its columns. */
final class MatrixMarketParser {
    private static final String ENTRY = "an entry 'ROW COLUMN [VALUE]'";
    private static final Pattern COMMENTED_SIZE = Pattern.compile("%+\\s*(\\d{1,18})\\s+\\1\\s+(\\d{1,18})");

    /** A short string and its place in the dictionary. */
    private static final int BYTES_PER_TEXT_LABEL = 100;

    private final LineReader lines;
    private final WordScanner words;
    private final Findings findings;
    private final EdgeCollector edges;

    /** The words of the first line, or none if the file has lost it. */
    private List<String> banner = List.of();

    private long rows;
    private long columns;
    private long entries;
    private boolean directed;

    /** The codes of the rows and of the columns. */
    private IntUnaryOperator left = row -> row;

    private IntUnaryOperator right = column -> column;

    MatrixMarketParser(LineReader lines, EdgeCollector edges) {
        this.lines = lines;
        this.words = new WordScanner(lines, "%#");
        this.findings = lines.findings();
        this.edges = edges;
    }

    CsrGraph read() throws IOException {
        readSize(readComments());
        directed = banner.contains("general") && rows == columns;
        if (rows == columns) {
            edges.declare(1, rows, entries, lines.number());
        } else {
            declareSides();
        }
        if (banner.contains("array")) {
            readDense();
        } else {
            readCoordinates();
        }
        words.requireEnd();
        return edges.build();
    }

    /** Reads the banner and the comments below it, and returns the last. */
    private String readComments() throws IOException {
        String comment = "";
        for (WordScanner all = new WordScanner(lines, ""); all.nextLine(); findings.skippedLines++) {
            if (lines.firstVisible() != '%' && lines.firstVisible() != '#') {
                lines.unread();
                break;
            }
            if (comment.isEmpty() && lines.text().matches("(?i)%+ ?matrixmarket.*")) {
                banner = List.of(lines.text().toLowerCase(Locale.ROOT).split("\\s+", -1));
            }
            comment = lines.text();
        }
        return comment;
    }

    /** Some of Network Repository's files have their size line as the last comment. */
    private void readSize(String lastComment) throws IOException {
        boolean dense = banner.contains("array");
        String sizeLine = dense ? "the size line 'ROWS COLUMNS'" : "the size line 'ROWS COLUMNS ENTRIES'";
        words.requireLine(sizeLine);
        Matcher size = COMMENTED_SIZE.matcher(lastComment);
        String form = banner.contains("symmetric") ? "(\\d+)\\s+\\1\\s+\\d+" : "\\d+\\s+\\d+\\s+\\d+";
        if (!dense && size.matches() && !lines.text().matches(form)) {
            findings.note("there is no size line, so the comment " + quote(lastComment) + " was taken for it");
            rows = columns = Long.parseLong(size.group(1));
            entries = Long.parseLong(size.group(2));
            lines.unread();
            return;
        }
        rows = words.count(sizeLine);
        columns = words.count(sizeLine);
        entries = dense ? 0 : words.count(sizeLine);
        if (words.hasNext()) {
            throw lines.expected(sizeLine);
        }
    }

    private void declareSides() {
        GraphLimits.checkSize(findings.name, Math.max(rows, columns), entries);
        if (!banner.isEmpty() && !banner.contains("general")) {
            throw lines.error("a symmetric matrix must be square, not " + rows + " by " + columns
                    + "; is the size line missing?");
        }
        GraphLimits.checkGraph(findings.name, rows + columns, entries / 2);
        MemoryBudget.requireHeap(findings.name, (rows + columns) * BYTES_PER_TEXT_LABEL);
        findings.note("the matrix is " + rows + " by " + columns + ", not square, so it was read as a bipartite graph:"
                + " row i is node Li, and column j is node Rj");
        left = addSide("L", (int) rows);
        right = addSide("R", (int) columns);
    }

    private IntUnaryOperator addSide(String prefix, int count) {
        int[] codes = new int[count];
        Arrays.setAll(codes, index -> edges.code(prefix + (index + 1)));
        Arrays.stream(codes).forEach(edges::addNode);
        return index -> codes[index];
    }

    private void readCoordinates() throws IOException {
        boolean valued = !banner.isEmpty() && !banner.contains("pattern");
        boolean weighted = valued && !banner.contains("complex");
        for (long read = 0; read < entries; read++) {
            if (!words.nextLine()) {
                throw lines.error("the file is truncated: it ends after " + read + " of its " + entries + " entries");
            }
            int row = words.node(1, rows, ENTRY);
            int column = words.node(1, columns, ENTRY);
            String value = words.value(valued);
            add(row, column, weighted ? value : null);
        }
    }

    /** Values come column by column; a symmetric matrix gives only its lower triangle. */
    private void readDense() throws IOException {
        int diagonalGap = banner.contains("skew-symmetric") ? 1 : 0;
        for (int column = 0; column < columns; column++) {
            for (int row = banner.contains("general") ? 0 : column + diagonalGap; row < rows; row++) {
                words.requireLine("its last value");
                String real = words.number();
                String imaginary = banner.contains("complex") ? words.number() : null;
                if (!Numerals.isZero(real) || (imaginary != null && !Numerals.isZero(imaginary))) {
                    add(row, column, imaginary == null ? real : null);
                }
                if (words.hasNext()) {
                    throw lines.expected("one value a line");
                }
            }
        }
    }

    private void add(int row, int column, @Nullable String weight) {
        edges.addEdge(left.applyAsInt(row), right.applyAsInt(column), directed, weight, lines.number());
    }
}
