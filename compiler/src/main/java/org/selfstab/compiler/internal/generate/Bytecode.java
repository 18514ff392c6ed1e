package org.selfstab.compiler.internal.generate;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.selfstab.compiler.internal.ir.Op;

/** The instructions of one method, with what is known at each point: the {@link Fact}s that hold on every path to it. */
final class Bytecode {
    static final String CLASS = "org/selfstab/compiler/internal/generate/Generated";

    enum About {
        /** The local variable that holds an operation. */
        VALUE,
        /** A condition's truth. */
        TRUTH,
        /** The set of values that a table's index can have. */
        INDEXES,
        /** The local variable that holds the address of a node's register. */
        ADDRESS,
        /** The local variable that holds the address of an aggregate's neighbour in the row. */
        CURSOR,
        /** The local variable that holds a node's register from some bit up. The bit is in the upper half. */
        WINDOW,
        /** The same, but 0 unless a condition on that node's tags holds. It goes by the condition. */
        MASKED_WINDOW
    }

    /** One fact, and then the older ones. */
    static final class Fact {
        final @Nullable Op op;
        final About about;
        final long value;
        final Fact older;
        final int depth;

        private Fact(@Nullable Op op, About about, long value, @Nullable Fact older) {
            this.op = op;
            this.about = about;
            this.value = value;
            this.older = older == null ? this : older;
            this.depth = older == null ? 0 : older.depth + 1;
        }
    }

    /** A place to jump to. */
    static final class Target {
        private final Label label = new Label();
        private @Nullable Fact facts;
    }

    static final long UNKNOWN = -1;

    final MethodVisitor out;
    private Fact facts = new Fact(null, About.VALUE, 0, null);
    private boolean isReachable = true;
    private int nextLocal;

    Bytecode(MethodVisitor out, int firstFreeLocal) {
        this.out = out;
        this.nextLocal = firstFreeLocal;
    }

    void note(Op op, About about, long value) {
        facts = new Fact(op, about, value, facts);
    }

    Fact facts() {
        return facts;
    }

    long recall(Op op, About about) {
        Fact fact = facts;
        while (fact.depth > 0 && !(fact.about == about && op.equals(fact.op))) {
            fact = fact.older;
        }
        return fact.depth == 0 ? UNKNOWN : fact.value;
    }

    boolean isReachable() {
        return isReachable;
    }

    /** {@code onJump} notes what is known only if the jump is taken. */
    void jump(int opcode, Target target, Runnable onJump) {
        if (isReachable) {
            Fact before = facts;
            onJump.run();
            target.facts = common(target.facts, facts);
            facts = before;
            out.visitJumpInsn(opcode, target.label);
            isReachable = opcode != Opcodes.GOTO;
        }
    }

    void jump(int opcode, Target target) {
        jump(opcode, target, () -> {});
    }

    /** Returns whether anything leads there. A later jump back to it must know no less than is known here. */
    boolean place(Target target) {
        out.visitLabel(target.label);
        if (target.facts != null) {
            facts = isReachable ? common(target.facts, facts) : target.facts;
            isReachable = true;
        }
        return isReachable;
    }

    @SuppressWarnings("ReferenceEquality") // Paths share their older facts.
    private static Fact common(@Nullable Fact some, Fact others) {
        Fact a = some == null ? others : some;
        Fact b = others;
        while (a != b) {
            if (a.depth > b.depth) {
                a = a.older;
            } else {
                b = b.older;
            }
        }
        return a;
    }

    void emit(int... opcodes) {
        for (int opcode : opcodes) {
            out.visitInsn(opcode);
            isReachable &= opcode < Opcodes.IRETURN || opcode > Opcodes.RETURN;
        }
    }

    void pushLong(long value) {
        if (value == 0 || value == 1) {
            emit(Opcodes.LCONST_0 + (int) value);
        } else {
            out.visitLdcInsn(value);
        }
    }

    void pushInt(int value) {
        if (value == (short) value) {
            out.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            out.visitLdcInsn(value);
        }
    }

    /** Applies a shift or another operation, with a constant as its second operand. */
    void apply(int opcode, long constant) {
        boolean shifts = opcode == Opcodes.LSHL || opcode == Opcodes.LSHR || opcode == Opcodes.LUSHR;
        if (constant == 0 && (shifts || opcode == Opcodes.LADD)) {
            return;
        }
        if (shifts) {
            pushInt((int) constant);
        } else {
            pushLong(constant);
        }
        emit(opcode);
    }

    void load(long local) {
        out.visitVarInsn(Opcodes.LLOAD, (int) local);
    }

    void store(int local) {
        out.visitVarInsn(Opcodes.LSTORE, local);
    }

    int newLocal() {
        nextLocal += 2;
        return nextLocal - 2;
    }

    /** Pops a long into a new local variable. */
    int store() {
        int local = newLocal();
        store(local);
        return local;
    }

    void pushThis() {
        out.visitVarInsn(Opcodes.ALOAD, 0);
    }

    void get(String field, String type) {
        pushThis();
        out.visitFieldInsn(Opcodes.GETFIELD, CLASS, field, type);
    }

    /** Needs the kernel below the value. */
    void put(String field, String type) {
        out.visitFieldInsn(Opcodes.PUTFIELD, CLASS, field, type);
    }

    /** Needs the kernel below the arguments. */
    void call(String method, String type) {
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CLASS, method, type, false);
    }

    void callStatic(Class<?> owner, String method, String type) {
        out.visitMethodInsn(Opcodes.INVOKESTATIC, owner.getName().replace('.', '/'), method, type, false);
    }

    /** Reads native memory, at the address that {@code address} pushes. */
    void read(String method, String type, Runnable address) {
        out.visitFieldInsn(Opcodes.GETSTATIC, "net/openhft/chronicle/core/UnsafeMemory", "UNSAFE", "Lsun/misc/Unsafe;");
        address.run();
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "sun/misc/Unsafe", method, type, false);
    }

    void end() {
        out.visitMaxs(0, 0);
        out.visitEnd();
    }
}
