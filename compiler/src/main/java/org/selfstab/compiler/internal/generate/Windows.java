package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;

/** Covers what some operations read of each register with few <em>windows</em>, each of which one load delivers. */
final class Windows {
    private final boolean isAligned;

    /** The first bit of each window, in ascending order. The node itself has the same before and after its move. */
    private final Map<Long, List<Integer>> starts = new HashMap<>();

    Windows(Collection<Op> operations, int width) {
        this.isAligned = width % Byte.SIZE == 0;
        List<Op> reads = new ArrayList<>();
        for (Op op : operations) {
            if (op.kind == Kind.BITS) {
                reads.add(op);
            }
        }
        reads.sort(Comparator.<Op>comparingLong(bits -> bits.value).thenComparingInt(bits -> bits.id));
        for (Op bits : reads) {
            List<Integer> known = starts.computeIfAbsent(key(bits.operand(0)), unused -> new ArrayList<>());
            if (known.isEmpty() || !covers(known.get(known.size() - 1), bits)) {
                // Windows that begin at whole bytes share most of their arithmetic.
                int wholeByte = (int) bits.value & -Byte.SIZE;
                known.add(covers(wholeByte, bits) ? wholeByte : (int) bits.value);
            }
        }
        starts.values().forEach(list -> list.sort(null));
    }

    /** Whether a node's windows are loaded once a visit, into fields of the kernel. */
    static boolean areKept(Op node) {
        return node.most < Op.NONE || node.kind == Kind.PINNED;
    }

    private static long key(Op node) {
        return node.most < Op.NONE ? Op.SELF : node.id;
    }

    private boolean covers(int start, Op bits) {
        int length = isAligned ? Long.SIZE - start % Byte.SIZE : Ops.LOAD_BITS;
        return start <= bits.value && bits.value + bits.width() <= start + length;
    }

    List<Integer> starts(Op node) {
        return starts.getOrDefault(key(node), List.of());
    }

    /** The window that serves a read. */
    int start(Op bits) {
        for (int start : starts(bits.operand(0))) {
            if (covers(start, bits)) {
                return start;
            }
        }
        throw new AssertionError(bits);
    }
}
