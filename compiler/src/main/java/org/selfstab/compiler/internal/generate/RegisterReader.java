package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.selfstab.compiler.internal.generate.Bytecode.About;
import org.selfstab.compiler.internal.generate.Bytecode.Fact;
import org.selfstab.compiler.internal.ir.Op;

/**
 * Reads bits of registers through {@link Windows}. Those of the node itself and of a pinned neighbour are loaded once a visit,
 * into fields of the kernel. The others are placed to suit what one method reads.
 */
final class RegisterReader {
    private final ExpressionWriter writer;
    private final Bytecode code;
    private final ClassBuilder owner;
    private final Windows windows;

    RegisterReader(ExpressionWriter writer, List<Op> roots) {
        this.writer = writer;
        this.code = writer.code;
        this.owner = writer.owner;
        Set<Op> seen = new HashSet<>();
        List<Op> rest = new ArrayList<>(roots);
        while (!rest.isEmpty()) {
            Op op = rest.remove(rest.size() - 1);
            if (!owner.outlining.isOutlined(op) && seen.add(op)) {
                rest.addAll(op.operands);
            }
        }
        this.windows = new Windows(seen, owner.width);
    }

    /** Loads the windows of the node itself or of a pinned neighbour into their fields. */
    void pin(Op node) {
        for (int start : owner.windows.starts(node)) {
            if (node.is(Op.MOVED)) {
                code.pushThis();
                code.get(owner.windowField(owner.ops.self, start), "J");
                code.pushThis();
                code.pushInt(start);
                code.call("flipsFrom", "(I)J");
                code.emit(LXOR);
            } else {
                long address = address(node);
                code.pushThis();
                load(address, start);
            }
            code.put(owner.windowField(node, start), "J");
        }
    }

    /** Loads all the windows of a neighbour that the method reads, so that no branch need load them again. */
    void preload(Op node) {
        for (int start : windows.starts(node)) {
            load(address(node), start);
            keep(node, About.WINDOW, start);
        }
    }

    void read(Op bits) {
        Op node = bits.operand(0);
        Op present = bits.operand(1);
        int start = Windows.areKept(node) ? owner.windows.start(bits) : windows.start(bits);
        if (writer.isKnownToHold(present)) {
            window(node, start);
        } else {
            int masked = find(present, About.MASKED_WINDOW, start);
            if (masked < 0) {
                int mask = writer.local(present);
                window(node, start);
                code.load(mask);
                code.emit(LNEG, LAND);
                masked = keep(present, About.MASKED_WINDOW, start);
            }
            code.load(masked);
        }
        code.apply(LUSHR, bits.value - start);
        code.apply(LAND, (1L << bits.width()) - 1);
    }

    private void window(Op node, int start) {
        if (Windows.areKept(node)) {
            code.get(owner.windowField(node, start), "J");
            return;
        }
        int local = find(node, About.WINDOW, start);
        if (local < 0) {
            load(address(node), start);
            local = keep(node, About.WINDOW, start);
        }
        code.load(local);
    }

    private int keep(Op key, About about, int start) {
        int local = code.store();
        code.note(key, about, (long) start << Integer.SIZE | local);
        return local;
    }

    /** The local variable that holds a window, or -1. */
    private int find(Op key, About about, int start) {
        Fact fact = code.facts();
        while (fact.depth > 0 && !(fact.about == about && key.equals(fact.op) && fact.value >> Integer.SIZE == start)) {
            fact = fact.older;
        }
        return fact.depth > 0 ? (int) fact.value : -1;
    }

    private void load(long address, int start) {
        int unaligned = start % Byte.SIZE;
        boolean isAligned = owner.width % Byte.SIZE == 0;
        code.read("getLong", "(J)J", () -> {
            code.load(address);
            code.apply(LADD, isAligned ? 0 : unaligned);
            code.apply(LUSHR, 3);
            code.apply(LADD, start / Byte.SIZE);
        });
        if (isAligned) {
            code.apply(LUSHR, unaligned);
        } else {
            code.load(address);
            code.apply(LADD, unaligned);
            code.emit(L2I);
            code.pushInt(Byte.SIZE - 1);
            code.emit(IAND, LUSHR);
        }
    }

    private long address(Op node) {
        if (code.recall(node, About.ADDRESS) == Bytecode.UNKNOWN) {
            if (node.is(Op.SELF)) {
                code.get("own", "J");
                code.apply(LADD, -owner.width);
            } else {
                code.pushThis();
                writer.value(node);
                code.pushInt(owner.width);
                code.call("registerOf", "(JI)J");
            }
            code.note(node, About.ADDRESS, code.store());
        }
        return code.recall(node, About.ADDRESS);
    }
}
