package org.selfstab.protocols.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.engine.Fault;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Draft;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

/** Single rules of Break and ST, where the end of a run would not show a slip. */
class SilentRulesTest {
    /** The identifiers differ only in their highest bits, which a hash of one word would miss. */
    @ParameterizedTest
    @ValueSource(ints = {0, 55, 56, 248})
    void twoKidsWithOneMinimumAreAnErrorEvenIfItIsNotTheLeast(int shift) {
        int nodes = 200;
        // Node 0 is the root, node 1 its only child, and the rest are node 1's leaves.
        var broom = Graphs.fromEdges(
                nodes,
                IntStream.range(1, nodes).toArray(),
                IntStream.range(1, nodes).map(v -> v == 1 ? 0 : 1).toArray());
        Identifiers ids = Identifiers.of(IntStream.range(0, nodes)
                .mapToObj(v -> BigInteger.valueOf(v).shiftLeft(shift))
                .toArray(BigInteger[]::new));
        try (Simulation simulation = Simulation.of(broom, Runs.protocol("break"))
                .identifiers(ids)
                .start(Start.clean())
                .open()) {
            assertTrue(simulation.isLegitimate());
            simulation.inject(Fault.of((draft, seed) -> {
                for (Field field : draft.layout().fields()) {
                    if (field.name().startsWith("min")) {
                        draft.set(150, field, draft.getWide(70, field));
                    }
                }
            }));
            assertEquals(Optional.of("Error"), simulation.enabledRule(1));
        }
    }

    /** The tree 0 → 1 ← 2 meets the greater tree 3 ← 4, and node 2 asks for the root. */
    @Test
    void aTreeIsTurnedRoundOneEdgeAtATime() {
        Start twoTrees = Start.of((draft, seed) -> {
            write(draft, 0, 1, 3, 1);
            write(draft, 1, 3, 0, 1);
            write(draft, 2, 2, 3, 1);
            write(draft, 3, 4, 0, 3);
            write(draft, 4, 1, 4, 3);
        });
        List<String> moves = new ArrayList<>();
        try (Simulation simulation = Simulation.of(Graphs.generate("path:5"), Runs.protocol("st"))
                .scheduler(Schedulers.roundRobin())
                .start(twoTrees)
                .open()) {
            simulation.addListener(event -> moves.add(event.rule(0) + " " + event.node(0)));
            Runs.stabilize(simulation, "two trees");
        }
        assertEquals(List.of("Path 2", "Path 1", "ReRoot 1", "Del 2", "Merge 2", "Update 1", "Update 0"), moves);
    }

    private static void write(Draft draft, int node, long color, long parent, int root) {
        draft.set(node, draft.layout().field("color"), color);
        draft.set(node, draft.layout().field("parent"), parent);
        draft.set(node, draft.layout().field("signature.degree"), 2);
        draft.set(node, draft.layout().field("signature.color"), root == 1 ? 3 : 4);
        draft.set(node, draft.layout().field("signature.id"), root);
    }
}
