package org.selfstab.protocols.internal.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;

/** Judges each classic by its specification, from the graph, the identifiers and the protocol's output alone. */
final class Verifiers {
    private final Simulation simulation;
    private final Graph graph;
    private final Identifiers ids;

    private Verifiers(Simulation simulation) {
        this.simulation = simulation;
        this.graph = simulation.configuration().graph();
        this.ids = simulation.configuration().identifiers();
    }

    static boolean accept(Simulation simulation) {
        Verifiers verifiers = new Verifiers(simulation);
        return switch (simulation.protocol().name()) {
            case "max-flood" -> verifiers.everyNode(verifiers::knowsTheGreatest);
            case "classic-le" -> verifiers.everyNode(verifiers::hangsFromTheLeast);
            case "bfs-tree" -> verifiers.everyNode(verifiers::isOnAShortestPath);
            case "unison" -> verifiers.everyNode(verifiers::keepsTime);
            case "dijkstra-k" -> verifiers.hasOneToken("counter", true);
            case "herman" -> verifiers.hasOneToken("bit", false);
            default -> throw new AssertionError(simulation.protocol().name());
        };
    }

    private boolean knowsTheGreatest(int node) {
        Map<Integer, Integer> hops = hopsFrom(node);
        int leader = Collections.max(hops.keySet(), Comparator.comparing(ids::get));
        return says(node, "best", ids.get(leader))
                && says(node, "distance", hops.get(leader))
                && says(node, "leader", node == leader);
    }

    private boolean hangsFromTheLeast(int node) {
        int leader = Collections.min(hopsFrom(node).keySet(), Comparator.comparing(ids::get));
        Configuration registers = simulation.configuration();
        return says(node, "root", ids.get(leader))
                && says(node, "leader", node == leader)
                && registers.get(node, registers.layout().field("status")) == 0
                && reaches(node, leader, number(node, "level"));
    }

    private boolean isOnAShortestPath(int node) {
        Map<Integer, Integer> hops = hopsFrom(node);
        int chosen = graph.indexOf(simulation.protocol().options().getOrDefault("root", "no such label"));
        int root = hops.containsKey(chosen) ? chosen : Collections.min(hops.keySet());
        return says(node, "root", node == root)
                && says(node, "distance", hops.get(root))
                && reaches(node, root, hops.get(root));
    }

    private boolean keepsTime(int node) {
        long period = Math.max(3, graph.nodeCount() + 1);
        return number(node, "clock") >= 0
                && neighbors(node)
                        .allMatch(other -> (number(node, "clock") - number(other, "clock") + period + 1) % period <= 2);
    }

    /** Counts tokens edge by edge, which needs no orientation but for the root's edge to its greater neighbour. */
    private boolean hasOneToken(String column, boolean rooted) {
        int tokens = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int other : neighbors(node).toArray()) {
                boolean equalMeansToken = !rooted || (node == 0 && other == graph.neighbor(0, 1));
                if (node < other && says(node, column, cell(other, column)) == equalMeansToken) {
                    tokens++;
                }
            }
        }
        assertEquals(
                tokens,
                IntStream.range(0, graph.nodeCount())
                        .filter(node -> says(node, "token", true))
                        .count());
        return tokens == 1;
    }

    /** Whether exactly this many pointers, each along an edge, lead to a root that has no parent. */
    private boolean reaches(int node, int root, long pointers) {
        if (pointers == 0) {
            return node == root && says(node, "parent", "");
        }
        int parent = graph.indexOf(cell(node, "parent"));
        return neighbors(node).anyMatch(other -> other == parent) && reaches(parent, root, pointers - 1);
    }

    private Map<Integer, Integer> hopsFrom(int source) {
        Map<Integer, Integer> hops = new HashMap<>(Map.of(source, 0));
        Queue<Integer> queue = new ArrayDeque<>(List.of(source));
        while (!queue.isEmpty()) {
            int node = queue.remove();
            neighbors(node)
                    .filter(other -> hops.putIfAbsent(other, hops.get(node) + 1) == null)
                    .forEach(queue::add);
        }
        return hops;
    }

    private IntStream neighbors(int node) {
        return IntStream.range(0, graph.degree(node)).map(port -> graph.neighbor(node, port));
    }

    private boolean everyNode(IntPredicate passes) {
        return IntStream.range(0, graph.nodeCount()).allMatch(passes);
    }

    private boolean says(int node, String column, Object expected) {
        return cell(node, column).equals(expected.toString());
    }

    private long number(int node, String column) {
        return Long.parseLong(cell(node, column));
    }

    private String cell(int node, String name) {
        return simulation.program().columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value(simulation.configuration(), node);
    }
}
