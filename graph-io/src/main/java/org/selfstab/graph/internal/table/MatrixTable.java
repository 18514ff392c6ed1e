package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;

/**
 * A matrix as a spreadsheet, pandas, R or NumPy writes it, with or without names. Each cell that is neither 0 nor empty
 * is an edge. In an adjacency matrix the rows and the columns are the same nodes, and in an incidence matrix they differ.
 */
public final class MatrixTable {
    private final char separator;
    private final boolean headed;
    private final List<SampleRow> data;

    /** 1 if each row starts with its name. */
    private final int firstValue;

    /** The columns' names, or else their numbers from 0. */
    private final List<String> names;

    private MatrixTable(char separator, List<SampleRow> sample, @Nullable Boolean header) {
        this.separator = separator;
        SampleRow first = sample.get(0);
        int widest = sample.stream().skip(1).mapToInt(SampleRow::width).max().orElse(0);
        boolean emptyCorner = first.cell(0).isEmpty();
        int width = first.width();
        boolean headsNumbers =
                !isValue(first.cell(0)) && sample.size() > 1 && sample.get(1).isNumber(0);
        boolean looksHeaded = emptyCorner
                || widest == width + 1
                || !isValue(first.cell(width - 1))
                || headsNumbers
                || (first.countsColumns() && sample.size() == width + 1);
        headed = Objects.requireNonNullElse(header, looksHeaded);
        data = sample.subList(headed ? 1 : 0, sample.size());
        boolean cornerless = headed && !emptyCorner && widest == width + 1;
        boolean hasCorner = headed && (emptyCorner || (!isValue(first.cell(0)) && first.isNumber(1)));
        firstValue = cornerless || hasCorner || data.stream().anyMatch(row -> !isValue(row.cell(0))) ? 1 : 0;
        IntStream numbers = IntStream.range(0, Math.max(widest, width) - firstValue);
        names = headed
                ? first.cells().subList(cornerless ? 0 : firstValue, width)
                : numbers.mapToObj(Integer::toString).toList();
    }

    /** Tells whether the rows hold numbers and have the names of the columns, as no table of edges does. */
    public static boolean matches(LineReader lines, ReadSettings settings) throws IOException {
        TableRows rows = new TableRows(lines, settings);
        char separator = rows.likeliestSeparator();
        List<SampleRow> sample = rows.sample(separator);
        List<SampleRow> top = sample.subList(TableHeading.titles(sample), sample.size());
        if (top.size() < 3 || top.get(0).width() < 3) {
            return false;
        }
        MatrixTable matrix = new MatrixTable(separator, top, null);
        List<String> rowNames =
                matrix.data.stream().map(row -> row.cell(0)).distinct().toList();
        List<String> values = matrix.data.stream()
                .flatMap(row -> row.cells().stream().skip(1))
                .toList();
        return matrix.headed
                && matrix.firstValue == 1
                && rowNames.size() == matrix.data.size()
                && new HashSet<>(matrix.names).containsAll(rowNames)
                && values.stream().allMatch(MatrixTable::isValue)
                && (!Numerals.isNumber(rowNames.get(0))
                        || matrix.names.size() > 3
                        || values.stream().allMatch(MatrixTable::isBit));
    }

    public static CsrGraph read(LineReader lines, ReadSettings settings, EdgeCollector graph) throws IOException {
        TableRows rows = new TableRows(lines, settings);
        char separator = rows.likeliestSeparator();
        List<SampleRow> sample = rows.sample(separator);
        if (sample.isEmpty()) {
            throw lines.findings().error("the matrix has no rows");
        }
        int titles = Boolean.FALSE.equals(settings.header) ? 0 : TableHeading.titles(sample);
        rows.skip(titles, new Fields(lines, separator));
        new MatrixTable(separator, sample.subList(titles, sample.size()), settings.header).read(lines, rows, graph);
        return graph.build();
    }

    private void read(LineReader lines, TableRows rows, EdgeCollector graph) throws IOException {
        Findings findings = lines.findings();
        Fields fields = new Fields(lines, separator);
        rows.skip(headed ? 1 : 0, fields);
        boolean bipartite = findings.format == GraphFormat.INCIDENCE_MATRIX;
        boolean prefixed = bipartite
                && (firstValue == 0
                        || !headed
                        || data.stream().anyMatch(row -> row.isNumber(0) || names.contains(row.cell(0))));
        if (bipartite) {
            findings.note("bipartite: each row is a node, and so is each column"
                    + (prefixed ? "; their labels start with L and R" : ""));
        }
        // With no header, an adjacency matrix names its columns by its rows, which are not known in time.
        List<String> columnLabels =
                prefixed ? names.stream().map(name -> "R" + name).toList() : names;
        Set<String> columnSet = new HashSet<>(columnLabels);
        if (columnSet.size() < names.size()) {
            throw lines.error("two columns have the same name; if this row holds values, give --no-header");
        }
        int[] columns = columnLabels.stream()
                .mapToInt(label -> graph.code(label, lines.number()))
                .toArray();
        IntStream.of(columns).forEach(graph::addNode);
        int count = 0;
        for (; rows.next(fields); count++) {
            if (fields.count() > firstValue + columns.length || (!bipartite && count == columns.length)) {
                throw notSquare(lines, bipartite);
            }
            boolean hasName = firstValue == 1 && (headed || bipartite);
            String name = hasName ? fields.text(0) : bipartite ? Integer.toString(count) : names.get(count);
            String label = prefixed ? "L" + name : name;
            if (columnSet.contains(label) == bipartite) {
                throw lines.error("the row " + quote(label) + " has the name of " + (bipartite ? "a" : "no")
                        + " column; --format says whether this is an adjacency-matrix or an incidence-matrix");
            }
            readRow(fields, graph.code(label, fields.line()), columns, graph, findings);
        }
        if (!bipartite && count < columns.length) {
            throw notSquare(lines, false);
        }
    }

    private void readRow(Fields fields, int node, int[] columns, EdgeCollector graph, Findings findings) {
        graph.addNode(node);
        for (int field = firstValue; field < fields.count(); field++) {
            String cell = fields.natural(field) == 0 ? "" : numeral(fields.text(field));
            if (!isValue(cell)) {
                throw findings.error(fields.line(), "expected a number in each cell, found " + quote(cell));
            }
            if (!isNoEdge(cell)) {
                boolean arrow = findings.format == GraphFormat.ADJACENCY_MATRIX;
                graph.addEdge(node, columns[field - firstValue], arrow, cell, fields.line());
            }
        }
    }

    private InputException notSquare(LineReader lines, boolean bipartite) {
        String advice = "not as many rows and values; if it is whole, see --header and --format incidence-matrix";
        return lines.error(
                "the matrix has " + names.size() + " columns, and " + (bipartite ? "this row has more" : advice));
    }

    private static boolean isValue(String cell) {
        return cell.isEmpty() || Numerals.decimal(numeral(cell).replace(',', '.')) != null;
    }

    /** Tells whether a cell is empty, 0 or 1, however that is spelt. */
    static boolean isBit(String cell) {
        BigDecimal value = Numerals.decimal(numeral(cell).replace(',', '.'));
        return isNoEdge(cell) || (value != null && value.compareTo(BigDecimal.ONE) == 0);
    }

    /** pandas and R write a matrix of booleans as words. */
    private static String numeral(String cell) {
        return cell.equalsIgnoreCase("true") ? "1" : cell.equalsIgnoreCase("false") ? "0" : cell;
    }

    static boolean isNoEdge(String cell) {
        return cell.isEmpty() || Numerals.isZero(numeral(cell));
    }
}
