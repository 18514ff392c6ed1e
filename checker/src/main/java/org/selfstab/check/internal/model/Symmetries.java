package org.selfstab.check.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;

/** Lists the permutations of a graph's nodes that keep its edges, and whatever is written on its nodes and arcs. */
public final class Symmetries {
    /** Enough for any graph of 8 nodes. */
    private static final int MAX_PARTIAL_MAPS = 110_000;

    /** What a symmetry must keep of an arc, as a value that is not null. */
    public interface ArcMarks {
        Object at(int node, int port);
    }

    /** A node's own mark is on the diagonal, and 0 stands for no edge. */
    private final int[][] marks;

    private final int[] order;
    private final int[] image;
    private final List<int[]> found = new ArrayList<>();
    private int budget;

    private Symmetries(Graph graph, IntFunction<Object> nodeMarks, ArcMarks arcMarks) {
        int nodes = graph.nodeCount();
        marks = new int[nodes][nodes];
        List<Object> known = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            marks[node][node] = number(List.of(graph.degree(node), nodeMarks.apply(node)), known);
            for (int port = 0; port < graph.degree(node); port++) {
                marks[node][graph.neighbor(node, port)] = number(arcMarks.at(node, port), known);
            }
        }
        order = depthFirst(graph);
        image = new int[nodes];
    }

    /** The whole group or, if that is too long to list, the subgroup that holds a few nodes still. */
    public static List<int[]> of(Graph graph, IntFunction<Object> nodeMarks, ArcMarks arcMarks) {
        Symmetries search = new Symmetries(graph, nodeMarks, arcMarks);
        int held = 0;
        do {
            search.found.clear();
            search.budget = MAX_PARTIAL_MAPS;
            search.extend(0, 0, held++);
        } while (search.budget < 0);
        return search.found;
    }

    private static int number(Object mark, List<Object> known) {
        if (!known.contains(mark)) {
            known.add(mark);
        }
        return known.indexOf(mark) + 1;
    }

    /** A node that follows a neighbour has few places to go. */
    private static int[] depthFirst(Graph graph) {
        Set<Integer> seen = new LinkedHashSet<>();
        IntStream.range(0, graph.nodeCount()).forEach(node -> visit(graph, node, seen));
        return seen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static void visit(Graph graph, int node, Set<Integer> seen) {
        if (seen.add(node)) {
            IntStream.range(0, graph.degree(node)).forEach(port -> visit(graph, graph.neighbor(node, port), seen));
        }
    }

    private void extend(int mapped, long taken, int held) {
        budget--;
        if (mapped == order.length) {
            found.add(image.clone());
            return;
        }
        int node = order[mapped];
        for (int target = 0; target < order.length && budget >= 0; target++) {
            image[node] = target;
            if ((taken >> target & 1) == 0 && (mapped >= held || target == node) && keepsMarks(mapped)) {
                extend(mapped + 1, taken | 1L << target, held);
            }
        }
    }

    private boolean keepsMarks(int latest) {
        int node = order[latest];
        for (int i = latest; i >= 0; i--) {
            int other = order[i];
            if (marks[node][other] != marks[image[node]][image[other]]
                    || marks[other][node] != marks[image[other]][image[node]]) {
                return false;
            }
        }
        return true;
    }
}
