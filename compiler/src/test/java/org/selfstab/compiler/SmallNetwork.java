package org.selfstab.compiler;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Protocol;

/** The triangle 0, 1, 2 with a leaf 3 at node 0, and a lone node 4. An edge weighs the sum of its ends. */
final class SmallNetwork {
    static final Graph GRAPH = Graphs.fromEdges(5, new int[] {0, 0, 0, 1}, new int[] {1, 2, 3, 2})
            .withWeights((u, v) -> u + v)
            .withInput("stake", new long[] {4, 0, 9, 1, 1});

    private SmallNetwork() {}

    /** At the clean start, under the synchronous scheduler. */
    static Simulation open(Protocol protocol) {
        return Simulation.of(GRAPH, protocol).start(Start.clean()).threads(1).open();
    }

    /** The cells of a column, with a dash for an empty one. */
    static String cells(Simulation simulation, String name) {
        Column column = simulation.program().columns().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(simulation.program().columns()));
        return IntStream.range(0, simulation.configuration().graph().nodeCount())
                .mapToObj(node -> column.value(simulation.configuration(), node))
                .map(cell -> cell.isEmpty() ? "-" : cell)
                .collect(joining(" "));
    }
}
