package org.selfstab.graph.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells METIS from an edge list. Both are bare numbers, but in METIS line u names v just when line v names u, which no
 * edge list of any length does by chance.
 */
final class MetisSniffer {
    private static final int CONVINCING_ARCS = 20;
    private static final int CONVINCING_ROW_LENGTHS = 4;

    private MetisSniffer() {}

    /** The flag says whether the sample is the whole file. */
    static boolean matches(List<String> sample, boolean whole) {
        MetisParser.Header header = null;
        List<int[]> rows = new ArrayList<>();
        for (String line : sample) {
            if (line.startsWith("%") || (header == null && line.isEmpty())) {
                continue;
            }
            if (header == null) {
                header = MetisParser.Header.parse(line);
                if (header == null) {
                    return false;
                }
            } else if (!line.isEmpty() || rows.size() < header.nodes()) {
                int[] row = neighbors(line, header);
                if (row == null || rows.size() >= header.nodes()) {
                    return false;
                }
                rows.add(row);
            }
        }
        return header != null && !rows.isEmpty() && agree(header, rows, whole);
    }

    private static boolean agree(MetisParser.Header header, List<int[]> rows, boolean whole) {
        long arcs = 0;
        int mirrored = 0;
        for (int node = 1; node <= rows.size(); node++) {
            for (int other : rows.get(node - 1)) {
                arcs++;
                if (other <= rows.size()) {
                    if (other == node || Arrays.binarySearch(rows.get(other - 1), node) < 0) {
                        return false;
                    }
                    mirrored++;
                }
            }
        }
        long rowLengths = rows.stream().mapToInt(row -> row.length).distinct().count();
        return (whole && mirrored == arcs && arcs == 2 * header.edges() && arcs > 0)
                || mirrored >= CONVINCING_ARCS
                || rowLengths >= CONVINCING_ROW_LENGTHS;
    }

    /** Returns a line's neighbours in order, or null if it cannot be METIS. */
    private static int @Nullable [] neighbors(String line, MetisParser.Header header) {
        String[] words = line.isEmpty() ? new String[0] : line.split("\\s+", -1);
        int[] row = new int[(int) Math.max(0, (words.length - header.nodeValues()) / header.valuesPerEdge())];
        for (int i = 0; i < row.length; i++) {
            try {
                row[i] = Integer.parseInt(words[(int) header.nodeValues() + i * header.valuesPerEdge()]);
            } catch (NumberFormatException e) {
                return null;
            }
            if (row[i] < 1 || row[i] > header.nodes()) {
                return null;
            }
        }
        Arrays.sort(row);
        return row;
    }
}
