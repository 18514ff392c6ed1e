package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.lower.Value.Node;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Place;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.compiler.internal.syntax.NameCheck;
import org.selfstab.protocol.Given;

/** The values and functions that every rule file has. */
final class BuiltIns {
    private final Expressions expressions;
    private final Context context;
    private final Ops ops;
    private final Values values;

    BuiltIns(Expressions expressions) {
        this.expressions = expressions;
        this.context = expressions.context;
        this.ops = context.ops;
        this.values = expressions.values;
    }

    static Op degree(Ops ops) {
        return ops.make(Kind.DEGREE, 0, null, 0, ops.maxDegree, List.of());
    }

    Op size() {
        expressions.readsSize = true;
        return ops.constant(context.bounds.nodes());
    }

    Value identity(String name, Op node) {
        return name.equals("id")
                ? values.numbers.read(Kind.ID, node, context.bounds.idBits())
                : values.numbers.read(Kind.HASH, node, Long.SIZE);
    }

    @Nullable
    Value value(String name) {
        return switch (name) {
            case "true", "false" -> new Truth(ops.truth(name.equals("true")));
            case "none" -> new Node(ops.zero);
            case "self" -> new Node(ops.self);
            case "id", "hash" -> identity(name, ops.self);
            case "degree" -> new Numeric(degree(ops));
            case "isRoot" -> new Truth(given(Given.ROOT, Kind.IS_ROOT, null, 0, 1));
            case "namedRoot" -> {
                context.givens.add(Given.ROOT);
                yield namedNode(name, null);
            }
            case "rootCrashed" -> {
                checkObserves(name);
                context.givens.add(Given.ROOT);
                yield new Truth(ops.make(Kind.NAMED, 1, null, 0, 1, List.of()));
            }
            case "predecessor" -> new Node(given(Given.RING, Kind.PREDECESSOR, null, 1, 2));
            case "successor" ->
                new Node(ops.subtract(ops.constant(3), given(Given.RING, Kind.PREDECESSOR, null, 1, 2)));
            case "n" -> new Numeric(size());
            case "maxDegree" -> new Numeric(ops.constant(ops.maxDegree));
            case "idBits" -> new Numeric(ops.constant(context.bounds.idBits()));
            case "maxWeight" -> new Numeric(ops.constant(maxWeight()));
            default -> null;
        };
    }

    /** The node that has a label, or else the one that is marked as the graph's root. */
    Value namedNode(String name, @Nullable String label) {
        checkObserves(name);
        return new Place(ops.make(Kind.NAMED, 0, label, 0, context.bounds.nodes(), List.of()));
    }

    private void checkObserves(String name) {
        if (!expressions.observes) {
            throw new Refusal("a rule sees only its neighbours, so " + name + " is for specifications");
        }
    }

    private long maxWeight() {
        context.givens.add(Given.WEIGHTS);
        return context.bounds.maxWeight();
    }

    private Op given(Given given, Kind kind, @Nullable String name, long least, long most) {
        context.givens.add(given);
        return ops.make(kind, 0, name, least, most, List.of());
    }

    @Nullable
    Value function(String name, List<Expression> arguments, Environment environment) {
        return switch (name) {
            case "min", "max" -> values.extreme(name.equals("max"), expressions.lower(arguments, environment));
            case "bits" -> new Numeric(values.numbers.bitLength(natural(only(name, arguments), environment)));
            case "nthOne" -> {
                NameCheck.checkCount(name, List.of("x", "i"), arguments);
                yield new Numeric(values.numbers.nthOne(
                        natural(arguments.get(0), environment).limbs(),
                        expressions.number(arguments.get(1), environment)));
            }
            case "port" ->
                new Numeric(ops.subtract(ops.apply(Kind.MAX, node(name, arguments, environment), ops.zero), ops.one));
            case "atPort" -> atPort(expressions.number(only(name, arguments), environment));
            case "dangling" -> new Truth(ops.less(degree(ops), node(name, arguments, environment)));
            case "weight" ->
                new Numeric(ops.read(Kind.WEIGHT, node(name, arguments, environment), 0, null, maxWeight()));
            case "input" -> input(expressions.lower(only(name, arguments), environment));
            case "choose", "random" ->
                new Numeric(environment.draw(
                        ops, name.equals("random"), expressions.number(only(name, arguments), environment)));
            case "total", "top", "height", "greatest", "enabled" -> observe(name, only(name, arguments), environment);
            default -> null;
        };
    }

    private Numeric natural(Expression expression, Environment environment) {
        Numeric number = expressions.numeric(expression, environment);
        return number.isWide()
                ? number
                : new Numeric(
                        expressions.sideConditions.atLeast(number.limbs().get(0), 0, expression.at(), "the number"));
    }

    private static Expression only(String name, List<Expression> arguments) {
        NameCheck.checkCount(name, List.of("x"), arguments);
        return arguments.get(0);
    }

    private Op node(String name, List<Expression> arguments, Environment environment) {
        Value value = expressions.lower(only(name, arguments), environment);
        if (!(value instanceof Node node)) {
            throw new Refusal(name + " needs one of the node's own neighbours, but is given " + value.type());
        }
        return node.op();
    }

    private Value atPort(Op port) {

        Op exists = ops.and(ops.not(ops.less(port, ops.zero)), ops.less(port, degree(ops)));
        Op within = ops.apply(Kind.MIN, ops.apply(Kind.MAX, port, ops.zero), ops.constant(ops.maxDegree - 1L));
        return new Node(ops.choice(exists, ops.add(within, ops.one), ops.zero));
    }

    private Value input(Value name) {
        if (!(name instanceof Value.Text text)) {
            throw Refusal.expected("the input's name in quotation marks", name);
        }
        String input = text.text();
        if (input.isBlank()) {
            throw new Refusal("an input needs a name");
        }
        return new Numeric(given(Given.input(input), Kind.INPUT, input, 0, context.bounds.maxInput(input)));
    }

    private Value observe(String name, Expression argument, Environment environment) {
        checkObserves(name);
        long nodes = context.bounds.nodes();
        if (name.equals("enabled")) {
            Op enabled = environment.scope().get(context.layers, argument.at().text());
            if (enabled == null) {
                throw new Refusal("no layer is named " + argument.at().text());
            }
            return new Truth(enabled);
        }
        // What holds at this node says nothing of the others.
        int mark = expressions.sideConditions.mark();
        Value value = expressions.lower(argument, environment);
        expressions.sideConditions.settle(mark);
        if (name.equals("total")) {
            Op term = closed(WideNumbers.narrow(value));
            Op all = ops.apply(Kind.MULTIPLY, term, ops.constant(nodes));
            return new Numeric(ops.make(
                    Kind.TOTAL,
                    Long.MAX_VALUE,
                    List.of(term),
                    Math.min(0, all.least),
                    Math.max(0, all.most),
                    List.of()));
        }
        if (name.equals("greatest")) {
            Values.checkOrdered(value);
            List<Op> leaves = Values.leaves(value);
            leaves.replaceAll(BuiltIns::closed);
            // The first leaf mostly decides, so it goes alone.
            List<Op> keys = new ArrayList<>(leaves.subList(0, Math.min(1, leaves.size())));
            keys.addAll(values.sortKeys(leaves.subList(keys.size(), leaves.size()), true));
            return new Place(ops.make(Kind.GREATEST, 0, List.copyOf(keys), 1, nodes, List.of()));
        }
        Value next = value instanceof Node node ? new Node(ops.apply(Kind.MAX, node.op(), ops.zero)) : value;
        List<Op> pointer = List.of(closed(values.place(next)));
        return name.equals("top")
                ? new Place(ops.make(Kind.TOP, 0, pointer, 0, nodes, List.of()))
                : new Numeric(ops.make(Kind.HEIGHT, 0, pointer, 0, nodes - 1, List.of()));
    }

    static Op closed(Op op) {
        if (op.freeLevels != 0) {
            throw new Refusal(
                    "this is evaluated at other nodes, so it cannot use the variable of an aggregate around it");
        }
        return op;
    }
}
