package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.engine.Fixtures.assertRefused;
import static org.selfstab.engine.Fixtures.countdown;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.selfstab.check.Checker;
import org.selfstab.engine.Fixtures;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Rules;
import org.selfstab.store.Layout;
import org.selfstab.trace.Trace;

/** What a graph gives to rules beside its edges. */
class GivensTest {
    private static final Graph RING = Graphs.generate("ring:4");
    private static final Graph BACKWARDS = RING.withDirections((u, v) -> (v + 1) % 4 == u);

    private static Protocol using(Given... data) {
        return countdown(1, program -> program.uses(data));
    }

    private static <T> List<T> seen(Graph graph, Function<Neighborhood, T> reading) {
        try (Simulation simulation = Simulation.of(graph, using()).open()) {
            return IntStream.range(0, graph.nodeCount())
                    .mapToObj(node -> reading.apply(simulation.configuration().around(node)))
                    .toList();
        }
    }

    private static List<String> notes(Graph graph, Protocol protocol) {
        try (Simulation simulation = Simulation.of(graph, protocol).open()) {
            return simulation.notes();
        }
    }

    private static List<Integer> successors(Graph ring) {
        List<Integer> ports = seen(ring, Neighborhood::successor);
        return IntStream.range(0, 4)
                .mapToObj(node -> ring.neighbor(node, ports.get(node)))
                .toList();
    }

    @Test
    void eachComponentHasOneRoot() {
        Graph two = Graphs.builder().addEdge("a", "c").addEdge("b", "d").build();
        assertEquals(List.of(true, true, false, false), seen(two, Neighborhood::isRoot));
        assertEquals(List.of(true, false, false, true), seen(two.withRoot(3), Neighborhood::isRoot));
    }

    @Test
    void aRingFollowsItsArrowsOnlyIfTheyGoRound() {
        Graph clashing = RING.withDirections((u, v) -> u > v);
        for (int seed = 0; seed < 4; seed++) {
            assertEquals(List.of(1, 2, 3, 0), successors(RING.withShuffledPorts(seed)));
            assertEquals(List.of(3, 0, 1, 2), successors(BACKWARDS.withShuffledPorts(seed)));
            assertEquals(List.of(1, 2, 3, 0), successors(clashing.withShuffledPorts(seed)));
        }
        assertEquals(List.of(), notes(BACKWARDS, using(Given.RING)));
        assertEquals(
                List.of("the graph's arrows do not all go one way around the ring, so they are ignored"),
                notes(clashing, using(Given.RING)));
        assertRefused("node '0' has degree 1", () -> notes(Graphs.generate("path:3"), using(Given.RING)));
    }

    @Test
    void weightsAndInputsReachRulesAndBounds() {
        Graph graph = RING.withWeights((u, v) -> 10 * u + v).withInput("load", new long[] {4, 0, 9, 2});
        assertEquals(List.of(4L, 13L, 35L, 26L), seen(graph, v -> v.sum(u -> u.weight())));
        assertEquals(List.of(4L, 0L, 9L, 2L), seen(graph, v -> v.input("load")));
        assertEquals(List.of(2L, 2L, 2L, 2L), seen(RING, v -> v.sum(u -> u.weight()) + v.input("load")));
        Bounds bounds = Bounds.of(graph, Identifiers.labels(graph));
        assertEquals(List.of(23L, 9L), List.of(bounds.maxWeight(), bounds.maxInput("load")));
    }

    private static Graph dot(String body) {
        byte[] text = ("digraph { " + body + " }").getBytes(StandardCharsets.UTF_8);
        return Graphs.reader().read(new ByteArrayInputStream(text), "sasa.dot").graph();
    }

    private static Simulation fromFile(String body, Protocol protocol) {
        return Simulation.of(dot(body), protocol).start(Start.fromGraph()).open();
    }

    private static List<String> column(Simulation simulation, int index) {
        Column column = simulation.program().columns().get(index);
        return IntStream.range(0, simulation.configuration().graph().nodeCount())
                .mapToObj(node -> column.value(simulation.configuration(), node))
                .toList();
    }

    @Test
    void aSasaRingKeepsItsMeaning() {
        String ring = """
                a [algo="p.ml" init="v=7"] b [algo="root.ml" init="{v=5}"] c [algo="p.ml" init="v=3"]
                a -> c -> b -> a
                """;
        Protocol protocol = countdown(9, program -> program.uses(Given.ROOT, Given.RING));
        assertEquals(List.of(false, true, false), seen(dot(ring), Neighborhood::isRoot));
        assertEquals(List.of(1, 0, 1), seen(dot(ring), Neighborhood::successor));
        assertEquals(
                List.of("the graph has init values, which this start ignores; use --init graph"),
                notes(dot(ring), protocol));
        try (Simulation simulation = fromFile(ring, protocol)) {
            assertEquals(List.of("7", "5", "3"), column(simulation, 0));
            assertEquals(List.of(), simulation.notes());
        }
        assertRefused("node 'a' has a bad init value: left = 7 is outside", () -> fromFile(ring, countdown(5)));
        assertRefused("as it has none", () -> fromFile("a -> b", countdown(5)));
    }

    @Test
    void otherFilesOrientARingOnlyOnRequest() {
        byte[] text = "digraph { 0 -> 3 -> 2 -> 1 -> 0 }".getBytes(StandardCharsets.UTF_8);
        Graph plain =
                Graphs.reader().read(new ByteArrayInputStream(text), "ring.dot").graph();
        Graph asked = Graphs.reader()
                .option("directed", true)
                .read(new ByteArrayInputStream(text), "ring.dot")
                .graph();
        assertEquals(List.of(1, 2, 3, 0), successors(plain));
        assertEquals(List.of(3, 0, 1, 2), successors(asked));
        assertEquals(
                List.of("the graph's arrows are ignored; --directed makes the ring follow them"),
                notes(plain, using(Given.RING)));
        Protocol both = using(Given.RING, Given.DIRECTIONS);
        for (Graph ring : List.of(plain, asked)) {
            try (Simulation simulation = Simulation.of(ring, both).open()) {
                String trace =
                        Trace.from(both, simulation.configuration()).build().text();
                assertEquals(
                        successors(ring),
                        successors(Trace.parse(trace, name -> both).graph()));
            }
        }
    }

    @Test
    void initValuesGoToTheFieldsOfTheirNames() {
        Protocol protocol = new Fixtures.Custom("pair", bounds -> {
            Layout.Builder register = Layout.builder();
            register.bool("keen");
            register.pointer("mate", bounds.maxDegree());
            Rules rules = Rules.inOrder().add("Never", v -> false, v -> {});
            return Program.builder(register.build())
                    .layer(rules.layer())
                    .uses(Given.DIRECTIONS)
                    .build();
        });
        String path =
                "a -> b -> c a [init=\"{keen=t; mate=%s; age=3}\"] b [init=\"{keen=false; mate=c}\"] c [init=\"{keen=1; mate=b}\"]";
        try (Simulation simulation = fromFile(path.formatted("b"), protocol)) {
            assertEquals(List.of("true", "false", "true"), column(simulation, 0));
            assertEquals(List.of("b", "c", "b"), column(simulation, 1));
        }
        assertRefused(
                "'k' is no variable of the protocol; in the file, remove it or rename it to one of [keen]",
                () -> fromFile("a -> b a [init=\"k=t; mate=b\"]", protocol));
        assertRefused("no neighbour is 'c'", () -> fromFile(path.formatted("c"), protocol));
    }

    @Test
    void whatIsNeededMustBeThereAndWhatIsIgnoredIsNoted() {
        Graph full = BACKWARDS.withWeights((u, v) -> 2).withRoot(1).withInput("load", new long[4]);
        List<Given> all = List.of(Given.WEIGHTS, Given.DIRECTIONS, Given.ROOT, Given.input("load"));
        for (Given given : all) {
            Protocol needy = countdown(1, program -> program.needs(given));
            assertRefused("needs " + given + ", which the graph does not have", () -> notes(RING, needy));
            assertRefused("needs " + given, () -> Checker.of(RING, needy).run());
            assertEquals(List.of(), notes(RING, using(given)));
            assertEquals(
                    all.stream()
                            .filter(other -> !other.equals(given))
                            .map(other -> "the graph has " + other + ", which the protocol ignores")
                            .toList(),
                    notes(full, needy));
        }
    }
}
