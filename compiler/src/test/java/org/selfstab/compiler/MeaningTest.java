package org.selfstab.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.compiler.SmallNetwork.cells;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Schedulers;

/** What the manual says that rule files mean, with values that were worked out on the {@link SmallNetwork}. */
class MeaningTest {
    /** x is 3 5 5 0 7, p is 1 0 1 - -, and c is red green blue red green. */
    private static final String REGISTER = """
            var x: -2..9
            var p: neighbor
            var c: {red, green, blue}
            var r: (a: 0..3, b: 1..4)
            clean {
                x := if id == 0 then 3 else if id <= 2 then 5 else if id == 3 then 0 else 7
                p := neighbor u where id < 3 and u.id == (if id == 1 then 0 else 1)
                c := if id % 3 == 0 then red else if id % 3 == 1 then green else blue
                r := (id / 2, 4 - id % 2)
            }
            """;

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            1 + 2 * 3 - x                               => 4 2 2 7 0
            (x - 6) / 2                                 => -2 -1 -1 -3 0
            (x - 6) % 4                                 => 1 3 3 2 1
            x & 6 | 8 ^ 1                               => 11 13 13 9 15
            1 << id + 1 >> 1                            => 1 2 4 8 16
            x & 1 == 1                                  => true true true false true
            min(x, 4) + max(x, 4, id)                   => 7 9 9 4 11
            bits(id)                                    => 0 1 2 2 3
            x in {0, 3}                                 => true false false true false
            c in {red, blue} and not x == 0 or id == 4  => true false true false true
            c > red                                     => false true true false true
            (x, id) < (5, 2)                            => true true false true false
            r                                           => (0, 4) (0, 3) (1, 4) (1, 3) (2, 4)
            r > (0, 4)                                  => false false true true true
            (n, maxDegree, idBits, maxWeight) == (5, 3, 3, 3) => true true true true true
            self                                        => 0 1 2 3 4
            degree                                      => 3 2 2 1 0
            isRoot                                      => true false false false true
            input("stake")                              => 4 0 9 1 1
            p.x                                         => 5 3 5 -2 -2
            p.c                                         => green red green red red
            p.r.b                                       => 3 4 3 1 1
            p.id                                        => 1 0 1 0 0
            weight(p)                                   => 1 1 3 0 0
            p.p == self                                 => true true false false false
            count u: (u.p, u.x) == (self, 5)            => 1 1 0 0 0
            any u: u.x > x                              => true false false true false
            all u: u.x < x                              => false false false false true
            all u where u.c == red: u.x == 3            => false true true true true
            count u: u.x == 5                           => 2 1 1 0 0
            count u in closed: u.x == 5                 => 2 2 2 0 0
            sum u: u.x                                  => 10 8 8 3 0
            sum u where u.id > 1: weight(u)             => 5 3 0 0 0
            min u: u.x                                  => 0 3 3 3 9
            max u where u.id != 0: u.x                  => 5 5 5 -2 -2
            max u in closed: u.c                        => blue blue blue red green
            min u: (u.c, -u.x)                          => (red, 0) (red, -3) (red, -3) (red, -3) (blue, 2)
            argmax u: u.x                               => 1 2 1 0 -
            argmin u where u.x > 0: (u.x, -u.id)        => 2 0 0 0 -
            argmax u in closed: u.x                     => 1 1 2 0 4
            neighbor u where u.x == 5                   => 1 2 1 - -
            repeated u in closed: u.x                   => 5 5 5 0 0
            missing u: u.id                             => 0 1 2 1 0
            missing u in closed: u.id                   => 4 3 3 1 0
            count u: any w: w != u and w.x == u.x       => 2 0 0 0 0
            max i in 1..3: i * x                        => 9 15 15 0 21
            all i in 1..2: x != i + 2                   => false true true true true
            distinct u: u.x                             => 2 2 2 1 0
            unique u in closed: u.c                     => false true true false true
            missing[1] u: u.id                          => 4 3 3 2 1
            atPort(x - 3)                               => 1 - - - -
            p.degree                                    => 2 3 2 0 0
            p.p                                         => 0 1 0 - -
            total(x)                                    => 13 13 13 13 7
            top(p)                                      => - - - 3 4
            top(neighbor u where u.id < id)             => 0 0 0 0 4
            height(argmax u where u.id < id: u.id)      => 0 1 2 1 0
            greatest((x, id))                           => 2 2 2 2 4
            if x > 0 then 15 / x else -1                => 5 3 3 -1 2
            x <= 0 or 15 % x == 0                       => true true true true false
            if degree != 0 then (sum u: u.x) / degree else 0 => 3 4 4 3 0
            if x > id then 12 / (x - id) else 0         => 4 3 4 0 4
            if x >= 3 then 1 << x - 3 else 0            => 1 4 4 0 16
            if x > 0 then bits(x - 1) else 0            => 2 3 3 0 3
            sum u where u.x > 0: 15 / u.x               => 6 8 8 5 0
            sum u: 6 / degree                           => 6 6 6 6 0
            if (any u: u.x == 5) then 2 / (count u: u.x == 5) else 0 => 1 2 2 0 0
            12 / (if x > 0 then x else 12)              => 4 2 2 1 1
            x >= 0 and x < 5 and 1 << x * 10 > 1        => true false false false false
            """)
    void anExpression(String expression, String expected) {
        String text = REGISTER + "rule Never: false -> x := 0\ncolumn value = " + expression;
        try (Simulation simulation = SmallNetwork.open(RuleFiles.parse(text))) {
            assertEquals(expected, cells(simulation, "value"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            rule A: true -> x := p.x                                                 => x => 5 3 5 -2 -2
            rule A: true -> x := 1; x := 2                                           => x => 2 2 2 2 2
            rule A: true -> x := 1 r.a := x % 4                                      => r.a => 3 1 1 0 3
            rule A: true -> x := 1 (r.a, r.b) := (r.b - 1, r.a + 1)                  => r.b => 1 1 2 2 3
            rule A: true -> r := p.r                                                 => r.b => 3 4 3 1 1
            rule A: x > 4 -> x := 1  rule B: x > 0 -> x := 2                         => x => 2 1 1 0 1
            layer a rule A: x == 5 -> x := 1  layer b rule B: true -> x := 2         => x => 2 1 1 2 2
            rule A: x == 0 -> x := 1  unless x < 6  rule B: true -> x := 2           => x => 3 5 5 1 2
            unless x < 6  rule A: true -> x := 1  layer b  rule B: true -> x := 2    => x => 2 2 2 2 1
            rule A: true -> if x > 5 { set(8) } else if x > 3 { x := 1 }  action set(v) { x := v } => x => 3 1 1 0 8
            rule A: x != twice(K) -> x := twice(K)  def twice(v) = 2 * v  const K = n - 1 => x => 8 8 8 8 8
            rule A: true -> x := (choose u where u.x < 4).x                          => x => 0 3 3 3 -2
            rule A: true -> x := choose(1) + random(1)                               => x => 0 0 0 0 0
            rule A: true -> p := argmax u in closed: u.x  column to = p              => to => 1 - - 0 -
            rule A: x > 0 -> x := share  def share = 9 / x                           => x => 3 1 1 0 1
            rule A: degree == 0 -> x := 9  rule B: true -> x := 6 / degree           => x => 2 3 3 6 9
            rule A: true -> x := 0  replace rule A: x == 5 -> x := 1                 => x => 3 1 1 0 7
            rule A: true -> x := 0  rule B: true -> x := 1  drop rule A              => x => 1 1 1 1 1
            rule A: true -> x := 0  rule B: x > 4 -> x := 1  drop rule A  rule A: true -> x := 2 => x => 2 1 1 2 1
            def d = 1  action a { x := 0 }  rule A: true -> a  replace def d = 2  replace action a { x := d } => x => 2 2 2 2 2
            when n > 9 { rule A: true -> x := 0 } else { rule B: true -> x := 1 }    => x => 1 1 1 1 1
            var t: bool when t { var y: 2..5 } else { var z: 1..5 } rule A: true -> t := x == 5; y := 4; z := 3 column v = (y, z) => v => (2, 3) (4, 1) (4, 1) (2, 3) (2, 3)
            var t: bool when t { var y: 2..5 } clean { t := id > 2; y := 3 } rule A: true -> x := y => x => 2 2 2 3 3
            var inbox as "store.in": 0..9  rule A: true -> inbox := id               => store.in => 0 1 2 3 4
            var m: identifier  rule A: true -> m := max u in closed: u.id            => m => 3 2 2 3 4
            var leader: bool  leader leader  rule A: true -> leader := isRoot        => leader => true false false false true
            var s: {in, out}  rule A: s == in and s in {in} and x > 4 -> s := out    => s => in out out in out
            var s: {low, high}  def high = x > 4  rule A: high and s != high -> s := high => s => low high high low high
            protocol two-rule-drop  rule A: true -> x := 1                           => x => 1 1 1 1 1
            """)
    void oneStep(String declarations, String column, String expected) {
        try (Simulation simulation = SmallNetwork.open(RuleFiles.parse(REGISTER + declarations))) {
            simulation.step();
            assertEquals(expected, cells(simulation, column));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            rule A: false -> x := 0                                                  => true
            rule A: id == 4 -> x := 0  legitimate true                               => false
            rule A: id == 4 -> x := 0  legitimate true  talkative x                  => true
            rule A: false -> x := 0  legitimate x >= 0  legitimate x < 7             => false
            rule A: false -> x := 0  when n > 9 { legitimate false }                 => true
            rule A: false -> x := 0  def high = x > 4  legitimate high or any u: u.high or u.x > 0 => true
            """)
    void legitimacy(String declarations, boolean expected) {
        try (Simulation simulation = SmallNetwork.open(RuleFiles.parse(REGISTER + declarations))) {
            assertEquals(expected, simulation.isLegitimate());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            any u: u.x > x            => []
            id > 1                    => [identifiers]
            any u: u.id > 1           => [identifiers, neighbours' identifiers]
            p.p == self               => [reverse ports]
            x < n and isRoot          => [n, a root]
            """)
    void assumptionsAreDerived(String guard, String expected) {
        String text = "var x: 0..9 var p: neighbor def unused = predecessor rule A: " + guard + " -> x := 0";
        assertEquals(
                expected,
                Compilation.of(RuleFiles.parse(text).program(Bounds.of(5, 3, 3)))
                        .assumptions()
                        .toString());
    }

    @Test
    void anyOverlappingRuleAndAnyChoiceMayBeTaken() {
        Protocol protocol = RuleFiles.parse(
                REGISTER + "overlapping rule A: true -> x := choose(2) rule B: true -> x := 4 + random(2)");
        Set<String> seen = new TreeSet<>();
        try (Simulation simulation = SmallNetwork.open(protocol)) {
            for (int step = 0; step < 20; step++) {
                simulation.step();
                seen.addAll(List.of(cells(simulation, "x").split(" ")));
            }
        }
        assertEquals(Set.of("0", "1", "4", "5"), seen);
    }

    @Test
    void startsComeFromTheStartRange() {
        Protocol protocol = RuleFiles.parse("var x: -5..1000 start 2..4 rule Up: x < 9 -> x := x + 1");
        try (Simulation simulation =
                Simulation.of(Graphs.generate("ring:60"), protocol).open()) {
            assertEquals(
                    Set.of("2", "3", "4"),
                    new TreeSet<>(List.of(cells(simulation, "x").split(" "))));
        }
    }

    @Test
    void aWriteOutsideTheDomainNamesTheNodeAndTheRule() {
        try (Simulation simulation = SmallNetwork.open(RuleFiles.parse(REGISTER + "rule Grow: true -> x := x + 3"))) {
            String message =
                    assertThrows(RuntimeException.class, simulation::step).getMessage();
            assertTrue(message.contains("Grow") && message.contains("node '4'"), message);
            assertTrue(message.contains("x = 10 is outside its domain -2..9"), message);
        }
    }

    @Test
    void wideIdentifiersAreComparedCopiedAndRead() {
        Identifiers ids = Identifiers.wide(SmallNetwork.GRAPH, 256, 1);
        Protocol protocol = RuleFiles.parse("""
                var m: identifier
                rule Raise: m != (max u in closed: u.id) -> m := max u in closed: u.id
                column m
                column piece = m >> 130 & 0xfff
                column rest = m % 1000003
                """);
        BigInteger greatest = IntStream.range(0, 4)
                .mapToObj(ids::get)
                .max(BigInteger::compareTo)
                .orElseThrow();
        try (Simulation simulation =
                Simulation.of(SmallNetwork.GRAPH, protocol).identifiers(ids).open()) {
            simulation.run();
            assertTrue(cells(simulation, "m").startsWith(greatest + " "));
            assertTrue(cells(simulation, "piece")
                    .startsWith((greatest.shiftRight(130).intValue() & 0xfff) + " "));
            assertTrue(cells(simulation, "rest").startsWith(greatest.mod(BigInteger.valueOf(1000003)) + " "));
        }
    }

    @Test
    void theManualsExampleRuns() throws IOException {
        String example =
                Files.readString(Path.of("../docs/reference/rule-files.md")).split("```(text)?", -1)[1];
        Protocol protocol = RuleFiles.parse(example + "require k >= 2 \"a counter needs two values\"");
        Graph ring = Graphs.generate("ring:20");
        try (Simulation simulation = Simulation.of(ring, protocol.with("k", "100"))
                .scheduler(Schedulers.central())
                .open()) {
            assertFalse(simulation.isLegitimate());
            simulation.run(Limits.none().maxSteps(10_000));
            assertEquals(1, simulation.enabledCount());
            assertEquals(7, simulation.program().layout().width());
        }
        assertEquals(
                "a counter needs two values",
                assertThrows(InputException.class, () -> protocol.with("k", "1").program(Bounds.of(20, 2, 5)))
                        .getMessage());
    }

    @Test
    void aLayerRunsOverAProtocolThatIsIncludedUnderAPrefix() {
        Protocol protocol = RuleFiles.parse("""
                include star as tree
                var size: 0..n
                def below = min(n, 1 + sum u where u.tree.parent == self: u.size)
                rule Count: size != below -> size := below
                legitimate tree.legitimate and tree.status == tree.live and (tree.parent != none or size == total(1))
                """);
        try (Simulation simulation =
                Simulation.of(SmallNetwork.GRAPH, protocol).start(Start.clean()).open()) {
            simulation.run(Limits.none().maxSteps(100));
            assertTrue(simulation.isLegitimate());
            assertEquals("4 1 1 1 1", cells(simulation, "size"));
            assertEquals("live live live live live", cells(simulation, "tree.status"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', true false false false false",
        "legitimate id > 0, false false false false false",
        "talkative x, true true true true true"
    })
    void aPrefixedProtocolIsLegitimateOnlyWhereItIsSilent(String clause, String expected) {
        Protocol protocol = RuleFiles.parse("""
                #: selfstab rules 1
                #: file main.rules
                include "lower.rules" as a
                column done = a.legitimate
                #: file lower.rules
                var x: 0..9
                rule Set: x != id -> x := id
                """ + clause);
        try (Simulation simulation = SmallNetwork.open(protocol)) {
            assertEquals(expected, cells(simulation, "done"));
        }
    }

    @Test
    void theLayersOfAPrefixedFileEndWithIt() {
        Protocol protocol = RuleFiles.parse("""
                #: selfstab rules 1
                #: file main.rules
                include "lower.rules" as a
                include "lower.rules" as b
                replace def b.goal = 2
                var sum: 0..9
                rule Add: true -> sum := 1 + a.x + b.x
                #: file lower.rules
                var x: 0..3
                def goal = 1
                unless isExcused
                rule Set: x != goal -> x := goal
                def isExcused = id == 4
                """);
        try (Simulation simulation = SmallNetwork.open(protocol)) {
            IntStream.range(0, 3).forEach(step -> simulation.step());
            assertEquals("4 4 4 4 1", cells(simulation, "sum"));
        }
    }
}
