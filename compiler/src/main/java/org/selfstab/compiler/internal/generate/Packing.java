package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.ir.Rewriter;
import org.selfstab.store.Form;
import org.selfstab.store.Layout;

/**
 * Rewrites operations for the packed store. Fields become bits at fixed places, which merge where they are adjacent, and a
 * function of one small field becomes a table in a constant. A table's {@link Op#value} is the set of its possible indexes.
 */
final class Packing extends Rewriter {
    private static final int MAX_INDEX_BITS = 4;

    private final Layout layout;

    /** The fields that change seldom enough for a search through them to be worth remembering. */
    private final long steadyFields;

    /** For some small fields of the node, the set of the values that they can have. */
    private final Map<Op, Long> possible;

    /** What stands for each pinned node, and for the test of whether it is none. */
    private final Map<Op, Op> pins;

    Packing(Ops ops, Layout layout, long steadyFields) {
        this(ops, layout, steadyFields, Map.of(), Map.of());
    }

    private Packing(Ops ops, Layout layout, long steadyFields, Map<Op, Long> possible, Map<Op, Op> pins) {
        super(ops);
        this.layout = layout;
        this.steadyFields = steadyFields;
        this.possible = possible;
        this.pins = pins;
    }

    /** A packing for what is evaluated only where a packed condition is false. */
    Packing unless(Op condition) {
        Map<Op, Long> narrowed = new HashMap<>(possible);
        for (Op part : Ops.split(Kind.OR, condition)) {
            if (part.kind == Kind.TABLE) {
                narrowed.put(part.operand(0), indexesOf(part, 0));
            }
        }
        return narrowed.equals(possible) ? this : new Packing(ops, layout, steadyFields, narrowed, pins);
    }

    /** A packing for what is evaluated only once a packed node has been pinned. */
    Packing pinning(Op node, Op pinned) {
        Map<Op, Op> more = new HashMap<>(pins);
        more.put(node, pinned);
        if (node.least <= Op.NONE) {
            more.put(ops.equal(node, ops.zero), ops.equal(pinned, ops.zero));
        }
        return new Packing(ops, layout, steadyFields, possible, more);
    }

    @SuppressWarnings("unchecked")
    static List<Long> entries(Op table) {
        return (List<Long>) Objects.requireNonNull(table.data);
    }

    /** The set of the possible indexes at which a table has this entry. */
    static long indexesOf(Op table, long entry) {
        long indexes = 0;
        for (int index = 0; index < entries(table).size(); index++) {
            indexes |= entries(table).get(index) == entry ? 1L << index : 0;
        }
        return indexes & table.value;
    }

    /** Where a part begins, from the register's least significant bit. */
    int offset(FieldPart part) {
        return layout.width() - part.field().end() + part.shift();
    }

    @Override
    protected Op replace(Op op) {
        Op packed = pack(op);
        return packed.isConstant() ? packed : pins.getOrDefault(packed, packed);
    }

    private Op pack(Op op) {
        if (op.kind == Kind.FIELD) {
            return bits(rewrite(op.operand(0)), op.part());
        }
        Op packed = rebuild(op);
        if (packed.kind.isAggregate() && op.kind.isAggregate()) {
            return packed.kind == Kind.ARGMAX && fitsWithPort(packed) ? byMaximum(op, packed) : remembered(op, packed);
        }
        return tabulated(packed);
    }

    /** A tag that is itself absent reads as 0, which may be a value that selects the form. */
    private Op has(Op node, @Nullable Form form) {
        if (form == null) {
            return ops.one;
        }
        Op selects =
                tabulated(ops.selects(form, bits(node, FieldPart.of(form.tag()).get(0))));
        return form.first() > 0 ? selects : ops.and(has(node, form.tag().form()), selects);
    }

    private Op bits(Op node, FieldPart part) {
        List<Op> where = List.of(node, has(node, part.field().form()));
        if (node.is(Op.NONE) || where.get(1).is(0)) {
            return ops.zero;
        } else if (part.width() <= Ops.LOAD_BITS) {
            return ops.make(Kind.BITS, offset(part), null, 0, part.max(), where);
        }
        int low = FieldPart.LIMB_BITS;
        List<Op> halves = List.of(
                ops.make(Kind.BITS, offset(part) + (long) low, null, 0, part.max() >> low, where),
                ops.make(Kind.BITS, offset(part), null, 0, (1L << low) - 1, where));
        return ops.make(Kind.CONCAT, low, null, 0, part.max(), halves);
    }

    private int portBits() {
        return Arithmetic.bitLength(ops.variable(0).most + 1);
    }

    private boolean fitsWithPort(Op search) {
        return search.operands.size() == 2 && search.operand(1).width() + portBits() <= FieldPart.MAX_BITS;
    }

    /** With the port below the term, the loop needs no branch, which random terms would defeat. */
    private Op byMaximum(Op original, Op search) {
        Op ones = ops.constant((1L << portBits()) - 1);
        int level = (int) search.value;
        Op term = ops.concat(search.operand(1), ops.subtract(ones, ops.variable(level)), portBits());
        Op best = remembered(
                original, ops.aggregate(Kind.MAXIMUM, level, List.of(ops.choice(search.operand(0), term, ops.zero))));
        Op port = ops.subtract(ones, ops.low(best, portBits()));
        return ops.make(Kind.IF, 0, null, 0, search.most, List.of(ops.equal(best, ops.zero), ops.zero, port));
    }

    /** Such an aggregate depends only on the node, its own fields, and others' fields that are steady. */
    private Op remembered(Op original, Op aggregate) {
        if (original.freeLevels != 0
                || original.otherReads == 0
                || (original.otherReads & ~steadyFields) != 0
                || ops.maxDegree < HubMemo.HUB_DEGREE) {
            return aggregate;
        }
        Op key = ops.zero;
        for (Op op : Op.reachable(List.of(original))) {
            boolean isOwn = op.kind == Kind.FIELD && op.operand(0).least < Op.NONE;
            if (op.kind == Kind.DRAW || (isOwn && key.width() + op.width() > FieldPart.MAX_BITS)) {
                return aggregate;
            } else if (isOwn) {
                key = ops.concat(key, rewrite(ops.field(ops.self, op.part())), op.width());
            }
        }
        return ops.make(Kind.MEMO, original.otherReads, null, aggregate.least, aggregate.most, List.of(aggregate, key));
    }

    private Op tabulated(Op op) {
        Op index = op.kind.isArithmetic() ? soleIndex(op) : null;
        if (index == null) {
            return op;
        }
        long indexes = possible.getOrDefault(index, (2L << index.most) - 1);
        List<Long> entries = new ArrayList<>();
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        boolean isIdentity = true;
        for (int at = 0; at <= index.most; at++) {
            entries.add(valueAt(op, at));
            if ((indexes >> at & 1) != 0) {
                least = Math.min(least, entries.get(at));
                most = Math.max(most, entries.get(at));
                isIdentity &= entries.get(at) == at;
            }
        }
        if (least < 0 || entryBits(most) * entries.size() > Long.SIZE) {
            return op;
        }
        for (int at = 0; at < entries.size(); at++) {
            entries.set(at, Math.max(least, Math.min(most, entries.get(at))));
        }
        boolean isPlain = isIdentity && least == 0 && most == index.most;
        return isPlain ? index : ops.make(Kind.TABLE, indexes, entries, least, most, List.of(index));
    }

    /** A power of two, so that an entry is found by shifts. */
    static int entryBits(long most) {
        return Integer.highestOneBit(Math.max(1, 2 * Arithmetic.bitLength(most) - 1));
    }

    /** The one small field that an operation depends on, or null. It looks only a few operations deep. */
    private static @Nullable Op soleIndex(Op op) {
        List<Op> rest = new ArrayList<>(List.of(op));
        Op index = null;
        for (int i = 0; i < rest.size(); i++) {
            Op next = rest.get(i);
            if (next.kind == Kind.BITS
                    && next.width() > 1
                    && next.width() <= MAX_INDEX_BITS
                    && (index == null || index.equals(next))) {
                index = next;
            } else if (next.kind == Kind.TABLE || (next.kind.isArithmetic() && i < Short.SIZE)) {
                rest.addAll(next.operands);
            } else if (!next.isConstant()) {
                return null;
            }
        }
        return index;
    }

    private static long valueAt(Op op, int index) {
        if (op.kind == Kind.TABLE) {
            return entries(op).get(index);
        } else if (!op.kind.isArithmetic()) {
            return op.isConstant() ? op.value : index;
        }
        long[] operands = new long[3];
        for (int i = 0; i < op.operands.size(); i++) {
            operands[i] = valueAt(op.operand(i), index);
        }
        return Arithmetic.apply(op.kind, op.value, operands[0], operands[1], operands[2]);
    }
}
