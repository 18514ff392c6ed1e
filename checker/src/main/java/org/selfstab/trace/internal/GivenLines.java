package org.selfstab.trace.internal;

import static org.selfstab.internal.UserText.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Attributes;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;

/** The lines that give a network its port order and its read-only data. */
final class GivenLines {
    /** Says that a ring does not follow the arrows. */
    private static final String UNORIENTED = "unoriented";

    static final Set<String> KEYWORDS = Set.of("ports", "weight", "arrow", "root", "input", UNORIENTED);

    private final Map<String, List<String>> ports = new HashMap<>();
    private final Map<List<String>, Long> weights = new HashMap<>();
    private final Set<List<String>> arrows = new HashSet<>();
    private final Map<String, Map<String, Long>> inputs = new LinkedHashMap<>();
    private @Nullable String root;
    private boolean oriented = true;

    /** The lines for reordered ports, and for the data that the graph has and the program reads. */
    static Stream<String> of(Graph graph, Program program) {
        Attributes data = graph.attributes();
        List<Given> read = program.givens();
        List<IntFunction<Stream<String>>> kinds = new ArrayList<>();
        if (!CsrGraph.of(graph).hasLabelOrder()) {
            kinds.add(node -> Stream.of("ports " + label(graph, node)
                    + portsOf(graph, node)
                            .map(port -> " " + label(graph, graph.neighbor(node, port)))
                            .collect(Collectors.joining())));
        }
        if (data.hasWeights() && read.contains(Given.WEIGHTS)) {
            kinds.add(node -> portsOf(graph, node)
                    .filter(port -> graph.neighbor(node, port) > node)
                    .map(port -> "weight " + ends(graph, node, port) + " " + data.weight(node, port)));
        }
        boolean onRing = read.contains(Given.RING);
        if ((data.hasDirections() && read.contains(Given.DIRECTIONS)) || (data.isOriented() && onRing)) {
            if (onRing && !data.isOriented()) {
                kinds.add(node -> node == 0 ? Stream.of(UNORIENTED) : Stream.empty());
            }
            kinds.add(node -> portsOf(graph, node)
                    .filter(port -> data.isOutgoing(node, port))
                    .map(port -> "arrow " + ends(graph, node, port)));
        }
        if (data.root() >= 0 && read.contains(Given.ROOT)) {
            kinds.add(node -> node == data.root() ? Stream.of("root " + label(graph, node)) : Stream.empty());
        }
        for (String name :
                read.stream().flatMap(given -> given.inputName().stream()).toList()) {
            if (data.inputNames().contains(name)) {
                kinds.add(node -> Stream.of("input " + LineTokenizer.quote(name) + " " + label(graph, node) + " "
                        + data.input(name, node)));
            }
        }
        return kinds.stream()
                .flatMap(kind -> IntStream.range(0, graph.nodeCount()).boxed().flatMap(kind::apply));
    }

    private static Stream<Integer> portsOf(Graph graph, int node) {
        return IntStream.range(0, graph.degree(node)).boxed();
    }

    private static String ends(Graph graph, int node, int port) {
        return label(graph, node) + " " + label(graph, graph.neighbor(node, port));
    }

    static String label(Graph graph, int node) {
        return LineTokenizer.quote(graph.label(node));
    }

    void read(String keyword, LineTokenizer words) {
        if (keyword.equals(UNORIENTED)) {
            oriented = false;
            return;
        }
        String first = words.next(keyword.equals("input") ? "an input's name" : "a node");
        Object earlier;
        switch (keyword) {
            case "ports" -> {
                List<String> neighbors = new ArrayList<>();
                while (words.hasNext()) {
                    neighbors.add(words.next("a neighbour"));
                }
                earlier = ports.put(first, neighbors);
            }
            case "weight" ->
                earlier = weights.put(edge(first, words.next("a second node")), words.number("a weight", 0));
            case "arrow" -> earlier = arrows.add(List.of(first, words.next("a second node"))) ? null : first;
            case "input" ->
                earlier = inputs.computeIfAbsent(first, name -> new HashMap<>())
                        .put(words.next("a node"), words.number("a value", 0));
            default -> {
                earlier = root;
                root = first;
            }
        }
        if (earlier != null) {
            throw new InputException("an earlier '" + keyword + "' line gives this already");
        }
    }

    private static List<String> edge(String one, String other) {
        return one.compareTo(other) < 0 ? List.of(one, other) : List.of(other, one);
    }

    Graph addTo(Graph bare) {
        Stream.concat(weights.keySet().stream(), arrows.stream()).forEach(ends -> {
            if (bare.portTo(node(bare, ends.get(0)), node(bare, ends.get(1))) < 0) {
                throw new InputException("no edge joins " + quote(ends.get(0)) + " and " + quote(ends.get(1)));
            }
        });
        Graph graph = ports.isEmpty() ? bare : withPorts(bare);
        if (!weights.isEmpty()) {
            graph = graph.withWeights((u, v) -> weights.getOrDefault(edge(bare.label(u), bare.label(v)), 1L));
        }
        if (!arrows.isEmpty()) {
            graph = graph.withDirections((u, v) -> arrows.contains(List.of(bare.label(u), bare.label(v))));
            graph = CsrGraph.of(graph).with(data -> data.oriented = oriented);
        }
        for (Map.Entry<String, Map<String, Long>> input : inputs.entrySet()) {
            long[] values = new long[bare.nodeCount()];
            input.getValue().forEach((label, value) -> values[node(bare, label)] = value);
            graph = graph.withInput(input.getKey(), values);
        }
        return root == null ? graph : graph.withRoot(node(bare, root));
    }

    private Graph withPorts(Graph bare) {
        ports.forEach((label, neighbors) -> {
            if (neighbors.size() != bare.degree(node(bare, label))) {
                throw new InputException("the ports of node " + quote(label) + " must lead to each neighbour once");
            }
        });
        return bare.withPorts((node, port) -> {
            List<String> neighbors = ports.get(bare.label(node));
            return neighbors == null ? bare.neighbor(node, port) : node(bare, neighbors.get(port));
        });
    }

    static int node(Graph graph, String label) {
        int node = graph.indexOf(label);
        if (node < 0) {
            throw new InputException("the graph has no node " + quote(label));
        }
        return node;
    }
}
