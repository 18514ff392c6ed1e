package org.selfstab.graph.internal.table;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.io.Findings;
import org.selfstab.graph.internal.io.ReadSettings;
import org.selfstab.graph.internal.table.ColumnNames.Pair;

/**
 * What stands above a table's data, and which two columns hold the labels.
 *
 * @param header the row that names the columns
 * @param data the sampled rows below the header and any titles
 * @param width the most fields that the header allows a row
 */
record Heading(@Nullable Row header, List<Row> data, Pair columns, int width) {
    private static final int MAX_HEADING_ROWS = 20;
    private static final Set<String> ARROWS = Set.of("--", "->", "-", "<->", "-->", "=>", "\u2192");

    static Heading detect(List<Row> rows, ReadSettings settings, Findings findings) {
        int headingRows = headingRows(rows, settings);
        List<Row> data = rows.subList(headingRows, rows.size());
        Row last = headingRows == 0 ? null : rows.get(headingRows - 1);
        Row header = last != null && (last.width() > 1 || settings.header != null) ? last : null;
        int titles = header == null ? headingRows : headingRows - 1;
        if (titles > 0) {
            findings.warn(
                    rows.get(0).line(),
                    Findings.quote(String.join(" ", rows.get(0).cells()))
                            + (titles > 1 ? " and the next " + (titles - 1) + " rows were" : " was")
                            + " skipped as a title; --skip-lines confirms that, and --no-header reads every row as an edge");
        }
        // R leaves the column of row names out of the header.
        boolean rowNames = header != null
                && header.startsQuoted()
                && !data.isEmpty()
                && data.stream().allMatch(row -> row.startsQuoted() && row.width() == header.width() + 1);
        Pair columns = columns(header, data, rowNames, settings, findings);
        int narrowest = data.stream().mapToInt(Row::width).min().orElse(0);
        return new Heading(
                header, data, columns, header == null ? Integer.MAX_VALUE : Math.max(header.width(), narrowest));
    }

    private static int headingRows(List<Row> rows, ReadSettings settings) {
        if (rows.isEmpty() || Boolean.FALSE.equals(settings.header)) {
            return 0;
        }
        List<String> wanted = settings.columns;
        boolean byName = wanted != null && ColumnNames.chosen(wanted, null) == null;
        for (int i = 0; i < Math.min(rows.size(), MAX_HEADING_ROWS); i++) {
            Row row = rows.get(i);
            if ((wanted != null && byName)
                    ? ColumnNames.chosen(wanted, row) != null
                    : ColumnNames.unmistakable(row) != null && (i == 0 || !recurs(rows, i))) {
                return i + 1;
            }
            if (settings.header != null || (!byName && row.isNumber(0) && row.isNumber(1))) {
                break;
            }
        }
        if (settings.header != null) {
            return 1;
        }
        int titles = 0;
        while (titles < Math.min(rows.size() - 1, MAX_HEADING_ROWS) && isTitle(rows.get(titles))) {
            titles++;
        }
        if (titles > 0 && rows.get(titles).width() < 2) {
            return 0;
        }
        List<Row> rest = rows.subList(titles, rows.size());
        Pair columns = wanted == null ? null : ColumnNames.chosen(wanted, null);
        return titles
                + (isFromDataFrame(rest) ? 1 : rowsAboveNumbers(rest, columns == null ? Pair.FIRST_TWO : columns));
    }

    private static boolean isTitle(Row row) {
        return row.width() == 1 && !Character.isDigit(row.cell(0).charAt(0));
    }

    /** pandas and R leave the index column unnamed, and pandas calls unnamed columns 0 and 1. */
    private static boolean isFromDataFrame(List<Row> rows) {
        Row first = rows.get(0);
        if (first.width() > 2 && (first.cell(0).isEmpty() || first.cell(0).startsWith("Unnamed: "))) {
            return true;
        }
        List<Row> below = rows.subList(1, rows.size());
        boolean numbered =
                IntStream.range(0, first.width()).allMatch(i -> first.cell(i).equals(Integer.toString(i)));
        boolean numberedColumns = numbered && below.stream().noneMatch(row -> row.isNumber(0) || row.isNumber(1));
        boolean rowNames = first.startsQuoted()
                && !first.isNumber(0)
                && below.stream()
                        .allMatch(row -> row.width() == first.width() + 1 && row.startsQuoted() && row.isNumber(0));
        return !below.isEmpty() && (numberedColumns || rowNames);
    }

    /** Words above a column of numbers are a heading, unless they turn up again as labels. */
    private static int rowsAboveNumbers(List<Row> rows, Pair columns) {
        int words = 0;
        while (words < rows.size()
                && !(rows.get(words).isNumber(columns.source())
                        && rows.get(words).isNumber(columns.target()))) {
            words++;
        }
        int candidates = words < rows.size() && words <= MAX_HEADING_ROWS ? words : 1;
        if (candidates == 0 || candidates == rows.size()) {
            return 0;
        }
        Row last = rows.get(candidates - 1);
        List<Row> below = rows.subList(candidates, rows.size());
        boolean headsNumbers = IntStream.range(0, last.width())
                .anyMatch(column -> !last.isNumber(column)
                        && !last.cell(column).isEmpty()
                        && below.stream().filter(row -> row.isNumber(column)).count() > below.size() * 9L / 10);
        boolean holdsLabel = last.isNumber(columns.source()) || last.isNumber(columns.target());
        boolean anyRecurs = IntStream.range(0, candidates).anyMatch(i -> recurs(rows, i));
        return headsNumbers && !holdsLabel && !anyRecurs ? candidates : 0;
    }

    /** Tells whether one of a row's first two words is also a label in another row. */
    private static boolean recurs(List<Row> rows, int index) {
        Row row = rows.get(index);
        List<String> words = row.cells().stream()
                .limit(2)
                .filter(cell -> !cell.isEmpty() && !Numerals.isNumber(cell))
                .toList();
        return rows.stream()
                .anyMatch(other -> !other.cells().equals(row.cells())
                        && (words.contains(other.cell(0)) || words.contains(other.cell(1))));
    }

    private static Pair columns(
            @Nullable Row header, List<Row> data, boolean rowNames, ReadSettings settings, Findings findings) {
        List<String> wanted = settings.columns;
        Pair named = null;
        if (wanted != null) {
            Pair numbered = ColumnNames.chosen(wanted, null);
            if (numbered != null) {
                return numbered;
            }
            named = ColumnNames.chosen(wanted, header);
            if (named == null) {
                List<String> first = header != null
                        ? header.cells()
                        : data.isEmpty() ? List.of() : data.get(0).cells();
                throw findings.error(
                        "--columns takes numbers from 1 or names in the header, and no row near the top has "
                                + Findings.quote(wanted.get(0)) + " and " + Findings.quote(wanted.get(1))
                                + "; the first is "
                                + Findings.quote(String.join(", ", first)));
            }
        } else if (header != null) {
            named = ColumnNames.unmistakable(header);
            named = named != null ? named : ColumnNames.usual(header);
        }
        if (named != null) {
            return rowNames ? named.shiftedRight() : named;
        }
        if (rowNames || (header != null && header.width() > 2 && header.cell(0).matches("(?i)|unnamed: 0|index"))) {
            return Pair.FIRST_TWO.shiftedRight();
        }
        boolean arrows =
                !data.isEmpty() && data.stream().allMatch(row -> row.width() > 2 && ARROWS.contains(row.cell(1)));
        return arrows ? new Pair(0, 2) : Pair.FIRST_TWO;
    }
}
