package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.IdentifierWords;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.NodeFinder;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.internal.UserText;
import org.selfstab.internal.io.Input;
import org.selfstab.internal.io.LineReader;
import org.selfstab.internal.limits.MemoryBudget;

/** Reads a table with a row for each node: its identifier, or its inputs. Rows for other labels are ignored. */
public final class NodeTableReader {
    /** The names of the column that says which node a row is for, the surest first. */
    private static final String[] KEYS = {"node", "id", "label", "vertex", "name"};

    private final CsrGraph graph;
    private final Labels labels;
    private final LineReader lines;
    private final TableRows rows;
    private final Fields row;
    private final NodeFinder finder;

    /** Has no cells if there is no header. */
    private final SampleRow header;

    private NodeTableReader(CsrGraph graph, LineReader lines) throws IOException {
        this.graph = graph;
        this.labels = graph.labels();
        this.lines = lines;
        finder = new NodeFinder(graph);
        rows = new TableRows(lines, new ReadSettings());
        char separator = rows.likeliestSeparator();
        row = new Fields(lines, separator);
        List<SampleRow> sample = rows.sample(separator);
        int top = 0;
        while (top < Math.min(sample.size(), TableHeading.MAX_ROWS)
                && isHeading(sample.get(top), top == 0 ? null : sample.get(top - 1))) {
            top++;
        }
        List<String> names =
                new ArrayList<>(top == 0 ? List.of() : sample.get(top - 1).cells());
        if (top > 0 && TableHeading.hasRowNames(sample.get(top - 1), sample.subList(top, sample.size()))) {
            names.add(0, "");
        }
        header = new SampleRow(top == 0 ? 0 : sample.get(top - 1).line(), names.size() < 2 ? List.of() : names, false);
        rows.skip(top, row);
        rows.isTaggedRow = line -> labels.indexOf(line.split("[\\s,;|]", 2)[0]) >= 0;
    }

    /** The heading ends with a row that has one of the keys, or else above the first row of a node or of numbers. */
    private boolean isHeading(SampleRow candidate, @Nullable SampleRow above) {
        if (above != null && above.width() > 1 && above.column(KEYS) >= 0 && candidate.column(KEYS) < 0) {
            return false;
        }
        return candidate.width() < 2
                || (labels.indexOf(candidate.cell(0)) < 0
                        && candidate.cells().stream().limit(2).noneMatch(Numerals::isNumber));
    }

    public static IdentifierWords readIdentifiers(CsrGraph graph, Path file) {
        return Input.parse(file, input -> new NodeTableReader(graph, input.lines()).identifiers());
    }

    public static CsrGraph readInputs(CsrGraph graph, Path file, @Nullable Charset encoding) {
        return Input.parse(file, input -> new NodeTableReader(graph, input.lines(encoding)).inputs());
    }

    private IdentifierWords identifiers() throws IOException {
        int named = header.column("label", "node", "name", "vertex");
        int labelColumn = named >= 0 ? named : header.column("identifier", "uid") == 0 ? 1 : 0;
        int identified = header.column("identifier", "uid", "id");
        int idColumn = identified >= 0 && identified != labelColumn ? identified : labelColumn == 0 ? 1 : 0;
        IdentifierWords ids = new IdentifierWords(labels.count(), 1);
        forEachNode(labelColumn, "identifier", node -> {
            long small = row.natural(idColumn);
            BigInteger large = small == Fields.NOT_NATURAL ? natural(row.text(idColumn)) : BigInteger.ZERO;
            if (large == null || large.bitLength() > IdentifierWords.MAX_BITS) {
                throw lines.expected("a label and an identifier from 0 to 2^256 - 1");
            }
            if (small != Fields.NOT_NATURAL) {
                ids.set(node, small);
            } else {
                ids.set(node, large);
            }
        });
        return ids.requireDistinct(lines.findings().name + ": ", node -> quote(labels.get(node)));
    }

    private CsrGraph inputs() throws IOException {
        if (header.width() < 2) {
            throw lines.findings().error("a table of inputs needs a header: node, then the name of each input");
        }
        int key = Math.max(0, header.column(KEYS));
        List<Integer> columns = IntStream.range(0, header.width())
                .filter(column -> column != key && !header.cell(column).isEmpty())
                .boxed()
                .toList();
        MemoryBudget.requireHeap("the inputs", (long) Long.BYTES * labels.count() * columns.size());
        Map<Integer, long[]> values = new HashMap<>();
        Map<Integer, InputException> problems = new HashMap<>();
        for (int column : columns) {
            if (header.column(header.cell(column).strip()) != column) {
                throw lines.findings().error(header.line(), "two columns are called " + quote(header.cell(column)));
            }
            values.put(column, new long[labels.count()]);
        }
        forEachNode(
                key,
                "row",
                node -> values.forEach((column, array) -> {
                    array[node] = problems.containsKey(column) ? 0 : input(column);
                    if (array[node] < 0) {
                        problems.put(
                                column,
                                lines.error("the input " + quote(header.cell(column))
                                        + " must be true, false or a whole number from 0 to 2^63 - 1, not "
                                        + quote(row.text(column))));
                    }
                }));
        return graph.with(data -> values.forEach((column, array) ->
                data.inputs.put(header.cell(column).strip(), () -> {
                    if (problems.containsKey(column)) {
                        throw problems.get(column);
                    }
                    return array;
                })));
    }

    /** Returns -1 for a cell that is no input. */
    private long input(int column) {
        if (row.natural(column) != Fields.NOT_NATURAL) {
            return row.natural(column);
        }
        BigInteger value =
                natural(row.text(column).replaceFirst("(?i)^true$", "1").replaceFirst("(?i)^false$", "0"));
        return value == null || value.bitLength() >= Long.SIZE ? -1 : value.longValue();
    }

    /** Calls the action at each node's row, and refuses a node that has no row or two. */
    private void forEachNode(int key, String what, IntConsumer action) throws IOException {
        BitSet given = new BitSet(labels.count());
        boolean byName = graph.attributes().hasNames() && header.cell(key).equalsIgnoreCase("name");
        String stray = "";
        while (rows.next(row)) {
            int node = byName ? finder.named(row.text(key)) : node(key);
            if (node >= 0 && given.get(node)) {
                throw lines.error("node " + quote(labels.get(node)) + " already has "
                        + (what.equals("row") ? "a " : "an ") + what);
            }
            if (node >= 0) {
                action.accept(node);
                given.set(node);
            } else if (stray.isEmpty()) {
                stray = "; line " + row.line() + " is for " + quote(row.text(key)) + ", which is no node";
            }
        }
        int missing = labels.count() - given.cardinality();
        if (missing > 0) {
            throw lines.findings()
                    .error("no " + what + " for node " + quote(labels.get(given.nextClearBit(0)))
                            + (missing > 1 ? ", nor for " + (missing - 1) + " more" : "") + stray);
        }
    }

    /** Goes by the label as it is written, then as a spreadsheet may have respelt it, and then by the node's name. */
    private int node(int column) {
        long plain = row.natural(column);
        int node = plain != Fields.NOT_NATURAL ? labels.indexOf(plain) : labels.indexOf(row.text(column));
        if (node >= 0) {
            return node;
        }
        String text = row.text(column);
        String problem = LineReader.encodingProblem(text);
        if (problem != null) {
            throw lines.error(problem);
        }
        BigInteger value = UserText.isInteger(text) ? null : natural(text);
        node = labels.indexOf(value != null ? value.toString() : text.replaceFirst("^'", ""));
        return node >= 0 ? node : finder.named(text);
    }

    /** Parses digits, or a spelling such as 17.0 that cannot have lost any. 17.000 may be seventeen thousand. */
    private static @Nullable BigInteger natural(String text) {
        if (text.matches("[0-9]{1,100}")) {
            return new BigInteger(text);
        }
        BigDecimal value = Numerals.isGrouped(text) ? null : Numerals.decimal(text);
        return value != null && value.signum() >= 0 && Numerals.isWholeNumber(text) && !LabelChecks.mayBeRounded(value)
                ? value.toBigInteger()
                : null;
    }
}
