package org.selfstab.experiments.internal.campaign;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.selfstab.experiments.internal.Grouping;

/** Sorts generators that were spelt out in full into families, whose members differ in size alone. */
final class Families {
    private static final Pattern SIZED_TWICE = Pattern.compile("(er|grid|torus):(\\d+)[:x](\\d+)");

    private Families() {}

    /** Random graphs are split by density, and lattices by shape, only if two share a size. */
    static Map<String, List<String>> of(List<String> generators) {
        Set<String> sizes = new HashSet<>();
        Set<String> ambiguous = new HashSet<>();
        for (String graph : generators) {
            Matcher spec = SIZED_TWICE.matcher(graph);
            if (spec.matches() && !sizes.add(spec.group(1) + size(spec))) {
                ambiguous.add(spec.group(1));
            }
        }
        return Grouping.by(generators, graph -> name(graph, ambiguous));
    }

    private static double size(Matcher spec) {
        double first = Double.parseDouble(spec.group(2));
        return spec.group(1).equals("er") ? first : first * Double.parseDouble(spec.group(3));
    }

    private static String name(String graph, Set<String> ambiguous) {
        Matcher spec = SIZED_TWICE.matcher(graph);
        if (!spec.matches()) {
            return graph.replaceFirst(":\\d+", ":N");
        }
        String kind = spec.group(1);
        double ratio = Double.parseDouble(spec.group(3)) / Double.parseDouble(spec.group(2));
        String quotient = kind.equals("er") ? "edges / nodes" : "height / width";
        return ambiguous.contains(kind) ? String.format(Locale.ROOT, "%s, %s = %.3g", kind, quotient, ratio) : kind;
    }
}
