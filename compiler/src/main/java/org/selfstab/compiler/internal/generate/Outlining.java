package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.List;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;

/**
 * Decides which operations get methods of their own. Small methods reach the JIT compiler early, and it never compiles one of
 * over 8,000 bytes. Sizes here are estimates in bytes.
 */
final class Outlining {
    private static final int SHARED_SIZE = 1000;
    private static final int MAX_SIZE = 2500;
    private static final int READ_SIZE = 20;
    private static final int CALL_SIZE = 8;

    final List<Op> outlined = new ArrayList<>();

    // By the operations' ids.
    private final int[] uses;
    private final int[] sizes;
    private final boolean[] isOutlined;
    private final boolean[] isRepeated;
    private final boolean[] isCostly;

    /** A root is listed once for each time that it is evaluated. */
    Outlining(List<Op> roots) {
        List<Op> all = Op.reachable(roots);
        int count = all.get(all.size() - 1).id + 1;
        uses = new int[count];
        sizes = new int[count];
        isOutlined = new boolean[count];
        isRepeated = new boolean[count];
        isCostly = new boolean[count];
        roots.forEach(root -> uses[root.id]++);
        for (Op op : all) {
            for (Op operand : op.operands) {
                uses[operand.id]++;
            }
        }
        all.forEach(this::measure);
        for (int i = all.size() - 1; i >= 0; i--) {
            Op op = all.get(i);
            isRepeated[op.id] |= uses[op.id] > 1;
            for (Op operand : op.operands) {
                isRepeated[operand.id] |= op.kind.isAggregate() || (isRepeated[op.id] && !isCached(op));
            }
        }
    }

    private void measure(Op op) {
        int size = op.kind.isArithmetic() ? 6 : 10;
        isCostly[op.id] =
                op.kind == Kind.ID || op.kind == Kind.HASH || op.kind == Kind.POINTS_BACK || op.kind.isRemote();
        for (Op operand : op.operands) {
            size += operand.isConstant() ? 2 : size(operand);
            isCostly[op.id] |= isCostly[operand.id];
        }
        // Most reads find their window loaded already.
        size = op.kind == Kind.BITS ? READ_SIZE : size;
        sizes[op.id] = size;
        if (op.kind.isAggregate() || op.kind == Kind.MEMO || size > (uses[op.id] > 1 ? SHARED_SIZE : MAX_SIZE)) {
            isOutlined[op.id] = true;
            isCostly[op.id] |= op.scans;
            outlined.add(op);
        }
    }

    /** Where it is used. */
    int size(Op op) {
        return isOutlined[op.id] ? CALL_SIZE : sizes[op.id];
    }

    /** Whether a variable should keep its value. What the kernel's fields hold is cheaper to read again than to keep. */
    boolean isShared(Op op) {
        boolean isAtHand = op.kind == Kind.BITS && op.operand(1).is(1) && Windows.areKept(op.operand(0));
        return uses[op.id] > 1 && op.kind != Kind.PINNED && !isAtHand;
    }

    boolean isOutlined(Op op) {
        return isOutlined[op.id];
    }

    /** Whether its value is kept until the kernel moves on to another node. */
    boolean isCached(Op op) {
        return isOutlined[op.id] && isRepeated[op.id] && op.freeLevels == 0;
    }

    /** Whether it may loop or miss the cache, and so should not be evaluated before it is needed. */
    boolean isCostly(Op op) {
        return isCostly[op.id];
    }
}
