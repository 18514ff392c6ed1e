package org.selfstab.graph.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.io.FileNames;
import org.selfstab.graph.internal.table.AdjacencyList;
import org.selfstab.graph.internal.table.EdgeTable;
import org.selfstab.graph.internal.table.MatrixTable;
import org.selfstab.internal.io.LineReader;

/** Recognises a text format by its first lines. A table has no mark of its own, so it is what is left. */
final class FormatSniffer {
    private static final int SAMPLE_LINES = 1000;
    private static final int OPENING_CHARS = 2000;

    private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)%+ ?MatrixMarket\\b");
    private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\b");
    private static final Pattern DIMACS_PROBLEM = Pattern.compile("p\\s+[A-Za-z]+\\s+\\d+\\s+\\d+");

    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(\"[^\"\n]*\"?)|(?s:/\\*.*?(?:\\*/|\\z))|(?<!:)//.*|(?m:^[#%].*)");

    /** The lookahead tells DOT from NetworkX's line for an edge at a node called "graph". */
    private static final Pattern DOT =
            Pattern.compile("(?i)(strict\\s+)?(di)?graph\\b\\s*(\"[^\"]*\"|[^\\s{\"]+)?\\s*\\{(?!'|}\\s*\\S)");

    /** The formats that are not read, by the start of their text in lower case. Many would pass for a table. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("<(!doctype )?html", "a web page (a failed download?)"),
            Map.entry("version https://git-lfs", "a Git LFS pointer (a failed download?)"),
            Map.entry("(```\\w*\\s*)?(\\{\\s*\"|<\\?xml|<graphml)", "JSON or XML below a comment or a code fence"),
            Map.entry("\\[\\s*[\\[{]", "a JSON list"),
            Map.entry("<gexf", "GEXF"),
            Map.entry("nodedef>", "GDF"),
            Map.entry("cr \\S+\\s+sr ", "JBotSim's plain format"),
            Map.entry("dl[\\s,]+(n[rcm]?|format)\\s*=", "UCINET's DL"),
            Map.entry("<number of ", "TNTP"),
            Map.entry("\\?sndlib", "SNDlib's format"),
            Map.entry("0 head\\b", "GEDCOM"));

    /** These have no mark of their own, and go by their extension. */
    private static final Set<String> FOREIGN_EXTENSIONS = Set.of("tgf", "lgl", "sif");

    private FormatSniffer() {}

    /** Returns the format, or null if the content does not tell. Refuses the formats that would pass for a table. */
    static @Nullable GraphFormat sniff(LineReader lines, ReadSettings settings) throws IOException {
        // These two may be a single line of any length.
        String start = lines.peek();
        if (start.startsWith("<") && start.matches("(?is)<(\\?xml|(\\w+:)?graphml|!--|!doctype graphml).*")) {
            return GraphFormat.GRAPHML;
        }
        if (start.startsWith("{") && start.matches("(?s)\\{\\s*\".*")) {
            return GraphFormat.NODE_LINK_JSON;
        }
        List<String> sample = new ArrayList<>();
        lines.lookAhead();
        while (sample.size() < SAMPLE_LINES && lines.next()) {
            sample.add(lines.text());
        }
        boolean whole = lines.isAtEnd();
        lines.rewind();

        String first = firstWithout(sample, "");
        if (first.startsWith(EdgeTable.EDGE_LIST_BANNER)) {
            return GraphFormat.EDGE_LIST;
        }
        if (MATRIX_MARKET.matcher(first).lookingAt()) {
            return GraphFormat.MATRIX_MARKET;
        }
        if (KONECT.matcher(first).lookingAt()) {
            return GraphFormat.KONECT;
        }
        if (DIMACS_PROBLEM.matcher(firstWithout(sample, "c#%")).lookingAt()) {
            return GraphFormat.DIMACS;
        }
        String opening = opening(sample);
        if (DOT.matcher(opening).lookingAt()) {
            return GraphFormat.DOT;
        }
        boolean startsWithWord = !opening.isEmpty() && !Character.isDigit(opening.charAt(0));
        GraphFormat marked = startsWithWord ? markedFormat(opening, sample) : null;
        if (marked != null) {
            return marked;
        }
        String foreign = foreignFormat(opening.toLowerCase(Locale.ROOT), sample, lines.findings().name);
        if (foreign != null) {
            String advice = ", which is not a supported format; export the graph as GraphML or as an edge list";
            throw lines.findings().error("this looks like " + foreign + advice);
        }
        if (settings.describesTable()) {
            return null;
        }
        // NetworkX puts the time in the second line of an adjacency list.
        if ((sample.size() > 1 && sample.get(1).startsWith("# GMT ")) || AdjacencyList.matches(sample)) {
            return GraphFormat.ADJACENCY_LIST;
        }
        if (MetisParser.matches(sample, whole)) {
            return GraphFormat.METIS;
        }
        if (InetParser.matches(sample, whole)) {
            return GraphFormat.INET;
        }
        return startsWithWord && MatrixTable.matches(lines, settings) ? GraphFormat.ADJACENCY_MATRIX : null;
    }

    private static @Nullable String foreignFormat(String opening, List<String> sample, String name) {
        String extension = FileNames.formatExtension(name);
        if (FOREIGN_EXTENSIONS.contains(extension)) {
            return extension.toUpperCase(Locale.ROOT);
        }
        // LGL heads the neighbours of each node with what looks like a comment.
        List<String> heads = sample.stream()
                .filter(line -> line.startsWith("# ") && line.indexOf(' ', 2) < 0)
                .toList();
        if (heads.size() > 1
                && heads.get(0).equals(firstWithout(sample, ""))
                && sample.stream().anyMatch(line -> heads.contains("# " + line.split("\\s", 2)[0]))) {
            return "LGL";
        }
        for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
            if (Pattern.compile(foreign.getKey()).matcher(opening).lookingAt()) {
                return foreign.getValue();
            }
        }
        return null;
    }

    private static @Nullable GraphFormat markedFormat(String opening, List<String> sample) {
        if (opening.matches(
                "(?is)\\*(vertices|network|partition|vector|permutation|cluster|description).*|.*\n *\\*vertices\\s+\\d.*")) {
            return GraphFormat.PAJEK;
        }
        if (opening.matches("(?is)([a-z]\\w*+\\s++(\"[^\"]*+\"|[-+.\\w]++)\\s++)*graph\\s*\\[.*")) {
            return GraphFormat.GML;
        }
        if (opening.matches("(?s)(Weighted)?AdjacencyGraph\\s+\\d+\\s+\\d+\\s.*")) {
            return GraphFormat.LIGRA;
        }
        String first = firstWithout(sample, "");
        if (!sample.stream().allMatch(line -> line.isEmpty() || Graph6Parser.matches(line))) {
            return null;
        }
        return first.startsWith(":") || first.startsWith(">>s") ? GraphFormat.SPARSE6 : GraphFormat.GRAPH6;
    }

    private static String firstWithout(List<String> sample, String commentMarks) {
        for (String line : sample) {
            if (!line.isEmpty() && commentMarks.indexOf(line.charAt(0)) < 0) {
                return line;
            }
        }
        return "";
    }

    /** Returns the start of the text, without comments in the styles of C and of the shell. */
    private static String opening(List<String> sample) {
        String bare = STRING_OR_COMMENT
                .matcher(String.join("\n", sample))
                .replaceAll("$1")
                .strip();
        return bare.substring(0, Math.min(bare.length(), OPENING_CHARS));
    }
}
