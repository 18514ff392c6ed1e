package org.selfstab.graph.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyReader;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;

/** GraphML, through the JDK's streaming parser. A node's id is its label, and nested graphs are flattened. */
final class GraphMlParser {
    private static final Pattern ENCODING =
            Pattern.compile("<\\?xml[^>]*encoding=[\"'](?!(?i)utf|ucs)([A-Za-z][\\w.-]*)");
    private static final String JDK_LIMIT = "http://www.oracle.com/xml/jaxp/properties/";

    /** JDK 17's limit. Later ones allow 200. */
    private static final String MAX_ATTRIBUTES = "10000";

    private final Findings findings;
    private final EdgeCollector graph;
    private final XMLStreamReader xml;
    /** Each attribute's name, by the id of its key. */
    private final Map<String, String> keys = new HashMap<>();

    private final Map<String, String> edgeDefaults = new HashMap<>();
    private int depth;
    private long charsOfEvent;

    private GraphMlParser(LineReader lines, EdgeCollector edges) throws IOException, XMLStreamException {
        findings = lines.findings();
        graph = edges;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD nothing can expand, yet newer JDKs count each &amp; against these. Depth has a limit of our own.
        for (String limit : Set.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit", "maxElementDepth")) {
            factory.setProperty(JDK_LIMIT + limit, "0");
        }
        factory.setProperty(JDK_LIMIT + "elementAttributeLimit", MAX_ATTRIBUTES);
        Matcher declared = ENCODING.matcher(lines.peek());
        Charset charset = !lines.hasKnownEncoding && declared.lookingAt() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : UTF_8;
        xml = factory.createXMLStreamReader(
                limitingTags(new InputStreamReader(lines.rest(), LineReader.decoder(charset))));
    }

    private Reader limitingTags(Reader text) {
        return new ProxyReader(text) {
            @Override
            protected void afterRead(int count) {
                charsOfEvent += count;
                if (charsOfEvent > LineReader.MAX_LINE_BYTES) {
                    throw findings.error(
                            "a tag is longer than the limit of " + (LineReader.MAX_LINE_BYTES >> 20) + " MB");
                }
            }
        };
    }

    static CsrGraph read(LineReader lines, EdgeCollector edges) throws IOException {
        try {
            return new GraphMlParser(lines, edges).document();
        } catch (XMLStreamException e) {

            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            if (cause.contains("0xffff")) {
                cause = "it is not in the encoding that it declares; name the right one, as in --encoding windows-1252";
            }
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            throw lines.findings()
                    .error(line, "the XML is damaged or truncated: " + cause.replaceAll("[\\p{Cc}\\s]+", " "));
        }
    }

    private CsrGraph document() throws XMLStreamException {
        if (!nextChild() || !xml.getLocalName().equals("graphml")) {
            throw findings.error("this is XML, but not GraphML; export the graph as GraphML or as an edge list");
        }
        for (boolean seen = false; nextChild(); ) {
            if (xml.getLocalName().equals("graph")) {
                if (seen) {
                    throw findings.error(line(), "a second graph starts here, and a file may hold only one");
                }
                seen = true;
                graph();
            } else if (xml.getLocalName().equals("key")) {
                key();
            } else {
                passElement();
            }
        }
        while (xml.hasNext()) {
            next();
        }
        return graph.build();
    }

    /** Some writers declare an attribute of edges for nodes, so a key's domain matters only to its default. */
    private void key() throws XMLStreamException {
        String name = attribute(attribute("attr.name").isEmpty() ? "id" : "attr.name");
        boolean ofEdges = attribute("for").matches("|edge|all");
        keys.put(attribute("id"), attribute("yfiles.type").isEmpty() ? name : "");
        while (nextChild()) {
            if (ofEdges && xml.getLocalName().equals("default")) {
                edgeDefaults.put(name, passElement());
            } else {
                passElement();
            }
        }
    }

    private void graph() throws XMLStreamException {
        boolean directed = attribute("edgedefault").equals("directed");
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "node" -> graph.listNode(required("id"), contents(Map.of()), line());
                case "edge" -> {
                    long line = line();
                    int from = graph.code(required("source"), line);
                    int to = graph.code(required("target"), line);
                    boolean arrow = attribute("directed").isEmpty()
                            ? directed
                            : attribute("directed").matches("true|1");
                    graph.addEdge(from, to, arrow, graph.log.weight(contents(edgeDefaults)), line);
                }
                case "hyperedge" -> throw findings.error(line(), "this is no graph: it has a hyperedge");
                default -> passElement();
            }
        }
    }

    /** Reads what a node or an edge holds, and returns its attributes. */
    private Map<String, String> contents(Map<String, String> defaults) throws XMLStreamException {
        Map<String, String> attributes = new HashMap<>(defaults);
        while (nextChild()) {
            String name =
                    xml.getLocalName().equals("data") ? keys.getOrDefault(attribute("key"), attribute("key")) : "";
            if (xml.getLocalName().equals("graph")) {
                graph();
            } else if (!name.isEmpty()) {
                attributes.put(name.matches("Label|Name") ? name.toLowerCase(Locale.ROOT) : name, passElement());
            } else {
                passElement();
            }
        }
        return attributes;
    }

    /** Moves to the start of the current element's next child, or else to its end. */
    private boolean nextChild() throws XMLStreamException {
        int event;
        do {
            event = next();
        } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** Passes the current element, and returns the start of its text, which is enough for a number or a name. */
    private String passElement() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int inside = depth; depth >= inside; ) {
            if (next() == XMLStreamConstants.CHARACTERS && text.length() < 1000) {
                text.append(xml.getText());
            }
        }
        return text.toString();
    }

    private int next() throws XMLStreamException {
        charsOfEvent = 0;
        int event;
        try {
            event = xml.next();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            // The JDK's parser trips over some damage, and lacks the words for some that it notices.
            throw new XMLStreamException("it is not well-formed", xml.getLocation(), e);
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > GraphLimits.MAX_NESTING) {
            throw findings.error(line(), "elements are nested deeper than the limit of " + GraphLimits.MAX_NESTING);
        }
        return event;
    }

    private String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    private String required(String name) {
        if (attribute(name).isEmpty()) {
            throw findings.error(line(), "this " + xml.getLocalName() + " has no " + quote(name));
        }
        return attribute(name);
    }

    private long line() {
        return xml.getLocation().getLineNumber();
    }
}
