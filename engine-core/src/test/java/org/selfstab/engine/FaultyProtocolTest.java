package org.selfstab.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.engine.internal.RuleErrors;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** A protocol's mistake ends in an exception that names it, and never in a result. */
class FaultyProtocolTest {
    private enum Rule {
        COUNT,
        REST
    }

    private enum Other {
        STRAY
    }

    private final Layout.Builder register = Layout.builder();
    private final Field value = register.range("value", 9);
    private final Field given = register.range("given", 3);
    private final Layout layout = register.build();

    /** Node 7 alone counts up to 5, and its last neighbour follows it. */
    private Rule count(Node v) {
        long goal = v.idWord(0) == 7 ? 5 : v.idWord(0) == 6 ? v.get(1, value) : 0;
        if (v.get(value) >= goal) {
            return null;
        }
        v.set(value, v.get(value) + 1);
        return Rule.COUNT;
    }

    private Simulation open(Layer layer, String scheduler) {
        return open(layer, scheduler, program -> program);
    }

    private Simulation open(Layer layer, String scheduler, Function<Program.Builder, Program.Builder> more) {
        Protocol protocol = new Protocol() {
            @Override
            public String name() {
                return "faulty";
            }

            @Override
            public Program program(Bounds bounds) {
                return more.apply(Program.builder(layout).layer(layer).assuming(draft -> {}, given))
                        .build();
            }
        };
        return Simulation.of(Graphs.generate("ring:2000"), protocol)
                .scheduler(Schedulers.named(scheduler))
                .start(Start.zero())
                .threads(2)
                .open();
    }

    private Layer layer(Layer.FirstEnabled rules) {
        return Layer.of(Rule.values(), rules);
    }

    private static <T extends RuntimeException> T assertFails(Class<T> kind, Simulation simulation, String... words) {
        try (simulation) {
            T failure = assertThrows(kind, simulation::run);
            String told = RuleErrors.explanation(failure).orElseThrow();
            for (String word : words) {
                assertTrue(told.contains(word), told);
            }
            return failure;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"synchronous", "distributed", "central"})
    void aMoveWakesTheNeighboursThatReadIt(String scheduler) {
        Layer counting = layer(this::count);
        try (Simulation simulation = open(counting, scheduler)) {
            assertTrue(simulation.run().stabilized());
            assertEquals(5, simulation.configuration().get(6, value));
        }
    }

    @Test
    void aGuardThatKeepsStateIsNamed() {
        int[] calls = {0};
        Layer fickle = layer(v -> v.idWord(0) == 7 && calls[0]++ == 0 ? Rule.COUNT : null);
        assertFails(IllegalStateException.class, open(fickle, "central"), "more than the registers", "node '7'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"synchronous", "distributed", "central"})
    void aRuleThatThrowsIsNamedEveryTime(String scheduler) {
        Simulation simulation = open(
                layer(v -> {
                    if (v.idWord(0) != 1500) {
                        return null;
                    }
                    v.set(value, v.get(value) + 4);
                    return Rule.COUNT;
                }),
                scheduler);
        String message = "the rule Count failed at node '1500' in step 3: value = 12 is outside its domain 0..9";
        assertEquals(
                message,
                assertThrows(IllegalArgumentException.class, simulation::run).getMessage());
        assertEquals(8, simulation.configuration().get(1500, value));
        assertFails(IllegalArgumentException.class, simulation, message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"synchronous", "distributed", "locally-central"})
    void aRunGoesOnUnharmedOnceTheRuleStopsThrowing(String scheduler) {
        RuntimeException own = new RuntimeException("not yet") {};
        boolean[] broken = {true};
        BiFunction<Node, Boolean, Rule> rule = (v, fails) -> {
            if (v.get(value) == 9) {
                return null;
            }
            v.set(value, v.get(value) + 1);
            if (fails && v.idWord(0) == 900 && v.get(value) == 4) {
                throw own;
            }
            return Rule.COUNT;
        };
        try (Simulation sound = open(layer(v -> rule.apply(v, false)), scheduler);
                Simulation mended = open(layer(v -> rule.apply(v, broken[0])), scheduler)) {
            assertSame(own, assertThrows(RuntimeException.class, mended::run));
            assertTrue(RuleErrors.explanation(own).orElseThrow().startsWith("one of the rules Count, Rest failed"));
            broken[0] = false;
            assertEquals(sound.run().rounds(), mended.run().rounds());
            assertEquals(sound.steps(), mended.steps());
            assertEquals(sound.stateHash(), mended.stateHash());
        }
    }

    @Test
    void anInputCannotBeWritten() {
        Layer writing = layer(v -> {
            v.set(given, 1);
            return Rule.REST;
        });
        assertFails(IllegalArgumentException.class, open(writing, "synchronous"), "the rule Rest", "given", "input");
    }

    @Test
    void aConstantOfAnotherEnumIsNoRule() {
        assertFails(IllegalStateException.class, open(layer(v -> Other.STRAY), "synchronous"), "STRAY of Other");
    }

    @Test
    void aFieldOfAnotherLayoutIsRefusedUnlessItIsAlike() {
        Field foreign = Layout.builder().range("value", 3);
        Layer reading = layer(v -> v.get(0, foreign) > 0 ? Rule.REST : null);
        assertFails(IllegalArgumentException.class, open(reading, "synchronous"), "value is not a field of");

        Field alike = Layout.builder().range("value", 9);
        try (Simulation simulation = open(
                layer(v -> {
                    v.set(alike, 3);
                    return v.get(alike) == 3 ? null : Rule.COUNT;
                }),
                "synchronous")) {
            assertEquals(2000, simulation.run().moves());
            assertEquals(3, simulation.configuration().get(5, alike));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> simulation.configuration().get(5, foreign));
        }
    }
}
