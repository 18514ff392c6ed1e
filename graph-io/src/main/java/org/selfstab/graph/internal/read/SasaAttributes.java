package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.internal.UserText;
import org.selfstab.internal.io.Findings;

/** The attributes that SASA gives a node in DOT: {@code algo}, the file of its algorithm, and {@code init}. */
final class SasaAttributes {

    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<String, String> algorithms = new LinkedHashMap<>();
    private final Map<String, String> starts = new HashMap<>();

    /** A node's own attributes overrule what it has, and defaults do not. */
    void mark(String label, Map<String, String> attributes, boolean overrules) {
        attributes.forEach((name, value) -> {
            if (name.equals("algo") || name.equals("init")) {
                (name.equals("algo") ? algorithms : starts).merge(label, value, (old, now) -> overrules ? now : old);
            }
        });
    }

    /** SASA's algorithms take their parameters from the graph's own attributes. */
    void markGraph(String name, String value) {
        if (UserText.isInteger(value)) {
            parameters.put(name, value);
        }
    }

    CsrGraph attachTo(CsrGraph graph, Findings findings) {
        if (algorithms.isEmpty() && starts.isEmpty()) {
            return graph;
        }
        Map<Integer, Map<String, String>> values = new HashMap<>();
        starts.forEach((label, text) -> values.put(graph.indexOf(label), variables(text)));
        values.values().removeIf(Map::isEmpty);
        List<String> roots = algorithms.keySet().stream().filter(this::isRoot).toList();
        CsrGraph marked = graph.with(data -> {
            data.oriented = true;
            data.initialValues = values;
            data.parameters = Collections.unmodifiableMap(parameters);
            data.rootInDoubt = Set.copyOf(algorithms.values()).size() > 1;
        });
        if (roots.size() != 1) {
            return marked;
        }
        findings.note("the algo of " + quote(roots.get(0)) + " marks it as the root");
        return marked.withRoot(graph.indexOf(roots.get(0)));
    }

    private boolean isRoot(String label) {
        String algorithm = algorithms.getOrDefault(label, "");
        return algorithm.matches("(?is).*root[^/]*") && !algorithm.matches("(?is).*no[nt]?[-_]?root[^/]*");
    }

    /** Parses {@code 3}, {@code v=3} or <code>{d=3 ; par=0}</code>. */
    private static Map<String, String> variables(String text) {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String part : text.replaceAll("[{}]", "").split("[;,]|\\s(?=\\w+\\s*=)", -1)) {
            int equals = part.indexOf('=');
            if (!part.isBlank()) {
                String name = part.substring(0, Math.max(0, equals));
                variables.put(name.strip(), part.substring(equals + 1).strip());
            }
        }
        return Collections.unmodifiableMap(variables);
    }
}
