package org.selfstab.compiler.internal.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One operation, as one node evaluates it. An {@link Ops} makes each only once, so equal operations are the same object. */
public final class Op {
    public static final long NONE = 0;
    public static final long SELF = -1;

    /** For the code generator: the node itself, as its staged move will leave it. */
    public static final long MOVED = -2;

    public final Kind kind;
    public final List<Op> operands;

    /** A constant's value, an aggregate's level, or what its {@link Kind} says. */
    public final long value;

    public final @Nullable Object data;

    /** The range of its values. */
    public final long least;

    public final long most;

    /** Greater than that of each operand. */
    public final int id;

    /** A bit for the level of each {@link Kind#VARIABLE} that no aggregate within it binds. */
    public final int freeLevels;

    /** The fields that it reads in the node's own register, and in others, as their index bits. */
    public final long ownReads;

    public final long otherReads;

    /** Whether it holds an aggregate. */
    public final boolean scans;

    /** Whether it looks beyond the neighbours. */
    public final boolean isRemote;

    final int height;

    Op(int id, Kind kind, long value, @Nullable Object data, long least, long most, List<Op> operands) {
        this.id = id;
        this.kind = kind;
        this.value = value;
        this.data = data;
        this.least = least;
        this.most = most;
        this.operands = operands;
        int free = kind == Kind.VARIABLE ? 1 << value : 0;
        long own = 0;
        long other = 0;
        boolean anyScans = kind.isAggregate();
        boolean anyRemote = kind.isRemote();
        int tallest = 0;
        for (Op operand : operands) {
            free |= operand.freeLevels;
            own |= operand.ownReads;
            other |= operand.otherReads;
            anyScans |= operand.scans;
            anyRemote |= operand.isRemote;
            tallest = Math.max(tallest, operand.height);
        }
        if (kind == Kind.FIELD) {
            own |= operand(0).least < NONE ? part().field().indexBits() : 0;
            other |= operand(0).most > NONE ? part().field().indexBits() : 0;
        }
        for (Op far : remote()) {
            other |= far.ownReads | far.otherReads;
            tallest = Math.max(tallest, far.height);
        }
        this.freeLevels = kind.isAggregate() ? free & ~(1 << value) : free;
        this.ownReads = own;
        this.otherReads = other;
        this.scans = anyScans;
        this.isRemote = anyRemote;
        this.height = tallest + 1;
    }

    public Op operand(int index) {
        return operands.get(index);
    }

    public FieldPart part() {
        return (FieldPart) Objects.requireNonNull(data);
    }

    /** The operations that it has evaluated at other nodes. None has a free variable. */
    @SuppressWarnings("unchecked")
    public List<Op> remote() {
        return kind.isRemote() && data instanceof List ? (List<Op>) data : List.of();
    }

    public boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    public boolean is(long constant) {
        return kind == Kind.CONSTANT && value == constant;
    }

    public boolean isCondition() {
        return least >= 0 && most <= 1;
    }

    /** The bits of its greatest value, which must not be negative. */
    public int width() {
        return Arithmetic.bitLength(most);
    }

    /** These operations and all their operands, each after its own. */
    public static List<Op> reachable(Collection<Op> roots) {
        Set<Op> seen = new HashSet<>(roots);
        List<Op> found = new ArrayList<>(seen);
        for (int i = 0; i < found.size(); i++) {
            for (Op operand : found.get(i).operands) {
                if (seen.add(operand)) {
                    found.add(operand);
                }
            }
        }
        found.sort(Comparator.comparingInt(op -> op.id));
        return found;
    }

    /** The nodes at which these operations read fields, where that may be a neighbour and depends on no variable. */
    public static Set<Op> selections(Collection<Op> roots) {
        Set<Op> nodes = new LinkedHashSet<>();
        for (Op op : reachable(roots)) {
            if (op.kind == Kind.FIELD && op.freeLevels == 0 && op.operand(0).most > NONE) {
                nodes.add(op.operand(0));
            }
        }
        return nodes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Keeps the generated code the same from run to run. */
    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return isConstant() ? Long.toString(value) : kind + "#" + id;
    }
}
