package org.selfstab.cli.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.GraphReader;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import picocli.CommandLine.Option;

/** The options that say how to read a graph file. */
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            completionCandidates = FormatNames.class,
            description = "The graph file's format: ${COMPLETION-CANDIDATES}. Default: detected.")
    @Nullable
    String format;

    @Option(
            names = "--columns",
            paramLabel = "A,B",
            description = "The two columns that hold an edge's ends, by name or by number from 1.")
    @Nullable
    String columns;

    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description = "What separates the columns: one character, tab or space. Default: detected.")
    @Nullable
    String separator;

    @Option(
            names = "--header",
            negatable = true,
            description = "Whether the first row names the columns. Default: detected.")
    @Nullable
    Boolean header;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Ignore the file's first N lines.")
    int skipLines;

    @Option(
            names = "--comments",
            paramLabel = "CHARS",
            description = "The characters that start a comment line, or none. Default: #%%.")
    @Nullable
    String comments;

    @Option(names = "--text-labels", description = "Take labels such as 1.0, 1,000 and NA exactly as written.")
    boolean textLabels;

    @Option(names = "--largest-component", description = "Keep only the component with the most nodes.")
    boolean largestComponent;

    public GraphReader reader() {
        GraphReader reader =
                Graphs.reader().skipLines(skipLines).textLabels(textLabels).largestComponent(largestComponent);
        if (format != null) {
            reader.format(GraphFormat.parse(format));
        }
        if (columns != null) {
            String[] pair = columns.split(",", -1);
            if (pair.length != 2) {
                throw new InputException("--columns takes two columns, as in 2,3 or from,to, not '" + columns + "'");
            }
            reader.columns(pair[0], pair[1]);
        }
        if (separator != null) {
            reader.separator(character(separator));
        }
        if (header != null) {
            reader.header(header);
        }
        if (comments != null) {
            reader.commentMarks(comments.equals("none") ? "" : comments);
        }
        return reader;
    }

    private static char character(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            default -> {
                if (name.length() != 1) {
                    throw new InputException("--separator takes one character, tab or space, not '" + name + "'");
                }
                yield name.charAt(0);
            }
        };
    }

    /** The formats' names, for help and shell completion. */
    public static final class FormatNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(GraphFormat.values())
                    .map(GraphFormat::toString)
                    .iterator();
        }
    }
}
