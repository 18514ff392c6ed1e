package org.selfstab.compiler;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.InputException;

/** A faulty rule file gets a position and a sentence, and one that is too large is refused on any stack. */
class MistakesTest {
    private static final String SOUND = "var x: 0..9 var p: neighbor var c: {red, green} rule R: x > 8 -> x := 0\n";
    private static final int SMALL_STACK = 256 << 10;

    /** The mistake lies where the caret is. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            rule A: x ^= 1 -> x := 0 => write == to compare
            rule A: x == 1 -> x ^= 0 => := to assign
            rule A: x == 1 &^& x == 2 -> x := 0 => write and
            rule A: x ^≠ 1 -> x := 0 => write !=
            rule A: true -> x := 0^, c := red => statements are separated by ;
            rule A: 0 < x ^< 5 -> x := 0 => comparisons do not chain
            rule ^: true -> x := 0 => expected a name
            def d = (x + 1 ^rule A: true -> x := 0 => expected ')'
            require true ^"open => a text must end on its line
            protocol ^+ => expected a name
            def d = ^99999999999999999999 => a number must be below 2^63
            var y: ^int => a type is A..B, bool
            var y: {a, ^a} => a is listed twice
            var y: {^none, some} => none has a meaning already
            ^var degree: 0..3 => degree has a meaning already
            def d(a, ^a) = a => a is listed twice
            ^var y: 5..2 => the range 5..2 of y is empty
            var y: 0..^x => this must be a constant
            ^var y: 0..5 start 3..9 => are not some of its values
            ^var x: bool => x is declared twice
            ^def x = 1 => x is declared already, at protocol.rules:1:1
            ^rule R: true -> x := 1 => write replace before this
            ^replace def d = 1 => no def named d comes before this
            ^drop rule r => did you mean R?
            when n > 9 { ^drop rule R } => a branch of when cannot change
            ^when x > 1 { var y: bool } => a tag of at most 256 values that is declared just before
            ^unless x == 0 => applies to the rules after it
            ^include nothing => no built-in rule file is named nothing
            ^include "missing.rules" => no such file
            ^include "notes.txt" => must end in .rules
            ^tolerates everything => a protocol tolerates unfair
            ^talkative y => no field named y
            ^recurring turn: S => no rule is named S
            ^setup mine => no built-in setup
            ^const K = x => it must be a def
            require ^x > 0 "small" => a constant is needed here
            invariant i: true ^invariant i: false => two invariants are named i
            ^leader any u: u.x > x => from its own register
            ^clean { x := p.x } => cannot read the fields of other nodes
            rule A: c == ^gren -> x := 0 => did you mean green?
            rule A: ^x -> x := 0 => expected a condition, but this is a number
            rule A: ^c == 1 -> x := 0 => do not mix
            rule A: ^p == 0 -> x := 0 => a node and a number do not mix
            rule A: true -> x := 1 + ^true => expected a number
            rule A: true -> ^c := 1 => cannot take a number
            rule A: ^p < self -> x := 0 => a node has no order
            rule A: true -> ^p.x := 0 => no field named p.x
            action a(u) { ^u.x := 0 } => writes only its own fields
            rule A: true -> ^reset => no action is named reset
            rule A: ^p.p.x == 0 -> x := 0 => cannot follow a neighbour's pointer
            rule A: any u: ^u.p == p -> x := 0 => only with self or none
            rule A: any u: ^u.degree > 1 -> x := 0 => but not its degree
            rule A: ^total(x) > 1 -> x := 0 => total is for specifications
            rule A: ^random(2) == 1 -> x := 0 => only a rule's statements may choose or draw
            rule A: ^exists u: u.x > 1 -> x := 0 => no aggregate is named exists
            rule A: true -> x := 9 / ^x => the divisor could be 0
            rule A: x >= 0 -> x := 9 % ^x => the divisor could be 0
            rule A: x > 0 or 9 / ^x > 1 -> x := 0 => the divisor could be 0
            rule A: x > 0 -> x := sum u: 9 / ^u.x => the divisor could be 0
            def d = 9 / ^x  legitimate x > 0 and d > 1 and p.d > 1 => the divisor could be 0
            def d = 9 / ^x  rule A: x > 5 -> x := d  rule B: true -> x := d => the divisor could be 0
            rule A: true -> x := 1 << ^x - 1 => the shift could be -1
            rule A: 1 << ^x * 9 > 1 -> x := 0 => the shift could be more than 62
            rule A: ^(1 << 62) * x > 1 -> x := 0 => could reach 2^63
            rule A: ^hash + 1 > 1 -> x := 0 => more than 62 bits
            def a = b  def b = ^a  rule A: a -> x := 0 => cannot be recursive
            action a { ^a }  rule A: true -> a => cannot be recursive
            def unused = x + ^true => expected a number
            def unused(u) = ^u.y => nothing is named y
            action unused { ^y := 1 } => no field named y
            def d(a) = a  rule A: false and ^d(1, 2) -> x := 0 => d takes (a), but is given 2
            when false { legitimate ^y } => nothing is named y
            legitimate ^tree.legitimate => nothing is named tree.legitimate
            """)
    void isPlacedAndNamed(String marked, String sentence) {
        String message = assertThrows(InputException.class, () -> step(SOUND + marked.replaceFirst("\\^", "")))
                .getMessage();
        assertTrue(
                message.startsWith("protocol.rules:2:" + (marked.indexOf('^') + 1) + ": ")
                        && message.contains(sentence),
                message);
    }

    static Stream<Arguments> tooLarge() {
        return Stream.of(
                arguments("legitimate " + "(".repeat(50_000) + "true", "nested"),
                arguments("legitimate " + "not ".repeat(50_000) + "true", "nested"),
                arguments("rule A: true -> x := " + "min(".repeat(50_000), "nested"),
                arguments("rule A: true -> x := min(" + "if true then ".repeat(50_000), "nested"),
                arguments("var y: " + "(a: ".repeat(50_000), "nested"),
                arguments("var y: " + "(".repeat(50_000), "nested"),
                arguments("rule A: true -> " + "if true { ".repeat(50_000), "nested"),
                arguments("when true { ".repeat(50_000), "nested"),
                arguments("when true { ".repeat(100) + "}".repeat(100), "nested"),
                arguments("def d = " + "(".repeat(40) + "x" + (" + x".repeat(99) + ")").repeat(40), "nested"),
                arguments("def d = x" + " + x".repeat(50_000), "operators"),
                arguments("legitimate p" + ".p".repeat(50_000), "dots"),
                arguments(chain(5000, "def d0 = x", "def d# = d@ + x", "rule A: d# > 0 -> x := 0"), "deep"),
                arguments(chain(5000, "def d0 = x", "def d# = max u: d@", "rule A: d# > 0 -> x := 0"), "deep"),
                arguments(chain(5000, "def d0 = x", "def d# = p.d@", "legitimate d# > 0"), "deep"),
                arguments(chain(5000, "action a0 {}", "action a# { a@ }", "rule A: true -> a#"), "deep"),
                arguments(chain(40, "action a0 { x := 1 }", "action a# { a@ a@ }", "rule A: true -> a#"), "expands"),
                arguments(
                        chain(40, "def d0(v) = v", "def d#(v) = d@(v ^ x) ^ d@(v ^ #)", "legitimate d#(x) > 0"),
                        "expands"),
                arguments(chain(40, "def d0 = x", "def d# = (d@, d@)", "legitimate d# == d#"), "too many parts"),
                arguments(chain(40, "def d0 = \"a\"", "def d# = \"{d@}{d@}\"", "column t = d#"), "a text may"),
                arguments("legitimate all i in 1..999: all j in 1..999: all k in 1..999: i + j + k > 0", "expands"),
                arguments("legitimate all i in 1..1000000000: i > 0", "1024 numbers"),
                arguments(chain(100, "", "var y#: 0..1 << 60", ""), "4096 bits"),
                arguments(chain(2000, "", "var y#: 0..0", ""), "1024 fields"),
                arguments(chain(200, "", "rule A#: x == # -> x := 0", ""), "127 rules"),
                arguments(chain(9, "", "layer l# rule A#: x == # -> x := 0", ""), "8 layers"),
                arguments(chain(200, "", "include constant as p#", ""), "100 files"),
                arguments("#".repeat(1 << 20), "bytes in all"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("tooLarge")
    void isRefusedOnASmallStack(String text, String limit) {
        Throwable refusal = assertThrows(ExecutionException.class, () -> stepOnASmallStack(SOUND + text))
                .getCause();
        assertTrue(assertInstanceOf(InputException.class, refusal).getMessage().contains(limit), refusal.getMessage());
    }

    static Stream<String> large() {
        return Stream.of(
                "rule A: " + "(".repeat(40) + "x == 0" + ")".repeat(40) + " -> x := 1",
                "rule A: true -> x := " + "if p.x == 7 then 3 else ".repeat(40) + "1",
                chain(60, "def d0 = x", "def d# = (d@ + p.x) % 7", "rule A: d# == 0 -> x := 1"),
                chain(
                        60,
                        "def a0 = x > 0 def b0 = p.x > 0",
                        "def a# = a@ and b@ def b# = b@ and a@",
                        "rule A: not a# -> x := 1 legitimate b#"),
                chain(
                        120,
                        "action a0 {}",
                        "action a# { a@ if p.x == # % 10 and degree != # { x := # % 9 } }",
                        "rule A: true -> a#; x := 1"),
                chain(126, "", "rule A#: (sum u: u.x * #) % 11 == # - 1 -> x := 1", ""),
                chain(300, "", "var y#: 0..99 legitimate y# <= p.y# + 99", "rule A: true -> x := 1; y# := p.y1"),
                "rule A: all i in 1..1000: (count u: u.x * i % 13 == 1) == 0 -> x := 1");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("large")
    void whatIsWithinTheLimitsRunsOnASmallStack(String text) throws InterruptedException, ExecutionException {
        assertEquals("1 1 1 1 1", stepOnASmallStack(SOUND + text));
    }

    /** In each link, # is its number and @ the one before. */
    private static String chain(int length, String first, String link, String last) {
        return first
                + IntStream.rangeClosed(1, length)
                        .mapToObj(i -> link.replace("#", "" + i).replace("@", "" + (i - 1)))
                        .collect(joining("\n", "\n", "\n"))
                + last.replace("#", "" + length);
    }

    private static String stepOnASmallStack(String text) throws InterruptedException, ExecutionException {
        FutureTask<String> task = new FutureTask<>(() -> step(text));
        new Thread(null, task, "small stack", SMALL_STACK).start();
        return task.get();
    }

    private static String step(String text) {
        try (Simulation simulation = SmallNetwork.open(RuleFiles.parse(text))) {
            simulation.step();
            simulation.isLegitimate();
            return SmallNetwork.cells(simulation, "x");
        }
    }
}
