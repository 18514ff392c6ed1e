package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** Adds each row's edge as the rest of the row says: with a weight, as an arrow, or not at all. */
final class RowValues {
    /** Under these names, a 0 may say that a pair is no edge. */
    private static final String TIE_NAMES = "(?i)weight|tie|value|strength|count|edge|link|connected";

    /** An entry of NetworkX's dictionary of attributes. */
    private static final Pattern ENTRY =
            Pattern.compile("['\"]([^'\"]++)['\"]:\\s*+(?:np\\.\\w+\\()?['\"]?([^,)}'\"]++)");

    private final TableLayout layout;
    private final LineReader lines;
    private final ReadSettings settings;
    private final EdgeCollector edges;
    private final boolean arrows;
    private final boolean dropsZeros;

    /** The column in which Gephi says whether a row is an arrow, or -1. */
    private final int types;

    /** The column of weights, or -1. */
    private final int weights;

    /** That column or, if there is none, the one in which a 0 would mark a pair that is no edge. */
    private final int ties;

    /** For a dynamic network of KONECT's, each edge's latest event. */
    private final @Nullable Map<Long, Event> events;

    private long dropped;
    private boolean hasZero;

    private record Event(BigDecimal time, boolean adds) {}

    /** The first comment says what kind of network a file of KONECT's, or one of our own, holds. */
    RowValues(TableLayout layout, LineReader lines, ReadSettings settings, EdgeCollector edges, String comment) {
        String konect = lines.findings().format == GraphFormat.KONECT ? comment : "";
        this.layout = layout;
        this.lines = lines;
        this.settings = settings;
        this.edges = edges;
        if (layout.separator == ';') {
            edges.log.expectDecimalCommas();
        }
        arrows = settings.directed
                || konect.matches("%\\s*asym\\b.*")
                || comment.startsWith(EdgeTable.EDGE_LIST_BANNER + ": directed");
        int type = ColumnNames.column("type", layout.heading.header(), layout.unheaded);
        types = type >= 0 && layout.column(type).anyMatch(cell -> cell.matches("(?i)(un)?directed")) ? type : -1;
        dropsZeros = Boolean.TRUE.equals(settings.dropZeros);
        events = konect.contains("dynamic") ? new LinkedHashMap<>() : null;
        int width = Math.max(
                layout.data.stream().mapToInt(SampleRow::width).max().orElse(0),
                layout.heading.header() == null ? 0 : layout.heading.header().width());
        int firstEnd = layout.named ? 0 : layout.ends.target();
        List<Integer> others = IntStream.range(firstEnd, width)
                .filter(column -> column != layout.ends.source() && column != layout.ends.target())
                .boxed()
                .toList();
        weights = settings.ignoresWeights() ? -1 : weightColumn(others, konect);
        ties = weights >= 0
                ? weights
                : others.stream()
                        .filter(column -> layout.name(column).matches(TIE_NAMES))
                        .findFirst()
                        .orElse(Math.max(layout.ends.source(), layout.ends.target()) + 1);
    }

    private int weightColumn(List<Integer> others, String konect) {
        int column = settings.weights == null
                ? -1
                : ColumnNames.column(settings.weights, layout.heading.header(), layout.unheaded);
        if (column == layout.ends.source() || column == layout.ends.target()) {
            throw lines.findings()
                    .error("--weights names a column of labels, " + quote(String.valueOf(settings.weights)));
        }
        if (column < 0 && !konect.isEmpty()) {
            return konect.matches(".*\\b(multi)?(pos)?(weighted|signed)\\b.*") || settings.weights != null ? 2 : -1;
        }
        for (int other : settings.weights == null ? others : List.<Integer>of()) {
            String name = layout.name(other);
            boolean isIndex =
                    other < layout.ends.source() && layout.heading.header() != null && name.matches("|Unnamed: 0");
            String value = layout.column(other)
                    .filter(cell -> !cell.isEmpty() && !Numerals.isMissing(cell))
                    .findFirst()
                    .orElse("");
            String known = name.isEmpty() || Numerals.isNumber(name) ? Integer.toString(other + 1) : name;
            if (!isIndex && edges.log.isWeight(known, value)) {
                column = other;
            }
        }
        return column;
    }

    /** Returns how many plain integers the fast path must take from the start of a row, or 0 if it would miss something. */
    int plainFields() {
        boolean plainWeights = weights == 2 && settings.weightScale == null;
        return dropsZeros || events != null || types >= 0 ? 0 : weights < 0 ? 2 : plainWeights ? 3 : 0;
    }

    /** Adds the first {@code rows} pairs, with their weights if there is a column of those. */
    void addPairs(int[] pairs, int[] plainWeights, int rows) {
        edges.addEdges(pairs, 2 * rows);
        for (int i = 0; (arrows || weights >= 0) && i < rows; i++) {
            edges.log.add(pairs[2 * i], pairs[2 * i + 1], arrows, weights >= 0 ? plainWeights[i] : -1);
        }
    }

    void addEdge(Fields row, int from, int to) {
        if (events != null) {
            recordEvent(events, row, from, to);
            return;
        }
        String weight = weights >= 0 ? row.text(weights) : row.endsInDictionary() ? weightInDictionary(row) : null;
        boolean isZero = (weight != null || dropsZeros) && isZero(weight != null ? weight : row.text(ties));
        hasZero |= isZero && from != to;
        if (isZero && dropsZeros) {
            drop(from, to);
        } else {
            boolean arrow = arrows || (types >= 0 && row.text(types).equalsIgnoreCase("directed"));
            edges.addEdge(from, to, arrow, weight, row.line());
        }
    }

    private static boolean isZero(String cell) {
        return (cell.startsWith("0") && Numerals.isZero(cell)) || cell.equalsIgnoreCase("false");
    }

    private @Nullable String weightInDictionary(Fields row) {
        Map<String, String> attributes = new HashMap<>();
        for (Matcher entry = ENTRY.matcher(row.text(row.count() - 1)); entry.find(); ) {
            attributes.put(entry.group(1), entry.group(2));
        }
        return edges.log.weight(attributes);
    }

    private void drop(int from, int to) {
        edges.addNode(from);
        edges.addNode(to);
        dropped++;
    }

    private void recordEvent(Map<Long, Event> latest, Fields row, int from, int to) {
        BigDecimal change = row.isEmpty(2) ? BigDecimal.ONE : Numerals.decimal(row.text(2));
        BigDecimal time = row.isEmpty(3) ? BigDecimal.ZERO : Numerals.decimal(row.text(3));
        if (change == null || time == null) {
            throw lines.expected("two nodes, +1 or -1, and a time");
        }
        int first = arrows ? from : Math.min(from, to);
        latest.merge(
                (long) first << Integer.SIZE | Integer.toUnsignedLong(from + to - first),
                new Event(time, change.signum() > 0),
                (old, now) -> now.time.compareTo(old.time) >= 0 ? now : old);
    }

    /** Called after the last row. */
    void finish() {
        if (events != null) {
            events.forEach((ends, event) -> {
                if (event.adds) {
                    edges.addEdge((int) (ends >> Integer.SIZE), ends.intValue(), arrows, null, 0);
                } else {
                    drop((int) (ends >> Integer.SIZE), ends.intValue());
                }
            });
            lines.findings()
                    .note("dynamic: the network as it last stood, without " + dropped + " edges that were removed");
        } else if (dropsZeros) {
            lines.findings().note(dropped + " rows of weight 0 gave only their nodes");
        }
    }

    /** A list of all pairs marks with a 0 those that are no edge. A 0 may also be a length or a time, so more must show. */
    void refuseZeros(CsrGraph graph) {
        List<String> cells = layout.data.stream()
                .filter(row -> !row.cell(layout.ends.source()).equals(row.cell(layout.ends.target())))
                .map(row -> row.cell(ties))
                .toList();
        long zeros = cells.stream().filter(RowValues::isZero).count();
        if (settings.dropZeros != null || (zeros == 0 && !hasZero)) {
            return;
        }
        boolean allPairs =
                graph.nodeCount() > 2 && graph.edgeCount() == graph.nodeCount() * (graph.nodeCount() - 1L) / 2;
        boolean mixed = zeros < cells.size() || lines.findings().edgeRecords > layout.data.size();
        boolean likeTies = (2 * zeros > cells.size() && cells.stream().noneMatch(cell -> cell.startsWith("-")))
                || cells.stream().allMatch(MatrixTable::isBit);
        if (layout.name(ties).matches(TIE_NAMES)
                || (allPairs && mixed)
                || (likeTies && zeros > 0 && zeros < cells.size() && !ColumnNames.isAttribute(layout.name(ties)))) {
            throw layout.refusal(
                    lines.findings(),
                    "a row with a 0 in column " + (ties + 1) + " may stand for no edge",
                    "give --drop-zeros if it does, or --no-drop-zeros if it is an edge");
        }
    }
}
