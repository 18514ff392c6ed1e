package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** GML: nested lists of keys and values. A node's id is its label, since the Topology Zoo's labels repeat. */
final class GmlParser extends Tokenizer {
    private static final int MAX_QUOTE_SEARCH = 1 << 12;
    private static final Pattern ENTITY = Pattern.compile("&#(?:(\\d{1,6})|x(\\p{XDigit}{1,5}));");

    private final EdgeCollector graph;
    private long nodesWithoutId;

    GmlParser(LineReader lines, EdgeCollector graph) {
        super(lines);
        this.graph = graph;
    }

    CsrGraph read() throws IOException {
        advance();
        for (boolean seen = false; kind != Kind.END; ) {
            if (!key().equals("graph")) {
                value(0);
            } else if (seen) {
                throw lines.error("a second graph starts here, and a file may hold only one");
            } else {
                seen = true;
                graph();
            }
        }
        return graph.build();
    }

    private void graph() throws IOException {
        boolean directed = false;
        for (require("["); !accept("]"); ) {
            long line = lines.number();
            switch (key()) {
                case "node" -> node(fields(2), line);
                case "edge" -> edge(fields(2), line);
                case "directed" -> directed = value(1).equals("1");
                default -> value(1);
            }
        }
        if (!directed) {
            graph.log.forgetArrows();
        }
    }

    /** A node that no edge names needs no id. */
    private void node(Map<String, String> fields, long line) {
        fields.replaceAll((key, value) -> key.equals("id") ? value : unescaped(value));
        graph.listNode(fields.containsKey("id") ? fields.get("id") : "no id " + ++nodesWithoutId, fields, line);
    }

    private void edge(Map<String, String> fields, long line) {
        String source = fields.remove("source");
        String target = fields.remove("target");
        if (source == null || target == null) {
            throw lines.findings().error(line, "this edge has no " + (source == null ? "'source'" : "'target'"));
        }
        graph.addEdge(graph.code(source, line), graph.code(target, line), true, graph.log.weight(fields), line);
    }

    /** Writers spell a quote, an ampersand and whatever is not ASCII as in HTML. */
    private static String unescaped(String text) {
        String decoded = ENTITY.matcher(text).replaceAll(entity -> {
            int c = entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16);
            return Matcher.quoteReplacement(Character.toString(c));
        });
        return decoded.replace("&quot;", "\"").replace("&amp;", "&");
    }

    private Map<String, String> fields(int depth) throws IOException {
        if (depth > GraphLimits.MAX_NESTING) {
            throw lines.error("lists are nested deeper than the limit of " + GraphLimits.MAX_NESTING);
        }
        Map<String, String> fields = new HashMap<>();
        for (require("["); !accept("]"); ) {
            String key = key();
            if (fields.put(key, value(depth)) != null && depth == 2 && key.matches("id|source|target")) {
                throw lines.error("a second " + quote(key) + " in one list; is a ']' missing?");
            }
        }
        return fields;
    }

    private String key() throws IOException {
        if (kind != Kind.WORD || (!Character.isLetter(text.charAt(0)) && text.charAt(0) != '_')) {
            throw expected(kind == Kind.END ? "its closing ']'" : "a key");
        }
        return advance();
    }

    /** Returns a number or a string, or passes over a list. */
    private String value(int depth) throws IOException {
        if (at("[")) {
            fields(Math.max(3, depth + 1));
            return "";
        }
        if (!atName()) {
            throw expected("a value after each key");
        }
        return advance();
    }

    @Override
    Kind scan(int first) throws IOException {
        if (first == '"') {
            position++;
            // A string may run over several lines. Some writers put a backslash before a quote in it.
            for (int last = first; peekWithin("string") != '"' || (last == '\\' && hasQuoteToSpare()); keep()) {
                last = ahead(0);
            }
            position++;
            return Kind.STRING;
        }
        keep();
        if (first == '[' || first == ']') {
            return Kind.PUNCTUATION;
        }
        while (ahead(0) > ' ' && "[]\"".indexOf(ahead(0)) < 0) {
            keep();
        }
        return Kind.WORD;
    }

    /** Tells whether the rest of the line has an odd quote, which could close the string. */
    private boolean hasQuoteToSpare() {
        boolean odd = false;
        for (int i = 1; i < MAX_QUOTE_SEARCH && ahead(i) != END_OF_INPUT; i++) {
            odd ^= ahead(i) == '"' && ahead(i - 1) != '\\';
        }
        return odd;
    }
}
