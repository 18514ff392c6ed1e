package org.selfstab.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.DerivedGraphs;

class AttributesTest {
    @Test
    void attributesFollowTheirEdgesThroughAShuffleAndIntoAComponent() {
        Graph plain = Graphs.generate("er:60:70");
        int root = IntStream.range(0, 60)
                .filter(node ->
                        plain.components().of(node) == plain.components().largest())
                .max()
                .orElseThrow();
        Graph graph = Graphs.largestComponent(plain.withWeights((u, v) -> 100L * u + v)
                .withDirections((u, v) -> u < v)
                .withRoot(root)
                .withInput(
                        "twice", IntStream.range(0, 60).mapToLong(v -> 2L * v).toArray())
                .withShuffledPorts(3));

        Attributes attributes = graph.attributes();
        assertNotEquals(60, graph.nodeCount());
        assertEquals(Integer.toString(root), graph.label(attributes.root()));
        for (int node = 0; node < graph.nodeCount(); node++) {
            int u = Integer.parseInt(graph.label(node));
            assertEquals(2L * u, attributes.input("twice", node));
            for (int port = 0; port < graph.degree(node); port++) {
                int v = Integer.parseInt(graph.label(graph.neighbor(node, port)));
                assertEquals(plain.withShuffledPorts(3).neighbor(u, port), v);
                assertEquals(100L * Math.min(u, v) + Math.max(u, v), attributes.weight(node, port));
                assertEquals(u < v, attributes.isOutgoing(node, port));
                assertEquals(u > v, attributes.isIncoming(node, port));
                assertEquals(node, graph.neighbor(graph.neighbor(node, port), graph.backPort(node, port)));
            }
        }
    }

    @Test
    void aShuffleDependsOnTheSeedAlone() {
        Graph plain = Graphs.generate("complete:6");
        Graph shuffled = plain.withShuffledPorts(1);
        assertEquals(shuffled, plain.withShuffledPorts(2).withShuffledPorts(1));
        assertNotEquals(shuffled, plain.withShuffledPorts(2));
        assertNotEquals(CsrGraph.of(plain).fingerprint(), CsrGraph.of(shuffled).fingerprint());
    }

    @Test
    void aNewLinkComesLastWithWeightOneAndNoArrow() {
        Graph path = Graphs.generate("path:4").withWeights((u, v) -> 5).withDirections((u, v) -> true);
        Graph reversed = path.withPorts((node, port) -> path.neighbor(node, path.degree(node) - 1 - port));
        Graph linked = Graphs.fromEdges(4, new int[] {0, 1, 2, 0}, new int[] {1, 2, 3, 2});

        Graph graph = DerivedGraphs.inheriting(CsrGraph.of(linked), CsrGraph.of(reversed));

        assertEquals(
                List.of(3, 1, 0),
                IntStream.range(0, 3).mapToObj(port -> graph.neighbor(2, port)).toList());
        assertEquals(5, graph.attributes().weight(2, 1));
        assertEquals(1, graph.attributes().weight(2, 2));
        assertFalse(graph.attributes().isOutgoing(2, 2));
    }

    @Test
    void badAttributesAndPortsAreRefused() {
        Graph ring = Graphs.generate("ring:3");
        assertThrows(InputException.class, () -> ring.withPorts((node, port) -> (node + 1) % 3));
        assertThrows(InputException.class, () -> ring.withPorts((node, port) -> port));
        assertThrows(InputException.class, () -> ring.withWeights((u, v) -> -1));
        assertThrows(InputException.class, () -> ring.withInput("x", new long[2]));
        assertThrows(InputException.class, () -> ring.attributes().input("x", 0));
    }
}
