package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.Expression.Operation;
import org.selfstab.compiler.internal.syntax.Expression.Reference;
import org.selfstab.compiler.internal.syntax.NameCheck;
import org.selfstab.compiler.internal.syntax.Parameter;
import org.selfstab.compiler.internal.syntax.Position;

/** Lowers expressions. It skips an operand that a constant rules out, so that may be one that this size cannot have. */
public final class Expressions {

    private static final int MAX_STEPS = 1_000_000;
    private static final int MAX_DEPTH = 300;
    private static final int MAX_TEXT = 2000;

    public final Values values;
    final Context context;
    final Ops ops;
    public final References references;
    final SideConditions sideConditions;

    /** Whether these are a specification's, which may look beyond the neighbours. */
    final boolean observes;

    /** Whether one of them has read the number of nodes. */
    boolean readsSize;

    private final Aggregates aggregates;
    private int steps;
    private int depth;

    Expressions(Context context, boolean observes) {
        this.context = context;
        this.ops = context.ops;
        this.observes = observes;
        this.values = new Values(ops, context.bounds.nodes(), observes);
        this.sideConditions = new SideConditions(ops);
        this.references = new References(this);
        this.aggregates = new Aggregates(this);
    }

    public Value lower(Expression expression, Environment environment) {
        return step(expression.at(), () -> {
            if (expression instanceof Reference reference) {
                return references.lower(reference, environment);
            } else if (expression instanceof Operation operation) {
                return operation(operation, environment);
            } else if (expression instanceof Expression.Literal literal) {
                return new Numeric(ops.constant(literal.value()));
            } else if (expression instanceof Expression.Aggregate aggregate) {
                return aggregates.lower(aggregate, environment);
            } else if (expression instanceof Expression.Text text) {
                return new Value.Text(fillIn(text.value(), text.at(), environment));
            }
            List<Value> parts = lower(expression.parts(), environment);
            return parts.size() == 1 ? parts.get(0) : Value.Tuple.of(parts);
        });
    }

    /** Counts a step of the expansion, and gives its mistakes a position. */
    <T> T step(Position at, Supplier<T> work) {
        if (++steps > MAX_STEPS || depth >= MAX_DEPTH) {
            throw at.error(
                    "the protocol expands past " + MAX_STEPS + " expressions, or nests them " + MAX_DEPTH + " deep");
        }
        depth++;
        try {
            return at.call(work);
        } finally {
            depth--;
        }
    }

    /** Begins the count anew, for a question that is asked after the protocol has been lowered. */
    void restartCount() {
        steps = 0;
    }

    List<Value> lower(List<Expression> expressions, Environment environment) {
        List<Value> lowered = new ArrayList<>();
        for (Expression expression : expressions) {
            lowered.add(lower(expression, environment));
        }
        return lowered;
    }

    public Op condition(Expression expression, Environment environment) {
        return truth(expression, lower(expression, environment));
    }

    /** That of a clause, or the guard of a rule. */
    Op condition(Declaration clause) {
        return condition(clause.value(), Environment.of(clause.scope));
    }

    private static Op truth(Expression expression, Value value) {
        if (!(value instanceof Truth truth)) {
            throw expression.at().error("expected a condition, but this is " + value.type());
        }
        return truth.op();
    }

    Op number(Expression expression, Environment environment) {
        Value value = lower(expression, environment);
        return expression.at().call(() -> WideNumbers.narrow(value));
    }

    long constant(Expression expression, Environment environment) {
        int mark = sideConditions.mark();
        Op number = number(expression, environment);
        sideConditions.settle(mark);
        if (!number.isConstant()) {
            throw expression.at().error("this must be a constant");
        }
        return number.value;
    }

    Value call(String name, List<Value> arguments, Environment environment) {
        String key = environment.scope().find(context.file.values, name);
        if (key == null) {
            throw new Refusal("nothing is named " + name);
        }
        return references.declared(key, arguments, environment);
    }

    /** A constant as users see it. */
    String show(Value value) {
        return Values.format(
                value,
                op -> {
                    if (!op.isConstant()) {
                        throw new Refusal("a text can show only constants");
                    }
                    return op.value;
                },
                node -> node == Op.NONE ? "none" : "self");
    }

    /** Replaces each name in braces by its value. Braces around anything else stay. */
    String fillIn(String text, Position at, Environment environment) {
        if (text.indexOf('{') < 0) {
            return text;
        }
        String filled = NameCheck.PLACEHOLDER.matcher(text).replaceAll(match -> {
            String name = match.group(1);
            boolean isKnown = name.equals(Parameter.NODES)
                    || environment.bound().containsKey(name)
                    || environment.scope().find(context.file.values, name) != null;
            Reference reference = new Reference(at, null, List.of(name), null);
            return Matcher.quoteReplacement(
                    isKnown ? at.call(() -> show(lower(reference, environment))) : match.group());
        });
        if (filled.length() > MAX_TEXT) {
            throw at.error("a text may expand to " + MAX_TEXT + " characters");
        }
        return filled;
    }

    private Value operation(Operation operation, Environment environment) {
        List<Expression> operands = operation.parts();
        Expression first = operands.get(0);
        Expression last = operands.get(operands.size() - 1);
        return switch (operation.operator()) {
            case "not" -> new Truth(ops.not(condition(first, environment)));
            case "and" -> {
                Op left = condition(first, environment);
                yield new Truth(left.is(0) ? left : ops.and(left, truth(last, where(left, true, last, environment))));
            }
            case "or" -> {
                Op left = condition(first, environment);
                yield new Truth(left.is(1) ? left : ops.or(left, truth(last, where(left, false, last, environment))));
            }
            case "if" -> {
                Op test = condition(first, environment);
                yield test.isConstant()
                        ? lower(test.is(1) ? operands.get(1) : last, environment)
                        : values.choice(
                                test,
                                where(test, true, operands.get(1), environment),
                                where(test, false, last, environment));
            }
            case "in" -> new Truth(isIn(first, last, environment));
            case "{" -> throw new Refusal("a set can stand only after in");
            case "==", "!=", "<", "<=", ">", ">=" -> new Truth(compare(operation.operator(), first, last, environment));
            default ->
                operands.size() == 1
                        ? new Numeric(ops.subtract(ops.zero, number(first, environment)))
                        : compute(arithmetic(operation.operator()), numeric(first, environment), last, environment);
        };
    }

    /** Lowers an expression whose value counts only where a condition has this truth. */
    private Value where(Op condition, boolean truth, Expression expression, Environment environment) {
        int mark = sideConditions.mark();
        Value value = lower(expression, environment.where(ops, truth ? condition : ops.not(condition)));
        sideConditions.given(mark, condition, truth);
        return value;
    }

    private Numeric compute(Kind kind, Numeric left, Expression second, Environment environment) {
        boolean divides = kind == Kind.DIVIDE || kind == Kind.MODULO;
        if (!divides && kind != Kind.SHIFT_LEFT && kind != Kind.SHIFT_RIGHT) {
            return values.numbers.apply(kind, left, numeric(second, environment));
        }
        Op right = number(second, environment);
        if (kind == Kind.SHIFT_LEFT && !right.isConstant()) {
            Op shifted = WideNumbers.narrow(left);
            int room = Long.SIZE - 1 - Arithmetic.bitLength(Math.max(shifted.most, -shifted.least));
            right = sideConditions.atMost(
                    right,
                    room,
                    second.at(),
                    "the shift could be more than " + room + ", which reaches 2^63; test it first, or write min(…)");
        }
        right = sideConditions.atLeast(right, divides ? 1 : 0, second.at(), divides ? "the divisor" : "the shift");
        return values.numbers.apply(kind, left, new Numeric(right));
    }

    Numeric numeric(Expression expression, Environment environment) {
        Value value = lower(expression, environment);
        if (!(value instanceof Numeric number)) {
            throw expression.at().error("expected a number, but this is " + value.type());
        }
        return number;
    }

    private static Kind arithmetic(String operator) {
        return switch (operator) {
            case "+" -> Kind.ADD;
            case "-" -> Kind.SUBTRACT;
            case "*" -> Kind.MULTIPLY;
            case "/" -> Kind.DIVIDE;
            case "%" -> Kind.MODULO;
            case "&" -> Kind.BIT_AND;
            case "|" -> Kind.BIT_OR;
            case "^" -> Kind.BIT_XOR;
            case "<<" -> Kind.SHIFT_LEFT;
            case ">>" -> Kind.SHIFT_RIGHT;
            default -> throw new AssertionError(operator);
        };
    }

    private Op isIn(Expression element, Expression set, Environment environment) {
        Value members = set instanceof Operation listed && listed.operator().equals("{")
                ? new Value.Tuple(lower(set.parts(), environment), List.of())
                : lower(set, environment);
        if (!(members instanceof Value.Tuple tuple)) {
            throw set.at().error("expected a set, such as {a, b}");
        }
        Value value = lower(element, environment);
        List<Op> tests = new ArrayList<>();
        for (Value member : tuple.parts()) {
            tests.add(set.at().call(() -> values.equal(value, member)));
        }
        return ops.fold(Kind.OR, tests, ops.zero);
    }

    private Op compare(String operator, Expression left, Expression right, Environment environment) {
        Boolean isSetSo = references.isSetTo(left, right, environment);
        if (isSetSo != null && (operator.equals("==") || operator.equals("!="))) {
            return ops.truth(isSetSo == operator.equals("=="));
        }
        Value plain = lower(left, environment);
        Value other = references.lowerLike(plain, right, environment);
        Value a = capped(plain, other);
        Value b = capped(other, plain);
        return switch (operator) {
            case "==" -> values.equal(a, b);
            case "!=" -> ops.not(values.equal(a, b));
            case "<" -> values.less(a, b);
            case ">" -> values.less(b, a);
            case "<=" -> ops.not(values.less(b, a));
            default -> ops.not(values.less(a, b));
        };
    }

    /** A total that only grows need not be counted further than one past the constant that it is compared with. */
    private Value capped(Value value, Value other) {
        if (value instanceof Numeric sum && other instanceof Numeric bound && !bound.isWide()) {
            Op total = sum.limbs().get(0);
            Op limit = bound.limbs().get(0);
            if (total.kind == Kind.TOTAL
                    && total.least == 0
                    && limit.isConstant()
                    && limit.value >= 0
                    && limit.value < total.most) {
                return new Numeric(ops.make(Kind.TOTAL, limit.value + 1, total.data, 0, limit.value + 1, List.of()));
            }
        }
        return value;
    }
}
