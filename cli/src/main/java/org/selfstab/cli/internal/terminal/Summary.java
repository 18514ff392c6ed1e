package org.selfstab.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.selfstab.internal.UserText;

/** A readable result: rows of a name and a value, aligned. */
public final class Summary {
    private record NamedValue(String name, String value) {}

    private final List<NamedValue> rows = new ArrayList<>();

    /** Adds a row. An empty name continues the row above. */
    public Summary row(String name, String value) {
        rows.add(new NamedValue(name, value));
        return this;
    }

    public void print(PrintWriter out) {
        int width = rows.stream().mapToInt(row -> row.name().length()).max().orElse(0);
        for (NamedValue row : rows) {
            out.println(row.name() + " ".repeat(width + 2 - row.name().length()) + UserText.printable(row.value()));
        }
    }

    /** A number with its thousands marked, as in {@code 1,000}. */
    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A number and a noun with a regular plural, as in {@code 1 node} and {@code 1,000 nodes}. */
    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }
}
