package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.NodeValues.OBSERVER;
import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;

/** Makes the gates of operations at one node of one configuration, each once. It mirrors the interpreter. */
final class Evaluator {
    final SymbolicConfiguration configuration;
    final int node;

    private final SymbolicNetwork network;
    private final WordCircuit circuit;
    private final NodeValues nodeValues;
    private final Map<Op, Word> found = new HashMap<>();
    private final Map<Integer, Evaluator> inner = new HashMap<>();

    /** The outcomes of a move's draws. */
    private final List<Word> drawn;

    /** Within an aggregate: the evaluator around it, and the neighbour at which its variable stands. */
    private final @Nullable Evaluator outer;

    private final int level;
    private final int neighbor;

    Evaluator(SymbolicConfiguration configuration, int node, List<Word> drawn) {
        this(configuration, node, drawn, null, 0, 0);
    }

    private Evaluator(
            SymbolicConfiguration configuration,
            int node,
            List<Word> drawn,
            @Nullable Evaluator outer,
            int level,
            int neighbor) {
        this.configuration = configuration;
        this.node = node;
        this.network = configuration.network;
        this.circuit = network.circuit;
        this.nodeValues = network.nodeValues;
        this.drawn = drawn;
        this.outer = outer;
        this.level = level;
        this.neighbor = neighbor;
    }

    /** The evaluator of an aggregate's term for one neighbour. */
    Evaluator within(Op aggregate, int at) {
        int itsLevel = (int) aggregate.value;
        return inner.computeIfAbsent(
                itsLevel * network.nodes + at, key -> new Evaluator(configuration, node, drawn, this, itsLevel, at));
    }

    int holds(Op condition) {
        return value(condition).bit(0);
    }

    Word value(Op op) {
        if (outer != null && (op.freeLevels >> level & 1) == 0) {
            return outer.value(op);
        }
        Word value = found.get(op);
        if (value == null) {
            value = compute(op);
            value = nodeValues.hasTarget(value) ? value : value.within(op.least, op.most);
            found.put(op, value);
        }
        return value;
    }

    private Word operand(Op op, int index) {
        return value(op.operand(Math.min(index, op.operands.size() - 1)));
    }

    private Word compute(Op op) {
        if (op.kind.isAggregate()) {
            return new Aggregation(this, op).value();
        }
        return switch (op.kind) {
            case CONSTANT -> Word.constant(op.value);
            case VARIABLE -> nodeValues.naming(node, neighbor);
            case FIELD -> read(op, at -> part(op.part(), at));
            case ID -> read(op, at -> network.identifiers.id(at).slice((int) op.value, op.width()));
            case HASH -> read(op, at -> network.identifiers.hash(at).slice((int) op.value, op.width()));
            case WEIGHT -> read(op, at -> network.weight(node, at));
            case DEGREE -> network.graph.degree(node);
            case IS_ROOT -> Word.flag(network.isRoot(node));
            case PREDECESSOR -> network.predecessor(node);
            case INPUT -> network.input((String) Objects.requireNonNull(op.data), node);
            case POINTS_BACK -> read(op, at -> Word.flag(at == node ? FALSE : pointsBack(op, at)));
            case DRAW -> drawn.get((int) op.value);
            case EQUAL -> Word.flag(nodeValues.equal(operand(op, 0), operand(op, 1)));
            case IF -> nodeValues.choose(holds(op.operand(0)), operand(op, 1), operand(op, 2));
            case PLACE -> nodeValues.naming(OBSERVER, nodeValues.selected(node, operand(op, 0)));
            case AT -> select(nodeValues.selected(OBSERVER, operand(op, 0)), at -> remote(op, at), op.least);
            case TOTAL -> circuit.min(Word.constant(op.value), circuit.sum(network.nodes, at -> remote(op, at)));
            case TOP, HEIGHT -> chain(op);
            case GREATEST -> greatest(op);
            case NAMED ->
                op.value == 1
                        ? Word.constant(0)
                        : op.data instanceof String label ? network.labelled(label) : network.markedRoot();
            default -> arithmetic(op, operand(op, 0), operand(op, 1));
        };
    }

    /** An operation with one operand gets it twice. */
    private Word arithmetic(Op op, Word a, Word b) {
        return switch (op.kind) {
            case ADD -> circuit.add(a, b);
            case SUBTRACT -> circuit.subtract(a, b);
            case MULTIPLY -> circuit.multiply(a, b);
            case DIVIDE, MODULO -> circuit.divide(a, b, op.kind == Kind.MODULO);
            case BIT_AND, AND -> circuit.bitwise(a, b, circuit::and);
            case BIT_OR, OR -> circuit.bitwise(a, b, circuit::or);
            case BIT_XOR -> circuit.bitwise(a, b, circuit::xor);
            case SHIFT_LEFT -> circuit.shift(a, b, 1);
            case SHIFT_RIGHT -> circuit.shift(a, b, -1);
            case MIN -> circuit.min(a, b);
            case MAX -> circuit.max(a, b);
            case BIT_LENGTH -> circuit.lastPosition(a.width(), a::bit);
            case BIT_COUNT -> circuit.count(a.width(), a::bit);
            case NTH_ONE -> circuit.nthOne(a, b);
            case CONCAT -> circuit.bitwise(a.shiftLeft((int) op.value), b, circuit::or);
            case LESS -> Word.flag(circuit.less(a, b));
            case NOT -> Word.flag(-a.bit(0));
            default -> throw new AssertionError(op);
        };
    }

    private Word part(FieldPart part, int at) {
        Word field = configuration.get(at, part.field());
        return part.width() == part.field().width() ? field : field.slice(part.shift(), part.width());
    }

    /** Something at the node that the first operand names, or 0. */
    private Word read(Op op, IntFunction<Word> at) {
        return select(nodeValues.selected(node, operand(op, 0)), at, 0);
    }

    private Word select(int[] selected, IntFunction<Word> option, long otherwise) {
        Word result = Word.constant(otherwise);
        for (int at = 0; at < selected.length; at++) {
            if (selected[at] == TRUE) {
                return option.apply(at);
            }
            result = selected[at] == FALSE ? result : nodeValues.choose(selected[at], option.apply(at), result);
        }
        return result;
    }

    private int pointsBack(Op op, int at) {
        Op pointer = op.operand(1);
        // Where it is that neighbour's own field, reading it there keeps its target.
        boolean isItsOwn = pointer.kind == Kind.FIELD && pointer.operand(0).equals(op.operand(0));
        return nodeValues.selected(at, isItsOwn ? part(pointer.part(), at) : value(pointer))[node];
    }

    private Word remote(Op op, int at) {
        return configuration.at(at).value(op.remote().get(0));
    }

    /** Round k settles the chains of fewer than k pointers, and leaves the others at 0. */
    private Word chain(Op op) {
        List<Word> tops = new ArrayList<>();
        List<Word> heights = new ArrayList<>();
        for (int round = 0; round < network.nodes; round++) {
            List<Word> topsBefore = List.copyOf(tops);
            List<Word> heightsBefore = List.copyOf(heights);
            tops.clear();
            heights.clear();
            for (int at = 0; at < network.nodes; at++) {
                int[] next = nodeValues.selected(OBSERVER, remote(op, at));
                int goesOn = circuit.any(next.length, other -> next[other]);
                Word top = round == 0 ? Word.ZERO : select(next, topsBefore::get, 0);
                Word height = round == 0 ? Word.ZERO : circuit.add(select(next, heightsBefore::get, 0), Word.ONE);
                tops.add(nodeValues.choose(goesOn, top, nodeValues.naming(OBSERVER, at)));
                heights.add(circuit.choose(goesOn, height, Word.ZERO).within(0, round));
            }
        }
        return op.kind == Kind.TOP
                ? tops.get(node)
                : circuit.choose(nodeValues.equal(tops.get(node), Word.ZERO), Word.ZERO, heights.get(node));
    }

    private Word greatest(Op op) {
        return nodeValues.naming(
                OBSERVER,
                network.labels.best(
                        network.graph.forEachNode(at -> TRUE),
                        (a, b) -> configuration.at(a).exceeds(configuration.at(b), op.remote())));
    }

    /** Whether the keys, compared in order, are greater here than for the other. */
    int exceeds(Evaluator other, List<Op> keys) {
        int exceeds = FALSE;
        for (int i = keys.size() - 1; i >= 0; i--) {
            Word mine = value(keys.get(i));
            Word theirs = other.value(keys.get(i));
            exceeds = circuit.or(circuit.less(theirs, mine), circuit.and(circuit.equal(mine, theirs), exceeds));
        }
        return exceeds;
    }
}
