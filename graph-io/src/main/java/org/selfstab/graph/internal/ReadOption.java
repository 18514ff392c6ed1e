package org.selfstab.graph.internal;

import static org.selfstab.internal.UserText.quote;

import java.util.Locale;
import org.selfstab.graph.InputException;

/** The options for reading a graph. The library, the command line and campaigns all go by this table. */
public enum ReadOption {
    FORMAT("FORMAT", "The file's format: ${COMPLETION-CANDIDATES}. Default: detected."),
    ENCODING("NAME", "The encoding of text that is not UTF-8 and has no byte-order mark, such as windows-1252."),
    COLUMNS("A,B", "The two columns that hold an edge's ends, by name or by number from 1."),
    SEPARATOR("CHAR", "What separates the columns: one character, tab or space. Default: detected."),
    HEADER("", "Whether the first row names the columns. Default: detected."),
    SKIP_LINES("N", "Ignore the file's first N lines."),
    COMMENTS("CHARS", "The characters that start a comment line, or none. Default: #%%."),
    TEXT_LABELS("", "Take labels such as 1.0, 007 and NA exactly as written."),
    LARGEST_COMPONENT("", "Keep only the component with the most nodes."),
    MEMBER("NAME", "The file to read from an archive, or the number of a graph in a graph6 or Pajek file."),
    WEIGHTS("COLUMN", "The column or attribute that holds the edges' weights, or none."),
    WEIGHT_SCALE("X", "Multiply the weights by X, and round them."),
    DROP_ZEROS("", "Whether a table's rows of weight 0 stand for no edge."),
    DIRECTED("", "Take each edge for an arrow from its first node to its second."),
    ROOT("NODE", "The root, by its label or its name, for a protocol that has one."),
    INPUTS("FILE", "A table of the nodes' inputs: node, then a column for each.");

    /** What help calls the value. It is empty for an option that is true or false. */
    public final String valueLabel;

    /** The text of {@code --help}, in picocli's notation. */
    public final String help;

    ReadOption(String valueLabel, String help) {
        this.valueLabel = valueLabel;
        this.help = help;
    }

    public static ReadOption named(String name) {
        for (ReadOption option : values()) {
            if (option.toString().equals(name)) {
                return option;
            }
        }
        throw new InputException(quote(name) + " is not an option for reading graphs");
    }

    /** Returns the name on the command line, without its dashes. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
