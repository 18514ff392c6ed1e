package org.selfstab.compiler;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Value;
import org.selfstab.compiler.internal.lower.Values;
import org.selfstab.compiler.internal.syntax.Scope;
import org.selfstab.compiler.internal.syntax.SourceParser;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.engine.internal.step.Parallelism;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Schedulers;

/**
 * Random expressions against their values in BigInteger arithmetic, which shares nothing with the compiler. An expression may be
 * refused, but one that is accepted must be exact, lie within its claimed range, and never divide by a number below 1.
 */
class ArithmeticTest {
    /** A node, and the neighbour at which an aggregate stands. */
    private record At(int node, int other) {}

    private record Term(String text, Function<At, BigInteger> value) {}

    private record Condition(String text, Predicate<At> holds) {}

    private static final long[][] RANGES = {
        {0, 1},
        {0, 7},
        {-3, 4},
        {5, 9},
        {-9, -2},
        {0, 70},
        {0, (1L << 31) - 1},
        {-(1L << 60), 1L << 60},
        {0, (1L << 62) - 1}
    };
    private static final long[] CONSTANTS = {
        0, 1, 1, 2, 3, 4, 5, 8, 32, 63, 64, -1, -4, 1L << 32, (1L << 62) - 1, Long.MAX_VALUE
    };
    private static final Graph GRAPH = Graphs.generate("er:80:120");
    private static final int EXPRESSIONS = 60;

    private SplittableRandom random;
    private Identifiers identifiers;
    private BigInteger[][] fields;
    private boolean withinAggregate;

    static LongStream seeds() {
        return RandomInstance.seeds(12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void isExact(long seed) {
        random = new SplittableRandom(seed);
        identifiers = Identifiers.wide(GRAPH, new int[] {20, 62, 64, 130}[(int) (seed % 4)], seed);
        StringBuilder text = new StringBuilder("rule Never: false -> f0 := 0\n");
        for (int i = 0; i < RANGES.length; i++) {
            text.append("var f" + i + ": " + RANGES[i][0] + ".." + RANGES[i][1] + "\n");
        }
        Program program = RuleFiles.parse(text + "# " + seed).program(Bounds.of(GRAPH, identifiers));
        try (Engine engine =
                new Engine(GRAPH, identifiers, program, Schedulers.synchronous(), seed, Parallelism.of(1))) {
            fill(engine);
            int accepted = 0;
            for (int i = 0; i < EXPRESSIONS; i++) {
                accepted += compare(term(1 + i % 4), Compilation.of(program), engine) ? 1 : 0;
            }
            assertTrue(accepted > EXPRESSIONS / 5, "only " + accepted + " were accepted");
        }
    }

    /** The ends of a range are where mistakes show. */
    private void fill(Engine engine) {
        fields = new BigInteger[GRAPH.nodeCount()][RANGES.length];
        for (int node = 0; node < fields.length; node++) {
            for (int i = 0; i < RANGES.length; i++) {
                long value = random.nextBoolean()
                        ? RANGES[i][random.nextInt(2)]
                        : random.nextLong(RANGES[i][0], RANGES[i][1] + 1);
                fields[node][i] = BigInteger.valueOf(value);
                engine.draft().set(node, engine.program().layout().field("f" + i), value - RANGES[i][0]);
            }
        }
    }

    private boolean compare(Term term, Compilation compilation, Engine engine) {
        Value value;
        try {
            value = compilation.lowering.value(SourceParser.expression("term", term.text), Scope.TOP);
        } catch (InputException refused) {
            assertTrue(
                    refused.getMessage().matches(".*(test it first|2\\^63|62 bits|could be negative).*"),
                    refused::getMessage);
            return false;
        }
        for (int node = 0; node < GRAPH.nodeCount(); node++) {
            int at = node;
            assertEquals(
                    term.value.apply(new At(node, node)).toString(),
                    Values.format(
                            value,
                            op -> withinRange(
                                    op,
                                    compilation.functions.evaluate(
                                            op, engine.configuration().around(at)),
                                    term),
                            null),
                    term.text);
        }
        return true;
    }

    private static long withinRange(Op op, long value, Term term) {
        assertTrue(op.least <= value && value <= op.most, () -> value + " is outside the range of " + term.text);
        return value;
    }

    private Term term(int depth) {
        if (depth <= 0) {
            return leaf();
        }
        Term a = term(depth - 1);
        Term b = term(random.nextInt(depth));
        return switch (random.nextInt(19)) {
            case 0, 1 -> binary(a, "+", b, BigInteger::add);
            case 2, 3 -> binary(a, "-", b, BigInteger::subtract);
            case 4 -> binary(a, "*", b, BigInteger::multiply);
            case 5 ->
                guarded(b, binary(a, "/", b, (x, y) -> x.subtract(x.mod(y)).divide(y)));
            case 6 -> guarded(b, binary(a, "%", b, BigInteger::mod));
            case 7 -> binary(a, "&", b, BigInteger::and);
            case 8 -> binary(a, "|", b, BigInteger::or);
            case 9 -> binary(a, "^", b, BigInteger::xor);
            case 10 -> guarded(b, binary(a, "<<", b, (x, y) -> x.shiftLeft(count(y))));
            case 11 -> guarded(b, binary(a, ">>", b, (x, y) -> x.shiftRight(count(y))));
            case 12 ->
                new Term(
                        "min(" + a.text + ", " + b.text + ")",
                        at -> a.value.apply(at).min(b.value.apply(at)));
            case 13 ->
                new Term(
                        "max(" + a.text + ", " + b.text + ")",
                        at -> a.value.apply(at).max(b.value.apply(at)));
            case 14 ->
                guarded(
                        a,
                        new Term(
                                "bits(" + a.text + ")",
                                at -> BigInteger.valueOf(
                                        natural(a.value.apply(at)).bitLength())));
            case 15 -> new Term("(-" + a.text + ")", at -> a.value.apply(at).negate());
            case 16 -> withinAggregate ? a : aggregate(depth);
            default -> choice(condition(depth - 1), a, b);
        };
    }

    private Term leaf() {
        boolean atOther = withinAggregate && random.nextBoolean();
        String owner = atOther ? "u." : "";
        int field = random.nextInt(random.nextBoolean() ? 6 : RANGES.length);
        long constant = CONSTANTS[random.nextInt(CONSTANTS.length)];
        return switch (random.nextInt(12)) {
            case 0 -> new Term(owner + "id", at -> identifiers.get(atOther ? at.other : at.node));
            case 1, 2, 3, 4 -> new Term("(" + constant + ")", at -> BigInteger.valueOf(constant));
            default -> new Term(owner + "f" + field, at -> fields[atOther ? at.other : at.node][field]);
        };
    }

    /** The condition need not be enough, or stand on the right side. */
    private Term guarded(Term operand, Term whole) {
        Term other = leaf();
        Condition test = comparison(operand, random.nextBoolean() ? new Term("0", at -> ZERO) : leaf());
        if (random.nextInt(3) == 0) {
            test = join(test, comparison(operand, leaf()));
        }
        return random.nextBoolean() ? choice(test, whole, other) : choice(test, other, whole);
    }

    private static BigInteger natural(BigInteger value) {
        assertTrue(value.signum() >= 0, "a negative operand was let through");
        return value;
    }

    private static int count(BigInteger shift) {
        return natural(shift).min(BigInteger.valueOf(1000)).intValue();
    }

    private static Term binary(Term a, String operator, Term b, BinaryOperator<BigInteger> meaning) {
        return new Term(
                "(" + a.text + " " + operator + " " + b.text + ")",
                at -> meaning.apply(a.value.apply(at), b.value.apply(at)));
    }

    private static Term choice(Condition test, Term then, Term otherwise) {
        return new Term(
                "(if " + test.text + " then " + then.text + " else " + otherwise.text + ")",
                at -> (test.holds.test(at) ? then : otherwise).value.apply(at));
    }

    private Term aggregate(int depth) {
        withinAggregate = true;
        Term term = term(depth - 1);
        Condition filter = condition(0);
        withinAggregate = false;
        int kind = random.nextInt(4);
        BinaryOperator<BigInteger> fold = List.<BinaryOperator<BigInteger>>of(
                        BigInteger::add, BigInteger::add, BigInteger::min, BigInteger::max)
                .get(kind);
        String text = List.of("count", "sum", "min", "max").get(kind) + " u in closed where u == self or " + filter.text
                + (kind == 0 ? "" : ": " + term.text);
        return new Term(
                "(" + text + ")",
                at -> IntStream.rangeClosed(0, GRAPH.degree(at.node))
                        .mapToObj(port -> new At(at.node, port == 0 ? at.node : GRAPH.neighbor(at.node, port - 1)))
                        .filter(each -> each.other == at.node || filter.holds.test(each))
                        .map(each -> kind == 0 ? ONE : term.value.apply(each))
                        .reduce(fold)
                        .orElseThrow());
    }

    private Condition condition(int depth) {
        if (depth > 0 && random.nextInt(3) == 0) {
            return join(condition(depth - 1), condition(depth - 1));
        } else if (random.nextInt(4) > 0) {
            return comparison(term(depth), leaf());
        }
        Term[] parts = {leaf(), term(depth), leaf(), leaf()};
        return ordered(
                "(" + parts[0].text + ", " + parts[1].text + ")",
                "(" + parts[2].text + ", " + parts[3].text + ")",
                at -> {
                    int first = parts[0].value.apply(at).compareTo(parts[2].value.apply(at));
                    return first != 0 ? first : parts[1].value.apply(at).compareTo(parts[3].value.apply(at));
                });
    }

    private Condition join(Condition a, Condition b) {
        return random.nextBoolean()
                ? new Condition("(" + a.text + " and " + b.text + ")", a.holds.and(b.holds))
                : new Condition(
                        "(not " + a.text + " or " + b.text + ")",
                        a.holds.negate().or(b.holds));
    }

    private Condition comparison(Term a, Term b) {
        return ordered(a.text, b.text, at -> a.value.apply(at).compareTo(b.value.apply(at)));
    }

    private Condition ordered(String left, String right, Function<At, Integer> order) {
        String operator = List.of("==", "!=", "<", "<=", ">", ">=").get(random.nextInt(6));
        return new Condition("(" + left + " " + operator + " " + right + ")", at -> {
            int sign = order.apply(at);
            return operator.equals("!=") ? sign != 0 : operator.contains(sign < 0 ? "<" : sign > 0 ? ">" : "=");
        });
    }
}
