package org.selfstab.graph.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** Graphviz DOT, by recursive descent. A node's name is its label. Its attribute {@code name} or {@code label} names it too. */
final class DotParser {
    private final DotTokenizer tokens;
    private final LineReader lines;
    private final EdgeCollector graph;
    private final SasaAttributes sasa = new SasaAttributes();

    /** A graph or subgraph. Its subgraphs' names are its own, and it starts with its parent's defaults. */
    private static final class Scope {
        final Set<String> members = new HashSet<>();
        final Map<String, Scope> subgraphs = new HashMap<>();
        final Map<String, String> nodeDefaults = new HashMap<>();
        final Map<String, String> edgeDefaults = new HashMap<>();
        int depth;
    }

    DotParser(LineReader lines, EdgeCollector graph) {
        this.lines = lines;
        this.graph = graph;
        this.tokens = new DotTokenizer(lines);
    }

    CsrGraph read() throws IOException {
        tokens.advance();
        tokens.acceptKeyword("strict");
        if (!tokens.acceptKeyword("graph") && !tokens.acceptKeyword("digraph")) {
            throw tokens.expected("'graph' or 'digraph'");
        }
        if (tokens.atName()) {
            tokens.name();
        }
        block(new Scope());
        tokens.accept(";");
        if (tokens.kind != Tokenizer.Kind.END) {
            throw tokens.expected("the end of the file after its one graph");
        }
        return sasa.attachTo(graph.build(), lines.findings());
    }

    private void block(Scope scope) throws IOException {
        tokens.require("{");
        while (tokens.kind != Tokenizer.Kind.END && !tokens.at("}")) {
            if (tokens.acceptKeyword("graph")) {
                defaults().forEach(sasa::markGraph);
            } else if (tokens.acceptKeyword("node")) {
                scope.nodeDefaults.putAll(defaults());
            } else if (tokens.acceptKeyword("edge")) {
                scope.edgeDefaults.putAll(defaults());
            } else if (atSubgraph()) {
                edgesFrom(subgraph(scope), scope);
            } else if (!tokens.accept(";")) {
                statement(tokens.name(), scope);
            }
        }
        tokens.require("}");
    }

    private void statement(String first, Scope scope) throws IOException {
        if (tokens.accept("=")) {
            sasa.markGraph(first, tokens.name());
            return;
        }
        List<String> labels = nodeList(first, scope);
        if (atEdge()) {
            edgesFrom(labels, scope);
            return;
        }
        long line = lines.number();
        Map<String, String> attributes = attributes();
        String name = EdgeCollector.nameIn(attributes).replace("&amp;", "&");
        for (String label : labels) {
            graph.addNode(graph.code(label, line));
            sasa.mark(label, attributes, true);
            if (!name.isEmpty() && !name.equals("\\N")) {
                graph.names.put(label, name);
            }
        }
    }

    private void edgesFrom(List<String> first, Scope scope) throws IOException {
        long line = lines.number();
        List<List<String>> chain = new ArrayList<>(List.of(first));
        boolean arrows = tokens.at("->");
        while (atEdge()) {
            tokens.advance();
            chain.add(atSubgraph() ? subgraph(scope) : nodeList(tokens.name(), scope));
        }
        Map<String, String> attributes = attributes();
        scope.edgeDefaults.forEach(attributes::putIfAbsent);
        String dir = attributes.getOrDefault("dir", arrows ? "forward" : "none");
        for (int i = 1; i < chain.size(); i++) {
            join(chain.get(i - 1), chain.get(i), dir, graph.log.weight(attributes), line);
        }
    }

    private void join(List<String> tails, List<String> heads, String dir, @Nullable String weight, long line) {
        long count = (long) tails.size() * heads.size();
        if (count > 1) {
            GraphLimits.checkGraph(lines.findings().name + ": an edge between two subgraphs", 1, count);
        } else if (count == 0) {
            (tails.isEmpty() ? heads : tails).forEach(label -> graph.addNode(graph.code(label, line)));
        }
        for (String tail : tails) {
            for (String head : heads) {
                int from = graph.code(tail, line);
                int to = graph.code(head, line);
                graph.addEdge(from, to, dir.equals("forward") || dir.equals("both"), weight, line);
                if (dir.equals("back") || dir.equals("both")) {
                    graph.log.add(to, from, true, null, line);
                }
            }
        }
    }

    private List<String> nodeList(String first, Scope scope) throws IOException {
        List<String> labels = new ArrayList<>(1);
        for (String label = first; label != null; label = tokens.accept(",") ? tokens.name() : null) {
            while (tokens.accept(":")) {
                tokens.name();
            }
            sasa.mark(label, scope.nodeDefaults, false);
            labels.add(label);
        }
        return joining(scope, labels);
    }

    /** Only a subgraph needs to know its members. */
    private static List<String> joining(Scope scope, List<String> labels) {
        if (scope.depth > 0) {
            scope.members.addAll(labels);
        }
        return labels;
    }

    private List<String> subgraph(Scope parent) throws IOException {
        if (parent.depth >= GraphLimits.MAX_NESTING) {
            throw lines.error("subgraphs are nested deeper than the limit of " + GraphLimits.MAX_NESTING);
        }
        boolean named = tokens.acceptKeyword("subgraph") && tokens.atName();
        Scope scope = named ? parent.subgraphs.computeIfAbsent(tokens.name(), unused -> new Scope()) : new Scope();
        if (!named || tokens.at("{")) {
            parent.nodeDefaults.forEach(scope.nodeDefaults::putIfAbsent);
            parent.edgeDefaults.forEach(scope.edgeDefaults::putIfAbsent);
            scope.depth = parent.depth + 1;
            block(scope);
        }
        return joining(parent, new ArrayList<>(scope.members));
    }

    private Map<String, String> defaults() throws IOException {
        if (!tokens.at("[")) {
            throw tokens.expected("'[' after a keyword");
        }
        return attributes();
    }

    private Map<String, String> attributes() throws IOException {
        Map<String, String> attributes = new HashMap<>();
        while (tokens.accept("[")) {
            while (!tokens.accept("]")) {
                String key = tokens.name();
                String value = tokens.accept("=") ? tokens.name() : "";
                if (!value.isEmpty()) {
                    // SASA gives each variable an init of its own.
                    attributes.merge(key, value, (old, now) -> key.equals("init") ? old + ";" + now : now);
                }
                if (!tokens.accept(",")) {
                    tokens.accept(";");
                }
            }
        }
        return attributes;
    }

    private boolean atEdge() {
        return tokens.at("--") || tokens.at("->");
    }

    private boolean atSubgraph() {
        return tokens.at("{") || tokens.atKeyword("subgraph");
    }
}
