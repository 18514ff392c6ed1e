package org.selfstab.pages.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.selfstab.compiler.internal.explain.Explainer;
import org.selfstab.compiler.internal.explain.Explanation;

/** Explanations of nodes, each under a number. Equal parts are kept once. */
final class ReasonLog {
    /** The lines that are worked out, most of which repeat. It bounds the time and the page's size. */
    private static final int MAX_LINES = 60_000;

    /** A row holds indices into {@code texts}: a name, a verdict and the lines of a reason. A table holds rows. */
    record Reasons(List<String> texts, List<List<Integer>> rows, List<List<Integer>> tables) {}

    private final RecordedState subject;
    private final Explainer explainer;
    private final Map<String, Integer> texts = new LinkedHashMap<>();
    private final Map<List<Integer>, Integer> rows = new LinkedHashMap<>();
    private final Map<List<Integer>, Integer> tables = new LinkedHashMap<>();
    private long lines;

    ReasonLog(RecordedState subject) {
        this.subject = subject;
        this.explainer = Explainer.of(subject.program());
    }

    boolean hasRoom() {
        return lines < MAX_LINES;
    }

    /** Whether an explanation can change only when the node or a neighbour does. */
    boolean isLocal() {
        return explainer.isLocal();
    }

    /** Explains a node, or −1 for one that has crashed, and returns the number of its table. */
    int explain(int node) {
        List<Integer> table = new ArrayList<>();
        if (node >= 0) {
            Explanation explanation = explainer.explain(
                    subject.configuration().get(), node, subject.enabledRule().apply(node));
            for (Explanation.Entry entry : explanation.entries()) {
                List<Integer> row = new ArrayList<>(List.of(index(texts, entry.name()), index(texts, entry.verdict())));
                entry.reason().lines().forEach(line -> row.add(index(texts, line)));
                lines += row.size() - 2;
                table.add(index(rows, row));
            }
        }
        return index(tables, table);
    }

    private static <T> int index(Map<T, Integer> known, T value) {
        return known.computeIfAbsent(value, unused -> known.size());
    }

    Reasons data() {
        return new Reasons(List.copyOf(texts.keySet()), List.copyOf(rows.keySet()), List.copyOf(tables.keySet()));
    }
}
