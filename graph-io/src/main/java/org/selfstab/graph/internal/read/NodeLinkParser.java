package org.selfstab.graph.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.selfstab.internal.UserText.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;

/** Node-link JSON, as NetworkX, D3 and Gephi have it. Links may name their ends by id, key, name or place in the list. */
final class NodeLinkParser {
    private final JsonParser json;
    private final Findings findings;
    private final EdgeCollector graph;
    private final List<Map<String, String>> nodes = new ArrayList<>();

    /** The links wait for the end of the file, since only all of them together tell how they name their ends. */
    private final List<Link> links = new ArrayList<>();

    /** One copy of each text that stands for an end. */
    private final Map<String, String> ends = new LinkedHashMap<>();

    private boolean directed;
    private boolean hasLinks;
    private boolean hasPairs;

    private record Link(
            String source, String target, @Nullable String weight, long line) {}

    private NodeLinkParser(JsonParser json, Findings findings, EdgeCollector edges) {
        this.json = json;
        this.findings = findings;
        this.graph = edges;
    }

    static CsrGraph read(LineReader lines, EdgeCollector edges) throws IOException {
        // Python writes NaN for a missing attribute.
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(GraphLimits.MAX_NESTING)
                        .maxStringLength(LineReader.MAX_LINE_BYTES)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(new InputStreamReader(lines.rest(), LineReader.decoder(UTF_8)))) {
            return new NodeLinkParser(json, lines.findings(), edges).document();
        } catch (JsonProcessingException e) {
            String cause = "the JSON is damaged, truncated or past a limit: "
                    + e.getOriginalMessage()
                            .replaceAll("(?s) \\(\\w+ .{0,40}\\[Source.*|\\p{Cc}", " ")
                            .strip();
            throw e.getLocation() == null
                    ? lines.findings().error(cause)
                    : lines.findings().error(e.getLocation().getLineNr(), cause);
        }
    }

    private CsrGraph document() throws IOException {
        if (json.nextToken() == JsonToken.START_OBJECT) {
            members();
        }
        if (!hasLinks) {
            throw findings.error("this is JSON, but not the node-link kind, an object with a list of \"links\" or"
                    + " \"edges\"; export the graph as that, or as an edge list");
        }
        if (json.nextToken() != null) {
            throw findings.error(line(), "more follows the graph, and a file may hold only one");
        }
        if (hasPairs && nodes.isEmpty()) {
            throw findings.error("links that are pairs need a list of \"nodes\", or those with no link would be lost");
        }
        Map<String, String> labels = listNodes();
        for (Link link : links) {
            int from = graph.code(labels.getOrDefault(link.source, link.source), link.line);
            int to = graph.code(labels.getOrDefault(link.target, link.target), link.line);
            graph.addEdge(from, to, directed, link.weight, link.line);
        }
        return graph.build();
    }

    /** The JSON Graph Format keeps its lists under "graph", and Cytoscape under "elements". */
    private void members() throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            JsonToken token = json.nextToken();
            if (token.isStructStart() && key.matches("nodes|vertices")) {
                nodes();
            } else if (token == JsonToken.START_ARRAY && key.matches("links|edges")) {
                links();
            } else if (token == JsonToken.START_OBJECT && key.matches("graph|elements")) {
                members();
            } else {
                directed |= key.equals("directed") && token == JsonToken.VALUE_TRUE;
                json.skipChildren();
            }
        }
    }

    /** Adds the nodes, and returns their labels by what the links call them. Of ways that fit equally, the first counts. */
    private Map<String, String> listNodes() {
        String way = Stream.of("id", "key", "place", "name", "label")
                .max(Comparator.comparingLong(this::endsNamedBy))
                .orElseThrow();
        Map<String, String> labels = new HashMap<>();
        for (Map<String, String> node : nodes) {
            String called = node.getOrDefault(way, node.getOrDefault("place", ""));
            String label = node.getOrDefault("id", node.getOrDefault("key", called));
            graph.listNode(label, node, 1);
            String other = labels.put(called, label);
            if (other != null && !other.equals(label) && ends.containsKey(called)) {
                throw findings.error("a link ends at " + quote(called) + ", which is the " + way + " of two nodes");
            }
        }
        return labels;
    }

    private long endsNamedBy(String attribute) {
        return nodes.stream()
                .map(node -> node.get(attribute))
                .distinct()
                .filter(ends::containsKey)
                .count();
    }

    /** Reads a list of nodes, or an object that has each under its id. */
    private void nodes() throws IOException {
        if (!nodes.isEmpty()) {
            throw findings.error(line(), "a second list of nodes starts here");
        }
        while (!json.nextToken().isStructEnd()) {
            Map<String, String> node = new HashMap<>();
            if (json.currentToken() == JsonToken.FIELD_NAME) {
                node.put("id", json.currentName());
                json.nextToken();
            }
            (json.currentToken() == JsonToken.START_OBJECT ? fields() : Map.of("id", text()))
                    .forEach(node::putIfAbsent);
            node.keySet().retainAll(Set.of("id", "key", "name", "label"));
            node.put("place", Integer.toString(nodes.size()));
            nodes.add(node);
        }
    }

    private void links() throws IOException {
        if (!links.isEmpty()) {
            throw findings.error(line(), "a second list of links starts here");
        }
        hasLinks = true;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            Map<String, String> link = json.currentToken() == JsonToken.START_OBJECT ? fields() : pair();
            String source = link.remove(link.containsKey("source") ? "source" : "from");
            String target = link.remove(link.containsKey("target") ? "target" : "to");
            if (source == null || target == null) {
                throw findings.error(line(), "expected a link with a \"source\" and a \"target\"");
            }
            source = ends.computeIfAbsent(source, same -> same);
            links.add(new Link(source, ends.computeIfAbsent(target, same -> same), graph.log.weight(link), line()));
        }
    }

    /** Reads a link that is a list of its two ends, and perhaps of its attributes or of values, which go by their places. */
    private Map<String, String> pair() throws IOException {
        Map<String, String> link = new HashMap<>();
        hasPairs = true;
        boolean isList = json.currentToken() == JsonToken.START_ARRAY;
        for (int place = 1; isList && json.nextToken() != JsonToken.END_ARRAY; place++) {
            if (place > 2 && json.currentToken() == JsonToken.START_OBJECT) {
                fields().forEach(link::putIfAbsent);
            } else {
                link.put(place == 1 ? "source" : place == 2 ? "target" : Integer.toString(place), text());
            }
        }
        return link;
    }

    /** Returns an object's plain values, with those that it keeps under "attributes", "data" or "metadata". */
    private Map<String, String> fields() throws IOException {
        Map<String, String> fields = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_OBJECT && key.matches("attributes|data|metadata")) {
                fields().forEach(fields::putIfAbsent);
            } else if (token != JsonToken.VALUE_NULL && (token.isScalarValue() || key.matches("id|source|target"))) {
                fields.put(key, text());
            } else if (key.equals("weight")) {
                // The link lacks its weight, which is not the same as a file that has none.
                fields.put(key, "");
                json.skipChildren();
            } else {
                json.skipChildren();
            }
        }
        return fields;
    }

    /** NetworkX writes a tuple as a list, and D3 replaces the end of a link by its node. */
    private String text() throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, String> node = fields();
            return node.getOrDefault("id", node.getOrDefault("name", ""));
        }
        if (json.currentToken() != JsonToken.START_ARRAY) {
            return json.getText();
        }
        StringBuilder tuple = new StringBuilder("(");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            tuple.append(tuple.length() > 1 ? ", " : "").append(text());
        }
        return tuple + ")";
    }

    private long line() {
        return json.currentTokenLocation().getLineNr();
    }
}
