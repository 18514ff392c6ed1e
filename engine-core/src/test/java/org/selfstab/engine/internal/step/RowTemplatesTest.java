package org.selfstab.engine.internal.step;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.internal.CsrGraph;

class RowTemplatesTest {
    @ParameterizedTest
    @CsvSource({
        "ring:300, true",
        "path:1000, true",
        "grid:100x70, true",
        "torus:32x32, true",
        "ring:31, false",
        "ba:5000:3, false",
        "hypercube:13, false"
    })
    void aTemplateGivesEachNodesNeighbours(String generator, boolean isLattice) {
        Graph graph = Graphs.generate(generator);
        RowTemplates templates = RowTemplates.of(CsrGraph.of(graph));
        assertEquals(isLattice, templates.isLattice());
        for (int node = 0; node < graph.nodeCount(); node++) {
            int distance = templates.distance(node);
            assertEquals(graph.degree(node), graph.degree(node - distance));
            for (int port = 0; port < graph.degree(node); port++) {
                assertEquals(graph.neighbor(node, port), graph.neighbor(node - distance, port) + distance);
            }
        }
    }
}
