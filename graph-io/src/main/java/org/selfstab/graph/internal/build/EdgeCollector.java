package org.selfstab.graph.internal.build;

import static org.selfstab.internal.UserText.quote;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;

/**
 * Gathers and counts the nodes and edges that a parser meets, and numbers the nodes once all are known.
 *
 * <p>Until then a label is an int <i>code</i>. A plain integer from 0 to 2^31 - 1 is its own code, so the usual file
 * needs no dictionary and can be parsed by threads that share nothing. In a format that declares its nodes, a code is a
 * node's number from 0.
 */
public final class EdgeCollector {
    public final EdgeLog log;

    /** By label. A format that lists every node gives the empty name to one that has none. */
    public final Map<String, String> names = new HashMap<>();

    private final EdgeBuffer edges;
    private final Findings findings;

    /** Made on first use, so that a file of small integers loads none of its classes. */
    private @Nullable LabelDictionary dictionary;

    private @Nullable Labels declared;
    private long nodeRecords;
    private boolean listsNodes;

    public EdgeCollector(ReadSettings settings, Findings findings) {
        this.edges = new EdgeBuffer(settings.maxHeldBytes);
        this.log = new EdgeLog(settings, findings);
        this.findings = findings;
    }

    /** Takes the nodes to be consecutive integers, and refuses at once a size that is past the limits. */
    public void declare(int first, long nodes, long edgeRecords, long line) {
        // An edge may be listed in both directions.
        GraphLimits.checkGraph(findings.name + ", line " + line + ": the declared graph", nodes, edgeRecords / 2);
        declared = Labels.range(first, (int) nodes);
    }

    public int code(long label) {
        return label >= 0 && label <= Integer.MAX_VALUE
                ? (int) label
                : dictionary().code(label);
    }

    public int code(String label) {
        return LabelOrder.isPlainLong(label)
                ? code(Long.parseLong(label))
                : dictionary().code(label);
    }

    /** The same for a label in a file, which may be damaged. */
    public int code(String label, long line) {
        String problem = label.isEmpty() ? "a node's name is empty" : LineReader.encodingProblem(label);
        if (problem != null) {
            throw findings.error(line, problem);
        }
        return code(label);
    }

    private LabelDictionary dictionary() {
        if (dictionary == null) {
            dictionary = new LabelDictionary();
        }
        return dictionary;
    }

    public void addNode(int code) {
        edges.add(code, code);
        nodeRecords++;
    }

    /** Adds a node from a list of them all. Its name is the attribute {@code name} or {@code label}. */
    public void listNode(String label, Map<String, String> attributes, long line) {
        listsNodes = true;
        addNode(code(label, line));
        String name = nameIn(attributes).strip();
        String earlier = names.put(label, name);
        if (earlier != null && !earlier.equals(name)) {
            throw findings.error(line, quote(earlier) + " and " + quote(name) + " have the same id, " + quote(label));
        }
    }

    public static String nameIn(Map<String, String> attributes) {
        return attributes.getOrDefault("name", attributes.getOrDefault("label", ""));
    }

    public void addEdge(int from, int to) {
        edges.add(from, to);
    }

    /** Adds an edge, and logs what the file says about it. */
    public void addEdge(int from, int to, boolean arrow, @Nullable String weight, long line) {
        edges.add(from, to);
        log.add(from, to, arrow, weight, line);
    }

    /** Adds the consecutive pairs in an array's first {@code length} places. */
    public void addEdges(int[] pairs, int length) {
        edges.addAll(pairs, length);
    }

    public long edgeRecords() {
        return edges.size() - nodeRecords;
    }

    public boolean isEmpty() {
        return edges.size() == 0 && declared == null;
    }

    /** Returns the labels so far that are not plainly spelt longs, in order of first appearance. */
    public List<String> texts() {
        return dictionary == null ? List.of() : dictionary.texts;
    }

    /** Tells whether any label so far is a plainly spelt long. */
    public boolean hasPlainIntegers() {
        boolean[] found = {!dictionary().longs.isEmpty()};
        edges.forEachChunk((chunk, start) -> found[0] |= Arrays.stream(chunk).anyMatch(code -> code >= 0));
        return found[0];
    }

    /** Replaces each of {@link #texts()} by the label at the same position. */
    public void respell(List<String> replacements) {
        dictionary().forgetTexts();
        int[] codes = replacements.stream().mapToInt(this::code).toArray();
        recode(code -> LabelDictionary.textIndex(code) < 0 ? code : codes[LabelDictionary.textIndex(code)]);
    }

    private void recode(IntUnaryOperator replacement) {
        edges.recode(replacement);
        log.recode(replacement);
    }

    /** Builds the graph, without what the log holds. That uses up this collector. */
    public CsrGraph build() {
        if (isEmpty()) {
            throw findings.error("the graph has no nodes");
        }
        if (edges.isOnDisk()) {
            findings.note("the edges waited in a temporary file, to save memory");
        }
        CsrGraph graph = edges.build(declared != null ? declared : number());
        findings.edgeRecords = edgeRecords();
        findings.selfLoops = edges.loops() - nodeRecords;
        for (int node = 0; listsNodes && names.size() < graph.nodeCount(); node++) {
            if (!names.containsKey(graph.label(node))) {
                throw findings.error(
                        "an edge ends at " + quote(graph.label(node)) + ", which is not in the list of nodes");
            }
        }
        return names.isEmpty() ? graph : withNames(graph);
    }

    /** Turns the codes into node numbers. */
    private Labels number() {
        boolean allSmall = dictionary == null || (dictionary.longs.isEmpty() && dictionary.texts.isEmpty());
        DenseRanks dense = allSmall ? DenseRanks.of(edges) : null;
        if (dense != null) {
            Labels labels = dense.labels();
            if (!labels.isRange() || labels.number(0) > 0) {
                recode(dense::rank);
            }
            return labels;
        }
        LabelDictionary all = dictionary();
        dictionary = null;
        recode(code -> code < 0 ? code : all.code(code));
        return all.sort(this::recode);
    }

    /** Names that only repeat the labels are left out. */
    private CsrGraph withNames(CsrGraph graph) {
        names.entrySet().removeIf(name -> name.getValue().isEmpty());
        if (names.entrySet().stream().allMatch(name -> name.getValue().equals(name.getKey()))) {
            return graph;
        }
        String[] byNode = new String[graph.nodeCount()];
        Arrays.setAll(byNode, node -> names.getOrDefault(graph.label(node), ""));
        CsrGraph named = graph.with(data -> data.names = List.of(byNode));
        named.attributes().damagedName().ifPresent(problem -> findings.warn(problem + ", if you need the names"));
        return named;
    }
}
