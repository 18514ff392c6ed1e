package org.selfstab.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints tables a row at a time, since a row can take minutes. */
public final class Markdown {
    private Markdown() {}

    public static void machine() {
        System.out.printf(
                "%s %s, %d cores%n",
                System.getProperty("java.vm.name"),
                Runtime.version(),
                Runtime.getRuntime().availableProcessors());
    }

    public static void table(String caption, String... headings) {
        System.out.printf("%n%s%n%n", caption);
        row((Object[]) headings);
        System.out.println("|---".repeat(headings.length) + "|");
    }

    public static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Markdown::cell).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String cell(Object value) {
        if (value instanceof Boolean met) {
            return met ? "yes" : "**no**";
        }
        String format = value instanceof Double ? "%,.2f" : value instanceof Number ? "%,d" : "%s";
        return String.format(Locale.ROOT, format, value);
    }
}
