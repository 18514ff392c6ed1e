package org.selfstab.compiler.internal.lower;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.lower.Value.Node;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Place;
import org.selfstab.compiler.internal.lower.Value.Pointer;
import org.selfstab.compiler.internal.lower.Value.Symbol;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.lower.Value.Tuple;

/** Compares values of any type, and chooses between them. A value's <em>leaves</em> are its operations, in order of weight. */
public final class Values {
    /** Two values of one shape. */
    private record Pair(Value a, Value b) {}

    final WideNumbers numbers;
    private final Ops ops;
    private final long nodes;

    /** Whether this serves a specification, which may follow pointers to any node. */
    private final boolean observes;

    Values(Ops ops, long nodes, boolean observes) {
        this.ops = ops;
        this.nodes = nodes;
        this.observes = observes;
        this.numbers = new WideNumbers(ops);
    }

    public static List<Op> leaves(Value value) {
        List<Op> leaves = new ArrayList<>();
        if (value instanceof Numeric number) {
            leaves.addAll(number.limbs());
            Collections.reverse(leaves);
        } else if (value instanceof Tuple tuple) {
            for (Value part : tuple.parts()) {
                leaves.addAll(leaves(part));
            }
        } else if (value instanceof Value.Scalar scalar) {
            leaves.add(scalar.op());
        } else {
            throw new Refusal(value.type() + " cannot be used so");
        }
        return leaves;
    }

    static Value withLeaves(Value shape, Iterator<Op> leaves) {
        if (shape instanceof Numeric number) {
            List<Op> limbs = new ArrayList<>();
            while (limbs.size() < number.limbs().size()) {
                limbs.add(0, leaves.next());
            }
            return new Numeric(limbs);
        } else if (shape instanceof Tuple tuple) {
            List<Value> parts = new ArrayList<>();
            for (Value part : tuple.parts()) {
                parts.add(withLeaves(part, leaves));
            }
            return new Tuple(parts, tuple.names());
        } else if (shape instanceof Symbol symbol) {
            return new Symbol(leaves.next(), symbol.names(), symbol.isDeclared());
        }
        Op leaf = leaves.next();
        return shape instanceof Truth ? new Truth(leaf) : shape instanceof Node ? new Node(leaf) : new Place(leaf);
    }

    /** The same value with each node as a place, so that it means the same at every node. */
    public Value placed(Value value) {
        if (value instanceof Tuple tuple) {
            return new Tuple(tuple.parts().stream().map(this::placed).toList(), tuple.names());
        }
        return value.isNode() ? new Place(place(value)) : value;
    }

    Op place(Value value) {
        if (!value.isNode()) {
            throw Refusal.expected("a node", value);
        } else if (!observes) {
            throw new Refusal("a rule can compare a neighbour's pointer only with self or none");
        } else if (value instanceof Pointer pointer) {
            Op target = place(new Node(ops.field(ops.self, pointer.field())));
            return at(place(new Node(pointer.holder())), target);
        }
        return value instanceof Node node ? ops.read(Kind.PLACE, node.op(), 0, null, nodes) : ((Place) value).op();
    }

    Op at(Op place, Op op) {
        return ops.make(Kind.AT, 0, List.of(op), op.least, op.most, List.of(place));
    }

    private Pair unify(Value a, Value b) {
        if (a instanceof Numeric x && b instanceof Numeric y) {
            int count = Math.max(x.limbs().size(), y.limbs().size());
            return count == 1
                    ? new Pair(a, b)
                    : new Pair(new Numeric(numbers.limbs(x, count)), new Numeric(numbers.limbs(y, count)));
        } else if ((a instanceof Truth && b instanceof Truth) || (a instanceof Node && b instanceof Node)) {
            return new Pair(a, b);
        } else if (a.isNode() && b.isNode()) {
            return new Pair(placed(a), placed(b));
        } else if (a instanceof Tuple x
                && b instanceof Tuple y
                && x.parts().size() == y.parts().size()) {
            List<Value> left = new ArrayList<>();
            List<Value> right = new ArrayList<>();
            for (int i = 0; i < x.parts().size(); i++) {
                Pair pair = unify(x.parts().get(i), y.parts().get(i));
                left.add(pair.a);
                right.add(pair.b);
            }
            return new Pair(new Tuple(left, x.names().isEmpty() ? y.names() : x.names()), new Tuple(right, y.names()));
        } else if (a instanceof Symbol x && b instanceof Symbol y) {
            if (x.isDeclared() && x.names().containsAll(y.names())) {
                return new Pair(x, renumbered(y, x.names(), true));
            } else if (y.isDeclared() && y.names().containsAll(x.names())) {
                return new Pair(renumbered(x, y.names(), true), y);
            } else if (!x.isDeclared() && !y.isDeclared()) {
                List<String> all = Stream.concat(x.names().stream(), y.names().stream())
                        .distinct()
                        .toList();
                return new Pair(renumbered(x, all, false), renumbered(y, all, false));
            }
        }
        throw new Refusal(a.type() + " and " + b.type() + " do not mix");
    }

    Symbol renumbered(Symbol symbol, List<String> names, boolean isDeclared) {
        boolean keeps = Collections.indexOfSubList(names, symbol.names()) == 0;
        return new Symbol(keeps ? symbol.op() : renumbered(symbol.op(), symbol.names(), names), names, isDeclared);
    }

    private Op renumbered(Op index, List<String> from, List<String> to) {
        if (index.kind == Kind.IF
                && (index.operand(1).isConstant() || index.operand(2).isConstant())) {
            return ops.choice(
                    index.operand(0), renumbered(index.operand(1), from, to), renumbered(index.operand(2), from, to));
        }
        Op result = ops.constant(to.indexOf(from.get((int) index.least)));
        for (int i = (int) index.least + 1; i <= Math.min(index.most, from.size() - 1); i++) {
            result = ops.choice(ops.equal(index, ops.constant(i)), ops.constant(to.indexOf(from.get(i))), result);
        }
        return result;
    }

    Value choice(Op condition, Value then, Value otherwise) {
        Pair pair = unify(then, otherwise);
        List<Op> leaves = leaves(pair.a);
        List<Op> others = leaves(pair.b);
        for (int i = 0; i < leaves.size(); i++) {
            leaves.set(i, ops.choice(condition, leaves.get(i), others.get(i)));
        }
        return withLeaves(pair.a, leaves.iterator());
    }

    Op equal(Value a, Value b) {
        if (a instanceof Tuple x
                && b instanceof Tuple y
                && x.parts().size() == y.parts().size()
                && (holdsPointer(a) || holdsPointer(b))) {
            List<Op> tests = new ArrayList<>();
            for (int i = 0; i < x.parts().size(); i++) {
                tests.add(equal(x.parts().get(i), y.parts().get(i)));
            }
            return ops.fold(Kind.AND, tests, ops.one);
        }
        if (b instanceof Pointer && a instanceof Node) {
            return equal(b, a);
        }
        if (a instanceof Pointer pointer && b instanceof Node node && node.op().isConstant()) {
            return node.op().is(Op.SELF)
                    ? ops.pointsBack(pointer.holder(), pointer.stored())
                    : ops.equal(pointer.stored(), node.op());
        }
        List<Op> tests = new ArrayList<>();
        for (Op[] word : words(unify(a, b))) {
            tests.add(ops.equal(word[0], word[1]));
        }
        return ops.fold(Kind.AND, tests, ops.one);
    }

    private static boolean holdsPointer(Value value) {
        return value instanceof Pointer
                || (value instanceof Tuple tuple && tuple.parts().stream().anyMatch(Values::holdsPointer));
    }

    Op less(Value a, Value b) {
        Pair pair = unify(a, b);
        checkOrdered(pair.a);
        List<Op[]> words = words(pair);
        Op less = ops.zero;
        for (int i = words.size() - 1; i >= 0; i--) {
            Op[] word = words.get(i);
            less = ops.or(ops.less(word[0], word[1]), ops.and(ops.equal(word[0], word[1]), less));
        }
        return less;
    }

    Value extreme(boolean greatest, List<Value> candidates) {
        if (candidates.isEmpty()) {
            throw new Refusal("there is nothing to compare");
        }
        Value best = candidates.get(0);
        for (Value next : candidates.subList(1, candidates.size())) {
            best = best instanceof Numeric a && next instanceof Numeric b && !a.isWide() && !b.isWide()
                    ? numbers.apply(greatest ? Kind.MAX : Kind.MIN, a, b)
                    : choice(greatest ? less(best, next) : less(next, best), next, best);
        }
        return best;
    }

    static void checkOrdered(Value value) {
        if (value instanceof Tuple tuple) {
            for (Value part : tuple.parts()) {
                if (!(part instanceof Truth)) {
                    checkOrdered(part);
                }
            }
        } else if (value instanceof Symbol symbol && !symbol.isDeclared()) {
            throw new Refusal(value.type() + " has no order, unless it is compared with a field that holds it");
        } else if (!(value instanceof Numeric || value instanceof Symbol)) {
            throw new Refusal(value.type() + " has no order");
        }
    }

    /** Packs both values alike, so that one comparison serves for several leaves. */
    private List<Op[]> words(Pair pair) {
        List<Op> left = leaves(pair.a);
        List<Op> right = leaves(pair.b);
        List<Op[]> words = new ArrayList<>();
        int used = Long.SIZE;
        for (int i = 0; i < left.size(); i++) {
            Op[] next = {left.get(i), right.get(i)};
            long least = Math.min(0, Math.min(next[0].least, next[1].least));
            int width = Arithmetic.bitLength(Math.max(0, Math.max(next[0].most, next[1].most)) - least);
            for (int side = 0; side < 2 && left.size() > 1 && width <= Ops.LOAD_BITS; side++) {
                next[side] = ops.subtract(next[side], ops.constant(least));
            }
            if (used + width > Ops.LOAD_BITS) {
                words.add(next);
                used = width;
            } else {
                Op[] word = words.get(words.size() - 1);
                word[0] = ops.concat(word[0], next[0], width);
                word[1] = ops.concat(word[1], next[1], width);
                used += width;
            }
        }
        return words;
    }

    /** How far a leaf is from the least of its range, or else from the greatest. */
    Op fromEnd(Op leaf, boolean fromLeast) {
        return fromLeast ? ops.subtract(leaf, ops.constant(leaf.least)) : ops.subtract(ops.constant(leaf.most), leaf);
    }

    /** Few numbers from 0 up that order as the leaves do, or else the other way round. */
    List<Op> sortKeys(List<Op> leaves, boolean ascending) {
        List<Op> keys = new ArrayList<>();
        for (Op leaf : leaves) {
            Op key = fromEnd(leaf, ascending);
            int last = keys.size() - 1;
            if (last >= 0 && keys.get(last).width() + key.width() <= Ops.LOAD_BITS) {
                keys.set(last, ops.concat(keys.get(last), key, key.width()));
            } else {
                keys.add(key);
            }
        }
        return keys;
    }

    /** A {@link #placed} value as users see it. */
    public static String format(Value value, ToLongFunction<Op> evaluate, LongFunction<String> nameOfPlace) {
        if (value instanceof Numeric number) {
            BigInteger whole = BigInteger.ZERO;
            for (Op limb : leaves(number)) {
                whole = whole.shiftLeft(FieldPart.LIMB_BITS).add(BigInteger.valueOf(evaluate.applyAsLong(limb)));
            }
            return whole.toString();
        } else if (value instanceof Tuple tuple) {
            return tuple.parts().stream()
                    .map(part -> format(part, evaluate, nameOfPlace))
                    .collect(joining(", ", "(", ")"));
        } else if (value instanceof Value.Text text) {
            return text.text();
        }
        long leaf = evaluate.applyAsLong(leaves(value).get(0));
        return value instanceof Symbol symbol
                ? symbol.names().get((int) leaf)
                : value instanceof Truth ? Boolean.toString(leaf != 0) : nameOfPlace.apply(leaf);
    }
}
