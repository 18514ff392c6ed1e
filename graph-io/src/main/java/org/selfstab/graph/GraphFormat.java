package org.selfstab.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The graph file formats. All can be read; {@link #EDGE_LIST}, {@link #CSV}, {@link #DOT} and {@link #BINARY} can be written. */
public enum GraphFormat {
    /** An edge a line, as SNAP publishes them, with any common separator. */
    EDGE_LIST("edge-list", "edges edgelist el snap txt tsv"),
    /** An edge a row, with or without a header. */
    CSV("csv", "csv"),
    /** A node and its neighbours on each line, as NetworkX writes them. */
    ADJACENCY_LIST("adjacency-list", "adjlist"),
    MATRIX_MARKET("matrix-market", "mtx mm"),
    /** The DIMACS challenges' {@code .gr} and {@code .col}. */
    DIMACS("dimacs", "gr col clq dimacs"),
    METIS("metis", "graph metis"),
    KONECT("konect", "konect"),
    /** Graphviz. */
    DOT("dot", "dot gv"),
    /** This library's own checksummed CSR arrays. */
    BINARY("binary", "csr");

    private final String formatName;
    private final String extensions;

    GraphFormat(String formatName, String extensions) {
        this.formatName = formatName;
        this.extensions = extensions;
    }

    /** Returns the format with this name or file extension, in any letter case. */
    public static GraphFormat parse(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (GraphFormat format : values()) {
            if (format.formatName.equals(wanted) || format.extensions().contains(wanted)) {
                return format;
            }
        }
        throw new InputException("unknown format '" + name + "'; the formats are " + Arrays.toString(values()));
    }

    /** Returns the usual file extensions, with no dot. */
    public List<String> extensions() {
        return List.of(extensions.split(" ", -1));
    }

    /** Returns the name that {@code --format} takes. */
    @Override
    public String toString() {
        return formatName;
    }
}
