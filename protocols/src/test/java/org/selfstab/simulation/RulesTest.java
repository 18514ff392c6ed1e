package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.protocol.Neighborhood.NO_PORT;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.check.Checker;
import org.selfstab.check.Starts;
import org.selfstab.check.Verdict;
import org.selfstab.engine.Fault;
import org.selfstab.engine.Fixtures;
import org.selfstab.engine.Fixtures.Custom;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Neighbor;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Rules;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.EnumField;
import org.selfstab.store.Field;
import org.selfstab.store.Flag;
import org.selfstab.store.Layout;
import org.selfstab.store.Pointer;

/** Tables of rules, and the pointers, quantifiers and choices that they are written with. */
class RulesTest {
    enum Shade {
        PALE,
        DARK
    }

    private final Layout.Builder register = Layout.builder();
    private final Field value = register.range("value", 9);
    private final Flag done = register.bool("done");
    private final EnumField<Shade> shade = register.enumeration("shade", Shade.class);
    private final Pointer link = register.pointer("link", 40);
    private final Field both = register.group("both", shade, link);
    private final Layout layout = register.build();

    private Protocol protocol(Rules rules, Consumer<Program.Builder> extras) {
        return new Custom("table", bounds -> {
            Program.Builder program = Program.builder(layout).layer(rules.layer());
            extras.accept(program);
            return program.build();
        });
    }

    private Simulation.Builder on(String graph, Rules rules) {
        return Simulation.of(Graphs.generate(graph), protocol(rules, program -> {}));
    }

    /** Rules that each fire once. */
    private Rules once(Rules rules, String name, Consumer<Node> action) {
        return rules.add(name, v -> !v.is(done), action.andThen(v -> v.set(done, true)));
    }

    private Rules idle() {
        return Rules.inOrder().add("Never", v -> false, v -> {});
    }

    @Test
    void quantifiersAgreeWithPlainLoops() {
        try (Simulation simulation = on("er:60:90", idle()).open()) {
            Configuration c = simulation.configuration();
            for (int node = 0; node < 60; node++) {
                int at = node;
                List<Long> all = IntStream.range(0, c.graph().degree(node))
                        .mapToObj(port -> c.get(c.graph().neighbor(at, port), value))
                        .toList();
                long own = c.get(node, value);
                LongSummaryStatistics every = all.stream().mapToLong(x -> x).summaryStatistics();
                LongSummaryStatistics above =
                        all.stream().mapToLong(x -> x).filter(x -> x > own).summaryStatistics();
                Predicate<Neighbor> isAbove = u -> u.get(value) > u.here().get(value);
                Neighborhood v = c.around(node);
                assertEquals(above.getCount(), v.count(isAbove));
                assertEquals(
                        List.of(above.getCount() > 0, above.getCount() == 0, above.getCount() == all.size()),
                        List.of(v.any(isAbove), v.none(isAbove), v.all(isAbove)));
                assertEquals(
                        List.of(every.getMin(), every.getMax(), every.getSum(), above.getMin(), above.getMax()),
                        List.of(
                                v.min(value),
                                v.max(value),
                                v.sum(value),
                                v.min(isAbove, value),
                                v.max(isAbove, value)));
                assertEquals(
                        List.of(every.getMin(), every.getMax(), every.getSum()),
                        List.of(v.min(u -> u.get(value)), v.max(u -> u.get(value)), v.sum(u -> u.get(value))));
                assertEquals(all.isEmpty() ? NO_PORT : all.indexOf(every.getMin()), v.argMin(value));
                assertEquals(all.isEmpty() ? NO_PORT : all.indexOf(every.getMax()), v.argMax(value));
                assertEquals(v.argMax(value), v.argMin(u -> -u.get(value)));
                assertEquals(v.argMax(value), v.first(u -> u.get(value) == every.getMax()));
                assertEquals(
                        all.stream()
                                .filter(x -> all.indexOf(x) != all.lastIndexOf(x))
                                .count(),
                        v.count(u -> u.here().any(w -> w.port() != u.port() && w.get(value) == u.get(value))));
            }
        }
    }

    @Test
    void aPointerStaysWithinItsNodesDegree() {
        try (Simulation simulation = on("star:41", idle()).open()) {
            Set<Long> atLeaves = new TreeSet<>();
            Set<Long> atHub = new TreeSet<>();
            for (int fault = 0; fault < 400; fault++) {
                Configuration c = simulation.configuration();
                for (int node = 0; node < 41; node++) {
                    int target = c.target(node, link);
                    (node == 0 ? atHub : atLeaves).add(c.get(node, link));
                    assertEquals(
                            target < 0 ? "" : c.graph().label(target),
                            simulation.program().columns().get(3).value(c, node));
                }
                assertEquals(
                        IntStream.range(1, 41)
                                .filter(leaf -> c.target(leaf, link) == 0)
                                .count(),
                        c.around(0).count(u -> u.pointsHere(link)));
                simulation.inject(Fault.random(41));
            }
            assertEquals(Set.of(0L, 1L), atLeaves);
            assertEquals(41, atHub.size());
        }
    }

    @Test
    void nothingWritesAPointerPastTheDegree() {
        for (Field field : List.of(link, both)) {
            assertFails(
                    "link = 3 is outside its domain 0..2",
                    () -> on("ring:4", idle())
                            .start(Start.of((draft, seed) -> draft.set(1, field, 3)))
                            .open());
            try (Simulation simulation = on("ring:4", once(Rules.inOrder(), "Stray", v -> v.set(field, 3)))
                    .start(Start.zero())
                    .open()) {
                assertFails("the rule Stray failed at node '0' in step 1: link = 3 is outside", simulation::run);
            }
        }
    }

    @Test
    void theCheckerStartsFromEachPortAndNoOther() {
        Protocol pointing = new Custom("pointing", bounds -> {
            Layout.Builder fields = Layout.builder();
            Pointer only = fields.pointer("only", bounds.maxDegree());
            Rules rules = Rules.inOrder().add("Drop", v -> !v.isUnset(only), v -> v.unset(only));
            return Program.builder(fields.build()).layer(rules.layer()).build();
        });
        for (Map.Entry<String, Integer> each :
                Map.of("ring:6", 729, "star:5", 5 * 16).entrySet()) {
            Checker checker = Checker.of(Graphs.generate(each.getKey()), pointing);
            assertEquals(
                    (long) each.getValue(), checker.starts(Starts.all()).run().configurations());
        }
    }

    @Test
    void theCheckerTriesEveryRuleAndNeighbour() {
        for (boolean overlapping : List.of(false, true)) {
            Rules rules = overlapping ? Rules.overlapping() : Rules.inOrder();
            once(rules, "Stay", v -> {});
            once(rules, "Point", v -> v.point(link, v.choose(u -> true)));
            Protocol shy = protocol(rules, program -> program.legitimacy(c -> hints -> c.target(0, link) != 3));
            Verdict verdict = Checker.of(Graphs.generate("star:4"), shy)
                    .starts(Starts.of(Start.zero()))
                    .run();
            assertEquals(!overlapping, verdict.holds());
            assertEquals(overlapping, verdict.toString().contains("link=@3"), verdict::toString);
        }
    }

    @Test
    void theCheckerRefusesAChoiceOfWhetherToMove() {
        Layer fickle = Layer.of(Fixtures.Rule.values(), v -> v.choose(2) == 0 ? null : Fixtures.Rule.MOVE);
        Protocol protocol = new Custom(
                "fickle", bounds -> Program.builder(layout).layer(fickle).build());
        assertFails("decides whether a rule fires", Checker.of(Graphs.generate("path:2"), protocol)::run);
    }

    @Test
    void anOrderedTableFiresItsFirstRuleAndAnOverlappingOneAny() {
        for (boolean overlapping : List.of(false, true)) {
            Rules rules = overlapping ? Rules.overlapping() : Rules.inOrder();
            rules.add("Never", v -> false, v -> {});
            once(rules, "Pale", v -> v.set(shade, Shade.PALE));
            once(rules, "Dark", v -> v.set(shade, Shade.DARK));
            try (Simulation simulation =
                    on("ring:200000", rules).start(Start.zero()).open()) {
                long dark = simulation.run().movesByRule().getOrDefault("Dark", 0L);
                assertTrue(overlapping ? Math.abs(dark - 100_000) < 1000 : dark == 0, dark + " chose Dark");
                assertEquals(
                        dark,
                        IntStream.range(0, 200_000)
                                .filter(node ->
                                        simulation.configuration().around(node).value(shade) == Shade.DARK)
                                .count());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {65, 66})
    void aChoiceReachesEveryCandidateAndNoOther(int nodes) {
        Set<Integer> ports = new TreeSet<>();
        Rules rules = once(Rules.inOrder(), "Pick", v -> ports.add(v.choose(u -> u.port() % 9 == 0)));
        try (Simulation simulation =
                on("complete:" + nodes, rules).start(Start.zero()).threads(1).open()) {
            simulation.run();
        }
        assertEquals(Set.of(0, 9, 18, 27, 36, 45, 54, 63), ports);
    }

    @Test
    void choicesAreTheSameUnderEverySchedulerOnAnyThreads() {
        Rules rules = Rules.overlapping()
                .add("Up", v -> v.get(value) < 9, v -> v.set(value, v.get(value) + 1))
                .add("Leap", v -> v.get(value) < 5, v -> v.set(value, 5 + v.choose(5)))
                .add("Wait", v -> true, v -> v.set(shade, v.choose(2)));
        Protocol talkative = new Custom(
                "climb",
                bounds -> Program.builder(layout)
                        .layer(rules.layer())
                        .talkative(value)
                        .legitimacy(c -> hints -> c.get(0, value) == 9)
                        .ranking("Up")
                        .build());
        Graph graph = Graphs.generate("ring:30");
        for (Scheduler scheduler : Fixtures.everyScheduler().toList()) {
            List<List<Object>> endings = new ArrayList<>();
            for (int threads : new int[] {1, 8}) {
                try (Simulation simulation = Simulation.of(graph, talkative)
                        .start(Start.zero())
                        .scheduler(scheduler)
                        .threads(threads)
                        .open()) {
                    simulation.run(Limits.none().maxSteps(3000));
                    endings.add(List.of(simulation.stateHash(), simulation.steps()));
                }
            }
            assertEquals(endings.get(0), endings.get(1));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTableAllocatesNothing(boolean overlapping) {
        Predicate<Neighbor> isLower = u -> u.get(value) <= u.here().min(value);
        Rules rules = (overlapping ? Rules.overlapping() : Rules.inOrder())
                .add("Follow", v -> v.is(shade, Shade.DARK) && v.any(isLower), v -> v.point(link, v.choose(isLower)))
                .add("Count", v -> true, v -> v.set(value, v.count(isLower)));
        Protocol restless = new Custom(
                "restless",
                bounds -> Program.builder(layout).layer(rules.layer()).build());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Simulation simulation = Simulation.of(Graphs.generate("ring:20000"), restless)
                .scheduler(Schedulers.synchronous())
                .threads(1)
                .open()) {
            long quietSteps = 0;
            for (int step = 0; step < 16; step++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                simulation.step();
                quietSteps += threads.getCurrentThreadAllocatedBytes() - before < 2000 ? 1 : 0;
            }
            assertTrue(quietSteps >= 13, "only the first steps may allocate: " + quietSteps);
        }
    }

    @Test
    void specificationsAreKeptAsDeclared() {
        Protocol specified = protocol(
                once(idle(), "Go", v -> {}),
                program -> program.invariantAtEveryNode("all done", v -> v.is(done))
                        .invariant("node 0 done", c -> c.get(0, done) == 1)
                        .recurring("goes", "Go")
                        .recurring("moves"));
        try (Simulation simulation = Simulation.of(Graphs.generate("ring:3"), specified)
                .start(Start.of(Fixtures.setting("done", 1, 0, 1)))
                .open()) {
            Program program = simulation.program();
            assertFalse(program.invariants().get(0).holds(simulation.configuration()));
            assertTrue(program.invariants().get(1).holds(simulation.configuration()));
            simulation.run();
            assertTrue(program.invariants().get(0).holds(simulation.configuration()));
            assertEquals(
                    List.of(false, true),
                    program.recurrences().stream()
                            .map(each -> each.isMetBy("Never"))
                            .toList());
        }
    }

    @Test
    void aTableHoldsAHundredRules() {
        Rules many = Rules.overlapping();
        IntStream.range(0, 100).forEach(i -> once(many, "R" + i, v -> {}));
        try (Simulation simulation = on("ring:2000", many).start(Start.zero()).open()) {
            assertTrue(simulation.run().movesByRule().values().stream().allMatch(moves -> moves > 0));
        }
    }

    @Test
    void mistakesAreNamed() {
        assertFails("'Never' is taken", () -> idle().add("Never", v -> true, v -> {}));
        assertFails("not one word", () -> idle().add("two words", v -> true, v -> {}));
        assertFails("needs a rule", () -> Rules.inOrder().layer());

        assertFails(
                "no rule is named Nevr",
                () -> Program.builder(layout)
                        .layer(idle().layer())
                        .recurring("x", "Nevr")
                        .build());
        BiConsumer<String, Consumer<Node>> failsWith = (message, action) -> {
            try (Simulation simulation = on("ring:3", once(idle(), "Slip", action))
                    .start(Start.zero())
                    .open()) {
                assertFails("the rule Slip failed at node '0' in step 1: " + message, simulation::run);
            }
        };
        failsWith.accept("there is nothing to choose from", v -> v.choose(u -> false));
        failsWith.accept("a node of degree 2 has no port -2, which is NO_PORT", v -> v.get(v.port(link), value));
    }

    private static void assertFails(String reason, Executable action) {
        String message = assertThrows(RuntimeException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
