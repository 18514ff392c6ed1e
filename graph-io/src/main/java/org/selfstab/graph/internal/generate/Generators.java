package org.selfstab.graph.internal.generate;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.internal.SeededRandom;
import org.selfstab.internal.limits.MemoryBudget;

/** Turns a description such as {@code grid:30x20} into a graph. */
public final class Generators {
    public static final String FORMS = "ring:N, path:N, star:N, complete:N, bipartite:A:B, grid:WxH, torus:WxH,"
            + " hypercube:D, lollipop:CLIQUE:PATH, barbell:CLIQUE:PATH, tree:N, regular:N:D, er:N:EDGES, ba:N:K,"
            + " rmat:SCALE:EDGEFACTOR, disk:N:DEGREE, ws:N:K:P, connected:N:K";

    private static final String DECIMAL = "([0-9]+[.]?[0-9]*|[.][0-9]+)([eE]-?[0-9]+)?";

    /** The one description that stands for many graphs. */
    private static final String EVERY_CONNECTED = "connected:[0-9]+";

    private Generators() {}

    /** Spells out {@code connected:N} as a description for each of its graphs. Any other stands for itself. */
    public static List<String> members(String spec) {
        if (!spec.matches(EVERY_CONNECTED)) {
            return List.of(spec);
        }
        long nodes = (long) parse(spec, spec.substring(spec.indexOf(':') + 1), GraphLimits.MAX_NODES);
        return IntStream.rangeClosed(1, ConnectedGraphs.count(spec, nodes))
                .mapToObj(place -> "connected:" + nodes + ":" + place)
                .toList();
    }

    /** Tells whether the text starts with a family's name and a colon. */
    public static boolean recognizes(String spec) {
        return !formOf(spec).isEmpty();
    }

    /** Tells whether a name that is no file was meant as a generator, known or not. */
    public static boolean resembles(String spec) {
        return recognizes(spec) || spec.matches("[A-Za-z][\\w-]+:[-0-9Nx:.,]+");
    }

    public static CsrGraph generate(String spec, long seed) {
        String form = formOf(spec);
        if (form.isEmpty()) {
            throw new InputException("unknown generator '" + spec + "'; the generators are " + FORMS);
        }
        if (spec.matches(EVERY_CONNECTED)) {
            throw new InputException(spec + " stands for every connected graph of that many nodes, and only check and"
                    + " campaign take many graphs; " + spec + ":K is the Kth of them");
        }
        String decimal = form.substring(form.lastIndexOf(':') + 1);
        boolean endsInDecimal = decimal.equals("DEGREE") || decimal.equals("P");
        String pattern = form.replaceAll("[A-Z]+", "#").replaceFirst("#$", endsInDecimal ? DECIMAL : "#");
        if (!spec.matches(pattern.replace("#", "[0-9]+"))) {
            throw new InputException(spec + ": expected " + form + ", with whole numbers"
                    + (endsInDecimal ? ", but for " + decimal + ", which may be like 0.5" : ""));
        }
        try {
            return generate(spec, spec.substring(0, spec.indexOf(':')), seed);
        } catch (OutOfMemoryError e) {
            throw MemoryBudget.exhausted(spec, e);
        }
    }

    private static CsrGraph generate(String spec, String family, long seed) {
        String[] numbers = spec.substring(family.length() + 1).split("[:x]", -1);
        long first = (long) parse(spec, numbers[0], GraphLimits.MAX_NODES);
        long lastBound = family.equals("er") ? GraphLimits.MAX_EDGES : GraphLimits.MAX_NODES;
        double last = parse(spec, numbers[numbers.length - 1], lastBound);
        long second = numbers.length > 2 ? (long) parse(spec, numbers[1], GraphLimits.MAX_NODES) : (long) last;
        SeededRandom random = new SeededRandom(seed, family);
        return switch (family) {
            case "ring" -> FixedFamilies.lattice(spec, first, 1, true);
            case "path" -> FixedFamilies.lattice(spec, first, 1, false);
            case "star" -> FixedFamilies.bipartite(spec, 1, first - 1);
            case "complete" -> FixedFamilies.cliquesAndPath(spec, first, 0, 0);
            case "bipartite" -> FixedFamilies.bipartite(spec, first, second);
            case "grid" -> FixedFamilies.lattice(spec, first, second, false);
            case "torus" -> FixedFamilies.lattice(spec, first, second, true);
            case "hypercube" -> FixedFamilies.hypercube(spec, first);
            case "lollipop" -> FixedFamilies.cliquesAndPath(spec, clique(spec, first), second, 0);
            case "barbell" -> FixedFamilies.cliquesAndPath(spec, clique(spec, first), second, first);
            case "tree" -> RandomFamilies.tree(spec, first, random);
            case "regular" -> RandomRegular.generate(spec, first, second, random);
            case "er" -> RandomFamilies.uniform(spec, first, second, random);
            case "ba" -> RandomFamilies.preferentialAttachment(spec, first, second, random);
            case "rmat" -> RandomFamilies.recursiveMatrix(spec, first, second, random);
            case "disk" -> UnitDisk.generate(spec, first, last, random);
            case "ws" -> SmallWorld.generate(spec, first, second, last, random);
            case "connected" -> ConnectedGraphs.get(spec, first, second);
            default -> throw new AssertionError(family);
        };
    }

    private static String formOf(String spec) {
        String prefix = spec.substring(0, spec.indexOf(':') + 1);
        return Stream.of(FORMS.split(", ", -1))
                .filter(form -> !prefix.isEmpty() && form.startsWith(prefix))
                .findAny()
                .orElse("");
    }

    /** The bounds keep whole numbers exact, and the product of two within a long. */
    private static double parse(String spec, String number, long bound) {
        double value = Double.parseDouble(number);
        if (value > bound) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s is too large: the limits are %,d nodes and %,d edges",
                    spec,
                    GraphLimits.MAX_NODES,
                    GraphLimits.MAX_EDGES));
        }
        return value;
    }

    private static long clique(String spec, long nodes) {
        if (nodes < 2) {
            throw new InputException(spec + ": CLIQUE must be at least 2");
        }
        return nodes;
    }
}
