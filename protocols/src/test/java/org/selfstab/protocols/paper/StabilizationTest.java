package org.selfstab.protocols.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Tolerance;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/** Each of the paper's protocols, on many families of graphs, from every kind of start, under the schedulers it claims. */
class StabilizationTest {
    /** One depth bit allows 7 nodes, and two allow 63. */
    private static final List<String> FAMILIES = List.of(
            "path:1",
            "path:2",
            "ring:6",
            "path:7",
            "star:6",
            "complete:5",
            "grid:3x2",
            "tree:7",
            "er:7:5",
            "ring:24",
            "path:21",
            "star:40",
            "complete:9",
            "grid:9x3",
            "torus:4x4",
            "tree:30",
            "regular:20:3",
            "er:30:28",
            "ba:40:2",
            "rmat:5:2",
            "ring:72");

    private static final List<String> IDENTIFIERS = List.of("shuffled", "labels", "wide:12");

    private long seed;
    private int turn;

    @ParameterizedTest
    @CsvSource({
        "c-le:1, 7, 12",
        "c-le:2, 63, 2",
        "c-le:3, 99, 1",
        "c-le:full, 99, 1",
        "c-color, 99, 1",
        "freeze, 99, 1",
        "c-break:1, 7, 6",
        "c-break:2, 63, 2",
        "c-break:3, 99, 1",
        "c-break:full, 99, 1",
        "c-st:1, 7, 6",
        "c-st:2, 63, 1",
        "c-st:full, 99, 1",
        "le, 99, 2",
        "lean-le:1:1:1, 7, 12",
        "lean-le:2:1:1, 63, 1",
        "lean-le:3:2:2, 99, 1",
        "lean-le:full, 99, 1",
        "port-le:1:1:1, 7, 12",
        "port-le:2:1:1, 63, 1",
        "port-le:full, 99, 1",
        "break, 99, 1",
        "st, 99, 2"
    })
    void stabilizesAndFiresEveryRule(String spec, int maxNodes, int repeats) {
        Protocol protocol = Runs.protocol(spec);
        Map<String, Long> moves = new TreeMap<>();
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (String family : FAMILIES) {
                Graph graph = Graphs.generate(family, ++seed);
                if (graph.nodeCount() <= maxNodes) {
                    Identifiers ids =
                            Identifiers.parse(IDENTIFIERS.get((int) (seed % IDENTIFIERS.size())), graph, seed);
                    runEveryWay(protocol, graph, ids, spec + " on " + family, moves);
                }
            }
        }
        moves.values().removeIf(count -> count > 0);
        assertEquals(spec.endsWith("full") ? Map.of("Probe", 0L) : Map.of(), moves, "the rules that never fired");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"c-le:2", "c-le", "lean-le:2:0:5", "lean-le", "port-le", "c-color", "c-st:2", "le", "break", "st"
            })
    void takesWideIdentifiers(String spec) {
        for (int bits : new int[] {58, 63, 64, 65, 129, 256}) {
            Graph graph = Graphs.generate(bits % 2 == 0 ? "ring:9" : "grid:3x3");
            runEveryWay(Runs.protocol(spec), graph, Identifiers.wide(graph, bits, ++seed), spec, new TreeMap<>());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c-le",
                "c-le:3",
                "lean-le",
                "lean-le:3:1:2",
                "port-le:3",
                "c-color",
                "freeze",
                "c-break:3",
                "c-st:3",
                "le",
                "break",
                "st"
            })
    void stabilizesOnLargerGraphs(String spec) {
        Protocol protocol = Runs.protocol(spec);
        for (String family : List.of("grid:14x14", "ba:1500:3", "star:600", "rmat:9:4")) {
            for (Start start : List.of(Start.random(), Runs.sampled(protocol))) {
                try (Simulation simulation = Simulation.of(Graphs.generate(family), protocol)
                        .start(start)
                        .seed(++seed)
                        .open()) {
                    Runs.stabilize(simulation, spec + " on " + family + ", seed " + seed);
                }
            }
        }
    }

    /** The defaults have blocks only on large graphs. This is a binary tree, with a tail long enough for three of them. */
    @ParameterizedTest
    @CsvSource({"c-le, 9000, 8300, digit", "lean-le, 262144, 83000, store.digit"})
    void stabilizesAtTheDefaultCompactSetting(String name, int nodes, int tail, String digit) {
        Graph graph = Graphs.fromEdges(
                nodes,
                IntStream.range(1, nodes).toArray(),
                IntStream.range(1, nodes)
                        .map(v -> v < nodes - tail ? (v - 1) / 2 : v - 1)
                        .toArray());
        try (Simulation simulation = Simulation.of(graph, Runs.protocol(name)).open()) {
            assertEquals(Tolerance.WEAKLY_FAIR, simulation.program().tolerance());
            Runs.stabilize(simulation, name);
            Network net = new Network(simulation.configuration());
            assertTrue(net.nodes().anyMatch(v -> net.get(v, digit) == 1), "no block has learnt its number");
        }
    }

    private void runEveryWay(Protocol protocol, Graph graph, Identifiers ids, String context, Map<String, Long> moves) {
        List<Start> others = List.of(Start.random(), Start.random(), Start.random(), Start.clean(), Start.zero());
        for (Scheduler scheduler : claimedSchedulers(Runs.program(protocol, graph, ids), graph)) {
            List<Start> starts = List.of(Runs.sampled(protocol), others.get((int) (seed % others.size())));
            // Runs on larger graphs are long, so there the schedulers take the two starts in turn.
            for (Start start : graph.nodeCount() < 9 ? starts : List.of(starts.get(turn++ % 2))) {
                try (Simulation simulation = Simulation.of(graph, protocol)
                        .identifiers(ids)
                        .scheduler(scheduler)
                        .start(start)
                        .seed(++seed)
                        .threads(1)
                        .open()) {
                    Runs.stabilize(simulation, context + " under " + scheduler.name() + ", seed " + seed)
                            .movesByRule()
                            .forEach((rule, count) -> moves.merge(rule, count, Long::sum));
                }
            }
        }
    }

    private static List<Scheduler> claimedSchedulers(Program program, Graph graph) {
        boolean unfair = program.tolerance() == Tolerance.UNFAIR
                && (!program.isTalkative() || graph.components().count() == 1);
        List<Scheduler> claimed = new ArrayList<>();
        for (String fair : List.of("synchronous", "distributed", "central", "round-robin", "locally-central")) {
            claimed.add(Schedulers.named(fair));
        }
        for (String adversary : List.of("starving", "greedy")) {
            claimed.add(Schedulers.named(unfair ? adversary : adversary + "+patience:8"));
        }
        return claimed;
    }
}
