package org.selfstab.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.assertSimple;
import static org.selfstab.graph.Samples.describe;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.graph.internal.CsrGraph;

class GeneratorsTest {
    @ParameterizedTest
    @CsvSource({
        "ring:1, 0",
        "ring:2, 0-1",
        "ring:4, 0-1 0-3 1-2 2-3",
        "path:3, 0-1 1-2",
        "star:1, 0",
        "star:4, 0-1 0-2 0-3",
        "complete:3, 0-1 0-2 1-2",
        "grid:3x2, 0-1 0-3 1-2 1-4 2-5 3-4 4-5",
        "torus:3x2, 0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-5",
        "torus:1x3, 0-1 0-2 1-2",
        "er:2:0, 0 1",
        "ba:3:5, 0-1 0-2 1-2",
    })
    void smallGraphsHaveTheirShape(String spec, String expected) {
        assertEquals(expected, describe(Graphs.generate(spec)));
    }

    @ParameterizedTest
    @CsvSource({"torus:7x5,35,70", "tree:200,200,199", "er:50:100,50,100", "er:20:180,20,180", "ba:300:3,300,894"})
    void familiesHaveExactSizes(String spec, int nodes, int edges) {
        for (int seed = 0; seed < 5; seed++) {
            Graph graph = Graphs.generate(spec, seed);
            assertSimple(graph);
            assertEquals(nodes, graph.nodeCount());
            assertEquals(edges, graph.edgeCount());
            assertTrue(spec.startsWith("er") || graph.components().count() == 1);
        }
    }

    @Test
    void regularGraphsAreRegularAtEveryDensity() {
        for (int nodes = 1; nodes <= 14; nodes++) {
            for (int degree = 0; degree < nodes; degree += 1 + nodes % 2) {
                Graph graph = Graphs.generate("regular:" + nodes + ":" + degree, nodes + degree);
                assertSimple(graph);
                assertEquals(degree, graph.maxDegree());
                assertEquals(nodes * degree / 2, graph.edgeCount());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ba:20000:4", "rmat:12:8"})
    void scaleFreeFamiliesHaveHubs(String spec) {
        Graph graph = Graphs.generate(spec);

        assertTrue(graph.maxDegree() > 20 * 2 * graph.edgeCount() / graph.nodeCount());
    }

    /** In the limit, a share of 2 / (K + 2) of the nodes never gains an edge. */
    @Test
    void attachmentIsProportionalToDegree() {
        Graph graph = Graphs.generate("ba:60000:4");
        long ungrown = IntStream.range(0, 60000)
                .filter(node -> graph.degree(node) == 4)
                .count();

        assertEquals(1.0 / 3, ungrown / 60000.0, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"er:4:2", "er:4:4"})
    void everyGraphOfASizeIsEquallyLikely(String spec) {
        Map<Graph, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < 3000; seed++) {
            counts.merge(Graphs.generate(spec, seed), 1, Integer::sum);
        }
        assertEquals(15, counts.size());
        counts.values().forEach(count -> assertEquals(200, count, 60));
    }

    /** Snapshots and published campaigns name a graph by its generator and seed, so these must never change. */
    @ParameterizedTest
    @CsvSource({
        "tree:100,c4b28d5f14b15db0",
        "regular:100:3,f02150dc880034b3",
        "er:100:300,f6d34df2092d1d85",
        "ba:100:3,d6efaf1b10758931",
        "rmat:7:4,3ac80a15c3078947"
    })
    void aSeedAlwaysGivesTheSameGraph(String spec, String fingerprint) {
        Graph graph = Graphs.generate(spec, 7);

        assertSimple(graph);
        assertEquals(fingerprint, Long.toHexString(CsrGraph.of(graph).fingerprint()));
        assertNotEquals(graph, Graphs.generate(spec, 8));
    }

    @ParameterizedTest
    @CsvSource({
        "ring:0, no nodes",
        "grid:0x5, no nodes",
        "tree:0, no nodes",
        "ring:-3, expected ring:N",
        "grid:5, expected grid:WxH",
        "ba:10, expected ba:N:K",
        "ba:10:0, K must be at least 1",
        "regular:5:3, must be even",
        "regular:4:4, less than N",
        "er:4:7, at most 6 edges",
        "rmat:40:1, the limit is 2^29",
        "complete:1000000, '499,999,500,000 edges'",
        "path:99999999999999999999, too large",
        "cube:3, unknown generator",
    })
    void impossibleRequestsAreRefused(String spec, String cause) {
        assertRefused(() -> Graphs.generate(spec), cause);
    }
}
