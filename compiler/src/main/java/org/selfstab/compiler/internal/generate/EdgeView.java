package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;

/**
 * What a mover can tell of the operations of one neighbour, the <em>reader</em>, from their two registers. In the results, the
 * reader is the variable of level 0. The argument {@code bound} has a bit for each level whose variable is the mover.
 */
final class EdgeView {
    private final Ops ops;
    private final Op reader;
    private final long moved;
    private final @Nullable Op selected;

    // By an operation's id and the bound levels that it has free.
    private final Map<Long, Optional<Op>> translations = new HashMap<>();
    private final Map<Long, Op> mayHold = new HashMap<>();
    private final Map<Long, Op> mayFail = new HashMap<>();

    /** It sees these fields of the mover as {@code moved}, and takes it to be a node that the reader has {@code selected}. */
    EdgeView(Ops ops, long moved, @Nullable Op selected) {
        this.ops = ops;
        this.reader = ops.variable(0);
        this.moved = moved;
        this.selected = selected;
    }

    static long key(Op op, int bound) {
        return (long) (bound & op.freeLevels) << Integer.SIZE | op.id;
    }

    /** If an operation tests whether a search finds nobody, returns that search, and otherwise null. */
    static @Nullable Op emptiedSearch(Op op) {
        Op search = op.kind == Kind.EQUAL && op.operand(1).is(Op.NONE) ? op.operand(0) : op;
        boolean findsFirst = search.kind == Kind.ARGMAX
                || (search.kind == Kind.NTH && search.operand(1).is(0));
        return op.kind == Kind.EQUAL && findsFirst ? search : null;
    }

    /** False only if the condition cannot have this truth. */
    Op may(Op condition, boolean truth, int bound) {
        Map<Long, Op> known = truth ? mayHold : mayFail;
        Op result = known.get(key(condition, bound));
        if (result == null) {
            Op exact = translate(condition, bound);
            result = exact == null ? mayByParts(condition, truth, bound) : truth ? exact : ops.not(exact);
            known.put(key(condition, bound), result);
        }
        return result;
    }

    private Op mayByParts(Op op, boolean truth, int bound) {
        Op search = emptiedSearch(op);
        if (search != null || op.kind == Kind.ANY) {
            // If nobody passes, the mover does not.
            Op loop = search == null ? op : search;
            boolean somebody = truth == (search == null);
            int level = 1 << loop.value;
            return may(loop.operand(0), somebody, somebody ? bound & ~level : bound | level);
        }
        return switch (op.kind) {
            case NOT -> may(op.operand(0), !truth, bound);
            case AND, OR ->
                ops.apply(
                        truth == (op.kind == Kind.AND) ? Kind.AND : Kind.OR,
                        may(op.operand(0), truth, bound),
                        may(op.operand(1), truth, bound));
            case IF ->
                ops.or(
                        ops.and(may(op.operand(0), true, bound), may(op.operand(1), truth, bound)),
                        ops.and(may(op.operand(0), false, bound), may(op.operand(2), truth, bound)));
            default -> ops.one;
        };
    }

    /** False only if a node is not the mover. */
    Op maySelect(Op node) {
        if (node.most <= Op.NONE) {
            return ops.zero;
        } else if (node.kind == Kind.IF) {
            return ops.or(
                    ops.and(maySelect(node.operand(1)), may(node.operand(0), true, 0)),
                    ops.and(maySelect(node.operand(2)), may(node.operand(0), false, 0)));
        } else if (node.kind == Kind.NTH || node.kind == Kind.ARGMAX) {
            return may(node.operand(0), true, 1 << node.value);
        }
        Op pointer = translate(node, 0);
        return pointer == null || pointer.least < Op.NONE ? ops.one : ops.pointsBack(reader, pointer);
    }

    /** The operation as the mover evaluates it, or null if it cannot. */
    @Nullable
    Op translate(Op op, int bound) {
        Optional<Op> result = translations.get(key(op, bound));
        if (result == null) {
            result = Optional.ofNullable(translateAnew(op, bound));
            translations.put(key(op, bound), result);
        }
        return result.orElse(null);
    }

    private boolean isMover(Op node, int bound) {
        Op known = selected;
        // A choice between a node and none has chosen the node.
        while (known != null && !known.equals(node) && known.kind == Kind.IF) {
            known = known.operand(1).is(Op.NONE)
                    ? known.operand(2)
                    : known.operand(2).is(Op.NONE) ? known.operand(1) : null;
        }
        return node.equals(known) || (node.kind == Kind.VARIABLE && (bound >> node.value & 1) != 0);
    }

    private @Nullable Op translateAnew(Op op, int bound) {
        if (op.operands.isEmpty() || op.kind.isAggregate()) {
            return op.isConstant() ? ops.constant(op.value) : null;
        }
        boolean atMover = isMover(op.operand(0), bound);
        if (op.kind == Kind.FIELD) {
            Op mover = (op.part().field().indexBits() & moved) == 0 ? ops.self : ops.constant(Op.MOVED);
            return atMover || op.operand(0).is(Op.SELF) ? ops.field(atMover ? mover : reader, op.part()) : null;
        } else if (op.kind == Kind.ID || op.kind == Kind.HASH || op.kind == Kind.WEIGHT) {
            return atMover ? ops.rebuild(op, List.of(op.kind == Kind.WEIGHT ? reader : ops.self)) : null;
        } else if (op.kind == Kind.POINTS_BACK) {
            Op pointer = translate(op.operand(1), bound);
            return atMover && pointer != null ? ops.equal(pointer, reader) : null;
        } else if (op.kind == Kind.EQUAL && (atMover || isMover(op.operand(1), bound))) {
            Op pointer = translate(op.operand(atMover ? 1 : 0), bound);
            if (pointer == null || pointer.most <= Op.NONE) {
                return pointer == null ? null : ops.zero;
            }
            return pointer.least < Op.NONE ? null : ops.pointsBack(reader, pointer);
        }
        List<Op> operands = new ArrayList<>();
        for (Op operand : op.operands) {
            Op translated = translate(operand, bound);
            if (translated == null) {
                return null;
            }
            operands.add(translated);
        }
        return ops.rebuild(op, operands);
    }
}
