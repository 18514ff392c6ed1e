package org.selfstab.graph.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** A node and then its neighbours on each line: "a b c" as NetworkX writes it, "a,b,c", "a: b, c" or "a -> [b, c]". */
public final class AdjacencyList {
    /** No line holds this separator, so it leaves each as one field. */
    private static final char WHOLE_LINE = '\n';

    private static final String NODE = "[^\\s,;|:\"]+?";
    private static final Pattern HEADED =
            Pattern.compile("(" + NODE + ") *+(?:->|[:;|\\t]|$)\\s*+\\[?([^:;|\\t>\\]]*+)]?");
    private static final Pattern LABEL = Pattern.compile("\"([^\"]++)\"|([^\\s,;|]++)");

    private AdjacencyList() {}

    /** Tells whether each line has a node of its own and a mark, and then either a blank or a list of nodes. */
    public static boolean matches(List<String> sample) {
        Set<String> heads = new HashSet<>();
        List<String> listed = new ArrayList<>();
        boolean colons = true;
        for (String line : sample) {
            Matcher row = HEADED.matcher(line);
            if (line.isEmpty() || "#%".indexOf(line.charAt(0)) >= 0) {
                continue;
            }
            if (!row.matches() || !heads.add(row.group(1))) {
                return false;
            }
            colons &= line.matches(NODE + ":(\\s.*)?");
            if (row.group(2).contains(",") && !Numerals.isGrouped(row.group(2))) {
                listed.addAll(List.of(row.group(2).split("\\s*,\\s*", -1)));
            }
        }
        boolean listsNodes = listed.stream().allMatch(label -> heads.contains(label) || LabelOrder.isPlainLong(label));
        return !heads.isEmpty() && (colons || (!listed.isEmpty() && listsNodes));
    }

    public static CsrGraph read(LineReader lines, ReadSettings settings, EdgeCollector graph) throws IOException {
        TableRows rows = new TableRows(lines, settings);
        Fields fields = new Fields(lines, Objects.requireNonNullElse(rows.separator, WHOLE_LINE));
        List<String> sample =
                rows.sample(WHOLE_LINE).stream().map(row -> row.cell(0)).toList();
        boolean headed = sample.stream().allMatch(line -> HEADED.matcher(line).matches());
        boolean colons = sample.stream().allMatch(line -> line.matches("[^\\s,;|]*"));
        rows.skip(Boolean.TRUE.equals(settings.header) ? 1 : 0, fields);
        while (rows.next(fields)) {
            List<String> labels = rows.separator != null ? fields.texts() : labels(lines, headed, colons);
            int node = graph.code(labels.isEmpty() ? "" : labels.get(0), fields.line());
            graph.addNode(node);
            for (String label : labels.subList(1, labels.size())) {
                if (!label.isEmpty()) {
                    graph.addEdge(node, graph.code(label, fields.line()), false, null, fields.line());
                }
            }
        }
        CsrGraph built = graph.build();
        if (!settings.textLabels) {
            LabelChecks.refuseTwins(built.labels(), lines.findings());
        }
        return built;
    }

    /** Refuses the attributes of NetworkX's multi-line lists, and a line whose labels may hold blanks or commas. */
    private static List<String> labels(LineReader lines, boolean headed, boolean colons) {
        String line = lines.decode(lines.start(), lines.end())
                .replaceFirst("\\s#\\s.*", "")
                .strip();
        Matcher row = HEADED.matcher(line);
        boolean hasHead = headed && row.matches();
        String rest = colons ? line.replace(':', ' ') : hasHead ? row.group(2) : line;
        String bare = rest.replaceAll("\"[^\"]++\"", "x");
        if (bare.matches(".*[{\\[(\"\\x00-\\x08].*")
                || (bare.matches(".*[,;|].*") && bare.matches(".*[^\\s,;|]\\s++[^,;|].*"))) {
            throw lines.expected(
                    "a node and its neighbours, with no attributes or brackets, and with spaces or what --separator names between them");
        }
        List<String> labels = new ArrayList<>(hasHead && !colons ? List.of(row.group(1)) : List.of());
        LABEL.matcher(rest)
                .results()
                .forEach(label -> labels.add(Objects.requireNonNullElse(label.group(1), label.group())));
        return labels;
    }
}
