package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.internal.UserText;

/** Decides whether the first two columns plainly hold the ends, in a table where nothing names them. */
final class TableShape {
    private static final Pattern TIME =
            Pattern.compile("\\d{1,4}([-/.])\\d{1,2}\\1\\d{2,4}([T ].*)?|\\d{1,2}:\\d\\d(:[\\d.]+)?");
    private static final Pattern OPEN_BRACKET = Pattern.compile(".*[(\\[{][^)\\]}]*");
    private static final int ROWS_TO_COMPARE = 4000;

    /** Seconds since 1970 have had more digits than this for decades. */
    private static final int EPOCH_DIGITS = 8;

    private enum Kind {
        WHOLE_NUMBERS,
        VALUES,
        WORDS
    }

    private final TableLayout layout;
    private final List<SampleRow> data;
    private final int first;
    private final int second;
    private final int width;

    TableShape(TableLayout layout) {
        this.layout = layout;
        data = layout.data;
        first = layout.ends.source();
        second = layout.ends.target();
        width = data.stream().mapToInt(SampleRow::width).max().orElse(0);
    }

    /** Returns why the table is not plain, or null if it is. */
    @Nullable
    String flaw(TableRows rows) throws IOException {
        if (layout.column(first)
                .allMatch(label -> !UserText.isInteger(label)
                        && OPEN_BRACKET.matcher(label).matches())) {
            return "the rows are in brackets, which would become part of the labels";
        }
        if (layout.heading.header() != null) {
            for (String name : List.of(layout.name(first), layout.name(second))) {
                if (ColumnNames.isAttribute(name) || ColumnNames.isRowId(name)) {
                    return "the column " + quote(name) + " does not look like one of labels";
                }
            }
        }
        if (width <= second + 1) {
            return null;
        }
        Kind kind = kind(first);
        if (kind != kind(second) || kind == Kind.VALUES) {
            return "the first two columns are not labels of one kind";
        }
        if (kind == Kind.WORDS) {
            return IntStream.range(second + 1, width)
                            .anyMatch(column ->
                                    kind(column) == Kind.WORDS && !ColumnNames.isAttribute(layout.name(column)))
                    ? "more than two columns could hold labels"
                    : null;
        }
        if (isMatrix()) {
            return "the rows look like those of a matrix, or of a table with an edge in each column";
        }
        if (first > 0 || kind(2) != Kind.WHOLE_NUMBERS || ColumnNames.isAttribute(layout.name(2))) {
            return null;
        }
        if (data.size() > 2 && countsRows(data) && (!leadsOn(1) || leadsOn(2))) {
            return "the first column counts the rows";
        }
        List<SampleRow> more = rows.sample(layout.separator, ROWS_TO_COMPARE);
        return startsWithTimes(more.subList(layout.heading.rows(), more.size()))
                ? "columns 2 and 3 look more like the ends than columns 1 and 2, as after a column of times"
                : null;
    }

    private Kind kind(int column) {
        List<String> cells = layout.column(column)
                .filter(cell -> !cell.isEmpty() && !Numerals.isMissing(cell))
                .toList();
        if (2 * cells.stream().filter(Numerals::isWholeNumber).count() > cells.size()) {
            return Kind.WHOLE_NUMBERS;
        }
        long values = cells.stream()
                .filter(cell ->
                        isNumeric(cell) || TIME.matcher(cell).matches() || cell.matches("(?is)\\{.*|true|false"))
                .count();
        return 2 * values >= cells.size() ? Kind.VALUES : Kind.WORDS;
    }

    /** Tells whether a cell is a number, perhaps with a decimal comma. */
    static boolean isNumeric(String cell) {
        return Numerals.isNumber(cell) || Numerals.isNumber(cell.replace(',', '.'));
    }

    private boolean isMatrix() {
        int rows = data.size();
        int columns = width - first;
        boolean square = rows == columns || (rows < columns && rows + layout.heading.rows() == TableRows.SAMPLE_ROWS);
        boolean emptyDiagonal =
                square && IntStream.range(0, rows).allMatch(i -> MatrixTable.isNoEdge(cell(i, first + i)));
        boolean symmetric = square
                && IntStream.range(0, rows * rows)
                        .allMatch(i -> cell(i / rows, first + i % rows).equals(cell(i % rows, first + i / rows)));
        boolean bits = data.stream()
                .flatMap(row -> row.cells().stream().skip(columns > 3 ? second : first))
                .allMatch(MatrixTable::isBit);
        boolean namesLast =
                kind(width - 1) == Kind.WORDS && layout.column(width - 1).allMatch(layout::isInHeading);
        boolean transposed = rows <= 3
                && columns > rows + 1
                && layout.heading.header() == null
                && IntStream.range(first, width).allMatch(column -> kind(column) == Kind.WHOLE_NUMBERS);
        return rows > 1 && (emptyDiagonal || symmetric || bits || namesLast || transposed);
    }

    static boolean countsRows(List<SampleRow> rows) {
        int start = rows.get(0).cell(0).equals("0") ? 0 : 1;
        return IntStream.range(0, rows.size()).allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(start + i)));
    }

    /** A weighted path also counts up, but unlike the ends of numbered rows, its weights do not lead on to the next row. */
    private boolean leadsOn(int column) {
        return IntStream.range(1, data.size()).allMatch(i -> cell(i - 1, column).equals(cell(i, column - 1)));
    }

    private String cell(int row, int column) {
        return data.get(row).cell(column);
    }

    /** The ends of edges draw on the same labels. Sorted edges start with few labels too, but those are ends, and no pair repeats. */
    private static boolean startsWithTimes(List<SampleRow> rows) {
        Set<String> one = distinct(rows, row -> row.cell(0));
        Set<String> two = distinct(rows, row -> row.cell(1));
        Set<String> three = distinct(rows, row -> row.cell(2));
        if (rows.stream()
                .allMatch(row -> row.cell(0).length() > EPOCH_DIGITS
                        && Math.max(row.cell(1).length(), row.cell(2).length()) < EPOCH_DIGITS)) {
            return true;
        }
        boolean laterPairFits = shared(two, three) > 1
                && 3 * three.size() >= two.size()
                && overlap(two, three) > Math.max(0.05, 4 * overlap(one, two));
        boolean pairsRepeat =
                10 * distinct(rows, row -> row.cell(0) + " " + row.cell(1)).size() < 9 * rows.size();
        return laterPairFits && (pairsRepeat || (one.size() > 1 && 2 * shared(one, two) < one.size()));
    }

    private static Set<String> distinct(List<SampleRow> rows, Function<SampleRow, String> value) {
        return rows.stream().map(value).collect(Collectors.toSet());
    }

    private static long shared(Set<String> one, Set<String> other) {
        return one.stream().filter(other::contains).count();
    }

    private static double overlap(Set<String> one, Set<String> other) {
        return (double) shared(one, other) / (one.size() + other.size() - shared(one, other));
    }
}
