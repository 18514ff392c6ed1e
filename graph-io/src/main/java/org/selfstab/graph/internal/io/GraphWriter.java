package org.selfstab.graph.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.selfstab.graph.GraphFormat.BINARY;
import static org.selfstab.graph.GraphFormat.CSV;
import static org.selfstab.graph.GraphFormat.DOT;
import static org.selfstab.graph.GraphFormat.EDGE_LIST;
import static org.selfstab.graph.GraphFormat.GRAPH6;
import static org.selfstab.graph.GraphFormat.GRAPHML;
import static org.selfstab.internal.UserText.quote;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphAttributes;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.graph.internal.table.EdgeTable;
import org.selfstab.graph.internal.table.LabelChecks;
import org.selfstab.internal.CsvText;
import org.selfstab.internal.UserText;

/** Writes graphs. The text formats list the edges in order, each once or once for each of its arrows. */
public final class GraphWriter {
    private static final List<GraphFormat> WRITABLE = List.of(EDGE_LIST, CSV, DOT, GRAPHML, GRAPH6, BINARY);

    /** More would make a line too long to be read back. */
    private static final int MAX_GRAPH6_NODES = 28_000;

    private final CsrGraph graph;
    private final GraphAttributes data;
    private final GraphFormat format;
    private final boolean weighted;
    private final boolean directed;

    /** Spells an edge between two escaped labels. The weight is empty if there are none. */
    private interface EdgeForm {
        String spell(String from, String to, boolean arrow, String weight);
    }

    /** Unless it may be {@code lossy}, refuses a copy on which some run would give another result. */
    public GraphWriter(Graph graph, GraphFormat format, boolean lossy) {
        requireWritable(format);
        this.graph = CsrGraph.of(graph);
        this.data = this.graph.attributes();
        this.format = format;
        // Weights that are in doubt throw here, with the options that settle them.
        weighted = data.hasWeights() && format != GRAPH6 && data.maxWeight() >= 0;

        directed = data.hasDirections()
                && format != GRAPH6
                && !(format == EDGE_LIST
                        && anyArc((node, port) -> !data.isOutgoing(node, port) && !data.isIncoming(node, port)));
        List<String> lost = lossy ? List.of() : losses();
        if (!lost.isEmpty()) {
            throw new InputException(format + " cannot hold the graph's " + String.join(", ", lost)
                    + ", so a run on the copy could give another result; choose another format, or give --lossy"
                    + " (Graphs.writeLossy in Java) to write the rest");
        }
    }

    private List<String> losses() {
        Map<String, Boolean> lost = new LinkedHashMap<>();
        lost.put(
                "labels",
                format == GRAPH6 && !(graph.labels().isRange() && graph.labels().number(0) == 0));
        lost.put("weights (which --weights none leaves out)", data.hasWeights() && !weighted);
        lost.put("arrows", data.hasDirections() && !directed);
        lost.put(
                "way round its ring",
                format != BINARY
                        && data.isOriented()
                        && graph.maxDegree() == 2
                        && graph.edgeCount() == graph.nodeCount());
        lost.put("root", (format != BINARY && data.root >= 0) || data.rootInDoubt || data.rootCrashed);
        lost.put("parameters", !data.parameters.isEmpty());
        lost.put("inputs", !data.inputs.isEmpty());
        lost.put("order of ports", !graph.hasLabelOrder());
        return lost.keySet().stream().filter(lost::get).toList();
    }

    /** Returns the format that a file's name asks for, or else the edge list. */
    public static GraphFormat formatFor(String fileName) {
        return Objects.requireNonNullElse(FileNames.format(fileName), EDGE_LIST);
    }

    public static void requireWritable(GraphFormat format) {
        if (!WRITABLE.contains(format)) {
            throw new InputException("the " + format + " format can only be read; write one of " + WRITABLE);
        }
    }

    /** Leaves the stream open. */
    public void writeTo(OutputStream destination) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(destination, UTF_8));
        switch (format) {
            case EDGE_LIST -> writeEdgeList(out);
            case CSV -> writeCsv(out);
            case DOT -> writeDot(out);
            case GRAPHML -> writeGraphMl(out);
            case GRAPH6 -> writeGraph6(out);
            default -> new BinaryGraphWriter(destination).write(graph);
        }
        out.flush();
    }

    private void writeEdgeList(Writer out) throws IOException {
        out.write(EdgeTable.EDGE_LIST_BANNER + (directed ? ": directed" : ": undirected"));
        out.write(", and a self-loop stands for a node with no edge\n");
        out.write("# Nodes: " + graph.nodeCount() + " Edges: " + graph.edgeCount() + "\n");
        out.write(weighted ? EdgeTable.WEIGHTED_COLUMNS + "\n" : "");
        String tab = weighted ? "\t" : "";
        writeEdges(out, GraphWriter::edgeListField, (from, to, arrow, weight) -> from + "\t" + to + tab + weight);
    }

    /** Labels that a spreadsheet or the reader would take for something else get an apostrophe, and so does the header. */
    private void writeCsv(Writer out) throws IOException {
        boolean plain = LabelChecks.arePlain(graph.labels())
                && !(weighted && anyArc((node, port) -> data.weight(node, port) == 0));
        out.write(plain ? "source,target" : EdgeTable.GUARDED_HEADER);
        out.write((weighted ? ",weight" : "") + (directed ? ",type\n" : "\n"));
        UnaryOperator<String> cell = label -> CsvText.cell(
                plain || LabelOrder.isPlainLong(label) || Character.isLetter(label.charAt(0)) ? label : "'" + label);
        String comma = weighted ? "," : "";

        writeEdges(out, cell, (from, to, arrow, weight) -> {
            String type = !directed ? "" : arrow ? ",Directed" : ",Undirected";
            return from + "," + to + comma + weight + type;
        });
    }

    private void writeDot(Writer out) throws IOException {
        out.write(directed ? "digraph {\n" : "graph {\n");
        for (int node = 0; node < graph.nodeCount(); node++) {
            String label = graph.label(node);
            // Graphviz expands entities even in a quoted name.
            String shown = label.contains("&") ? " [label=" + dotName(label.replace("&", "&amp;")) + "]" : "";
            out.write("  " + dotName(label) + shown + ";\n");
        }
        writeEdges(out, GraphWriter::dotName, (from, to, arrow, weight) -> {
            String attributes =
                    (weighted ? " [weight=" + weight + "]" : "") + (directed && !arrow ? " [dir=none]" : "");
            return "  " + from + (directed ? " -> " : " -- ") + to + attributes + ";";
        });
        out.write("}\n");
    }

    private void writeGraphMl(Writer out) throws IOException {
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        out.write(weighted ? "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"long\"/>\n" : "");
        out.write("  <graph edgedefault=\"" + (directed ? "directed" : "undirected") + "\">\n");
        for (int node = 0; node < graph.nodeCount(); node++) {
            out.write("    <node id=" + xmlValue(graph.label(node)) + "/>\n");
        }
        writeEdges(out, GraphWriter::xmlValue, (from, to, arrow, weight) -> {
            String end = weighted ? "><data key=\"weight\">" + weight + "</data></edge>" : "/>";
            return "    <edge source=" + from + " target=" + to + (directed && !arrow ? " directed=\"false\"" : "")
                    + end;
        });
        out.write("  </graph>\n</graphml>\n");
    }

    /** The count of nodes and then the lower triangle of the matrix, six bits to a character from '?' up. */
    private void writeGraph6(Writer out) throws IOException {
        int nodes = graph.nodeCount();
        if (nodes > MAX_GRAPH6_NODES) {
            throw new InputException("graph6 takes a bit for each pair of nodes, so it is written for at most "
                    + MAX_GRAPH6_NODES + " nodes, not " + nodes);
        }
        for (int six : nodes < 63 ? new int[] {nodes} : new int[] {63, nodes >> 12, (nodes >> 6) & 63, nodes & 63}) {
            out.write('?' + six);
        }
        byte[] sixes = new byte[(int) ((nodes * (nodes - 1L) / 2 + 5) / 6)];
        graph.forEachEdge((lesser, greater) -> {
            int bit = greater * (greater - 1) / 2 + lesser;
            sixes[bit / 6] = (byte) (sixes[bit / 6] | 32 >> (bit % 6));
        });
        for (byte six : sixes) {
            out.write('?' + six);
        }
        out.write('\n');
    }

    private void writeEdges(Writer out, UnaryOperator<String> escape, EdgeForm form) throws IOException {
        CsrGraph ascending = graph.inLabelOrder();
        for (int node = 0; node < graph.nodeCount(); node++) {
            String from = escape.apply(graph.label(node));
            if (graph.degree(node) == 0 && (format == EDGE_LIST || format == CSV)) {
                out.append(form.spell(from, from, directed, weighted ? "0" : ""))
                        .write('\n');
            }
            for (int rank = 0; rank < graph.degree(node); rank++) {
                int neighbor = ascending.neighbor(node, rank);
                int port = graph.hasLabelOrder() ? rank : graph.portTo(node, neighbor);
                boolean arrow = directed && data.isOutgoing(node, port);
                if (arrow || (neighbor > node && !(directed && data.isIncoming(node, port)))) {
                    String weight = weighted ? Long.toString(data.weight(node, port)) : "";
                    out.append(form.spell(from, escape.apply(graph.label(neighbor)), arrow, weight))
                            .write('\n');
                }
            }
        }
    }

    private boolean anyArc(BiPredicate<Integer, Integer> atPort) {
        return IntStream.range(0, graph.nodeCount())
                .anyMatch(node -> IntStream.range(0, graph.degree(node)).anyMatch(port -> atPort.test(node, port)));
    }

    private static String edgeListField(String label) {
        boolean likeComment = "#%`\ufeff".indexOf(label.charAt(0)) >= 0 || label.startsWith("//");
        boolean plain =
                UserText.isInteger(label) || (!likeComment && label.chars().noneMatch(c -> c <= ' ' || c == '"'));
        return plain ? label : '"' + label.replace("\"", "\"\"") + '"';
    }

    private static String dotName(String label) {
        boolean numeral = UserText.isInteger(label) && !label.startsWith("+");
        return numeral ? label : '"' + label.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static String xmlValue(String label) {
        StringBuilder value = new StringBuilder("\"");
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            boolean escaped = "<>&\"\t\n\r".indexOf(c) >= 0;
            if (!escaped && (c < ' ' || c > '\ufffd')) {
                throw new InputException("XML cannot hold the control character in the label " + quote(label));
            }
            value.append(escaped ? "&#" + (int) c + ";" : c);
        }
        return value.append('"').toString();
    }
}
