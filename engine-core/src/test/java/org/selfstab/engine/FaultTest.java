package org.selfstab.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.engine.Fixtures.assertRefused;
import static org.selfstab.engine.Fixtures.coins;
import static org.selfstab.engine.Fixtures.ending;
import static org.selfstab.engine.Fixtures.setting;
import static org.selfstab.engine.Fixtures.spread;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

@Timeout(300)
class FaultTest {
    private static final Graph PATH = Graphs.generate("path:10");

    private static Simulation quiet(Protocol protocol) {
        return Simulation.of(PATH, protocol).start(Start.zero()).open();
    }

    private static Recovery recover(Simulation simulation, Fault fault) {
        simulation.inject(fault);
        return simulation.run().recovery().orElseThrow();
    }

    private static List<BigInteger> column(Simulation simulation, String name) {
        Field field = simulation.program().layout().field(name);
        return IntStream.range(0, PATH.nodeCount())
                .mapToObj(node -> simulation.configuration().getWide(node, field))
                .toList();
    }

    @Test
    void eachRecoveryIsMeasuredFromItsOwnFault() {
        try (Simulation simulation = quiet(spread())) {
            Recovery first = recover(simulation, Fault.of(setting("value", 5, 2)));
            Recovery second = recover(simulation, Fault.of(setting("value", 6, 0, 9)));

            assertEquals("recovered after 7 steps, 7 rounds and 9 moves", first.toString());
            assertEquals(List.of(9, 7), List.of(first.nodesMoved(), first.radius()));
            assertEquals("recovered after 4 steps, 4 rounds and 8 moves", second.toString());
            assertEquals(List.of(8, 4), List.of(second.nodesMoved(), second.radius()));
            assertEquals(0, simulation.run().steps());
            assertEquals(11, simulation.steps());
        }
    }

    @Test
    void aFaultDuringARecoveryJoinsIt() {
        try (Simulation simulation = quiet(spread())) {
            simulation.inject(Fault.of(setting("value", 5, 0)));
            Result partial = simulation.run(Limits.none().maxSteps(2));
            Recovery whole = recover(simulation, Fault.of(setting("value", 5, 9)));

            assertFalse(partial.stabilized());
            assertEquals(
                    "not recovered after 2 steps, 2 rounds and 2 moves",
                    partial.recovery().orElseThrow().toString());
            assertArrayEquals(new int[] {1, 2}, partial.recovery().orElseThrow().movedNodes());
            assertEquals("recovered after 5 steps, 5 rounds and 8 moves", whole.toString());
            assertArrayEquals(new int[] {0, 9}, whole.struckNodes());
        }
    }

    @Test
    void aHarmlessFaultNeedsNoRecovery() {
        try (Simulation simulation = quiet(spread())) {
            Recovery recovery = recover(simulation, Fault.of(setting("value", 0, 4)));
            assertEquals("recovered after 0 steps, 0 rounds and 0 moves", recovery.toString());
            assertArrayEquals(new int[] {4}, recovery.struckNodes());
            assertEquals(0, recovery.radius());
        }
    }

    @Test
    void aTalkativeProtocolsChatterIsNotCountedAsMovement() {
        try (Simulation simulation = quiet(coins())) {
            Recovery recovery = recover(simulation, Fault.of(setting("tails", 1, 3)));
            assertEquals(10 * recovery.steps(), recovery.moves());
            assertArrayEquals(new int[] {3}, recovery.movedNodes());
        }
    }

    @Test
    void steppingByHandPastARecoveryDoesNotLengthenIt() {
        try (Simulation driven = quiet(coins());
                Simulation stepped = quiet(coins())) {
            Fault fault = Fault.of(setting("tails", 1, 3, 4, 5));
            Recovery expected = recover(driven, fault);
            stepped.inject(fault);
            while (stepped.steps() < expected.steps() + 20) {
                assertTrue(stepped.step());
            }
            assertEquals(
                    expected.toString(), stepped.run().recovery().orElseThrow().toString());
        }
    }

    @Test
    void theRadiusLeavesOutComponentsThatNoFaultStruck() {
        Graph twoPaths = Graphs.fromEdges(6, new int[] {0, 2, 3, 4}, new int[] {1, 3, 4, 5});
        try (Simulation simulation = Simulation.of(twoPaths, spread())
                .start(Start.of(setting("value", 9, 2)))
                .open()) {
            Recovery recovery = recover(simulation, Fault.of(setting("value", 1, 0)));
            assertEquals(List.of(4, 1), List.of(recovery.nodesMoved(), recovery.radius()));
        }
    }

    @Test
    void inputsAreSparedAndAssumptionsAreMended() {
        try (Simulation simulation = quiet(spread())) {
            List<BigInteger> roots = column(simulation, "root");
            simulation.inject(Fault.random(10));
            assertEquals(roots, column(simulation, "root"));
            assertEquals(BigInteger.valueOf(7), column(simulation, "spare").get(0));
            assertFalse(column(simulation, "spare").contains(BigInteger.ZERO));
        }
    }

    @Test
    void aFaultOnOneFieldLeavesTheOthersAndDrawsAfreshEachTime() {
        try (Simulation simulation = quiet(spread())) {
            Fault fault = Fault.field(simulation.program().layout().field("spare"), 3);
            simulation.inject(fault);
            List<BigInteger> first = column(simulation, "spare");
            simulation.inject(fault);

            assertEquals(8, Collections.frequency(first, BigInteger.ZERO));
            assertNotEquals(first.get(3), column(simulation, "spare").get(3));
            assertEquals(Collections.nCopies(10, BigInteger.ZERO), column(simulation, "value"));
        }
    }

    @Test
    void aRefusedFaultChangesNothing() {
        try (Simulation simulation = quiet(spread())) {
            String before = simulation.stateHash();
            Field root = simulation.program().layout().field("root");
            Field foreign = Layout.builder().bool("value");

            assertRefused("root, which is an input", () -> simulation.inject(Fault.field(root, 1)));
            assertRefused("root, which is an input", () -> simulation.inject(Fault.of(setting("root", 1, 1))));
            assertRefused("not from this simulation", () -> simulation.inject(Fault.field(foreign, 1)));
            assertRefused("cannot corrupt node 10", () -> simulation.inject(Fault.nodes(1, 10)));
            assertRefused("from 0 to 10, the number of nodes, not 11", () -> simulation.inject(Fault.random(11)));
            assertRefused("not -1", () -> simulation.inject(Fault.random(-1)));
            assertThrows(IllegalArgumentException.class, () -> simulation.inject(Fault.of(setting("value", 100, 1))));

            assertEquals(before, simulation.stateHash());
            assertTrue(simulation.run().recovery().isEmpty());
        }
    }

    @Test
    void aDraftThatIsKeptCannotWriteLater() {
        try (Simulation simulation = quiet(spread())) {
            List<Draft> kept = new ArrayList<>();
            simulation.inject(Fault.of((draft, seed) -> kept.add(draft)));
            assertThrows(
                    IllegalStateException.class, () -> setting("value", 1, 1).write(kept.get(0), 0));
        }
    }

    @ParameterizedTest
    @MethodSource("org.selfstab.engine.Fixtures#everyScheduler")
    void aListenerInjectsAsACallerWouldBetweenRuns(Scheduler scheduler) {
        Simulation.Builder builder = Simulation.of(PATH, Fixtures.countdown(30)).scheduler(scheduler);
        try (Simulation paused = builder.open();
                Simulation watched = builder.open()) {
            paused.run(Limits.none().maxSteps(8));
            paused.inject(Fault.random(4));
            watched.addListener(event -> {
                if (event.step() == 8) {
                    event.simulation().inject(Fault.random(4));
                }
            });
            assertEquals(ending(paused), ending(watched));
        }
    }
}
