package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSUB;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.selfstab.compiler.internal.generate.Bytecode.About;
import org.selfstab.compiler.internal.generate.Bytecode.Target;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;

/** Writes the whole body of a method that runs over the neighbours. */
final class LoopWriter {
    private static final String TERM_SET = "org/selfstab/compiler/internal/generate/TermSet";

    private final ExpressionWriter writer;
    private final Bytecode code;
    private final ClassBuilder owner;
    private final int level;
    private final Set<Op> hoisted = new HashSet<>();

    /** The local variable of the neighbour's entry in the row. */
    private int number;

    LoopWriter(ExpressionWriter writer, int level) {
        this.writer = writer;
        this.code = writer.code;
        this.owner = writer.owner;
        this.level = level;
    }

    void aggregate(Op op) {
        Op first = op.operand(0);
        code.pushLong(0);
        int result = code.store();
        switch (op.kind) {
            case ANY ->
                loop(List.of(first), next -> {
                    writer.branch(first, false, next);
                    if (code.isReachable()) {
                        code.emit(LCONST_1, LRETURN);
                    }
                });
            case SUM, MAXIMUM -> accumulate(op, result);
            case NTH -> nth(first, op.operand(1));
            case ARGMAX -> argmax(op.operands, result);
            default -> collect(op, result);
        }
        code.load(result);
        code.emit(LRETURN);
    }

    private void accumulate(Op op, int result) {
        Op whole = op.operand(0);
        boolean filters = whole.kind == Kind.IF && whole.operand(2).is(0) && !owner.outlining.isOutlined(whole);
        Op term = filters ? whole.operand(1) : whole;
        loop(List.of(whole), next -> {
            if (filters) {
                writer.branch(whole.operand(0), false, next);
            }
            if (code.isReachable()) {
                code.load(result);
                writer.value(term);
                if (op.kind == Kind.SUM) {
                    code.emit(LADD);
                } else {
                    writer.extreme(true, op, term);
                }
                code.store(result);
            }
        });
    }

    private void nth(Op condition, Op index) {
        writer.value(index);
        int toSkip = code.store();
        loop(List.of(condition), next -> {
            writer.branch(condition, false, next);
            if (code.isReachable() && !index.is(0)) {
                code.load(toSkip);
                code.emit(DUP2, LCONST_1, LSUB);
                code.store(toSkip);
                code.emit(LCONST_0, LCMP);
                code.jump(IFGT, next);
            }
            if (code.isReachable()) {
                writer.compute(owner.ops.variable(level));
                code.emit(LRETURN);
            }
        });
    }

    private void argmax(List<Op> operands, int result) {
        List<Op> terms = operands.subList(1, operands.size());
        List<Integer> best = new ArrayList<>();
        while (best.size() < terms.size()) {
            code.pushLong(-1);
            best.add(code.store());
        }
        loop(operands.subList(0, 1), next -> {
            writer.branch(operands.get(0), false, next);
            Target better = new Target();
            for (int i = 0; i < terms.size() && code.isReachable(); i++) {
                for (int opcode : new int[] {IFGT, IFLT}) {
                    code.load(writer.local(terms.get(i)));
                    code.load(best.get(i));
                    code.emit(LCMP);
                    code.jump(opcode, opcode == IFGT ? better : next);
                }
            }
            code.jump(GOTO, next);
            if (code.place(better)) {
                for (int i = 0; i < terms.size(); i++) {
                    writer.value(terms.get(i));
                    code.store(best.get(i));
                }
                writer.compute(owner.ops.variable(level));
                code.store(result);
            }
        });
    }

    /** Gathers the terms in a {@link TermSet}, with the one more value first. */
    private void collect(Op op, int result) {
        String set = owner.termSetField(op);
        Runnable setAndCount = () -> {
            code.get(set, "L" + TERM_SET + ";");
            code.get("degree", "I");
            code.emit(ICONST_1, IADD);
        };
        setAndCount.run();
        code.out.visitMethodInsn(INVOKEVIRTUAL, TERM_SET, "room", "(I)[J", false);
        int terms = code.newLocal();
        code.emit(DUP);
        code.out.visitVarInsn(ASTORE, terms);
        code.emit(ICONST_0);
        writer.value(op.operand(1));
        code.emit(LASTORE);
        loop(op.operands.subList(0, 1), next -> {
            code.out.visitVarInsn(ALOAD, terms);
            writer.compute(owner.ops.variable(level));
            code.emit(L2I);
            writer.value(op.operand(0));
            code.emit(LASTORE);
        });
        setAndCount.run();
        if (op.kind == Kind.MISSING) {
            writer.value(op.operand(2));
        }
        String method = op.kind == Kind.MISSING ? "missing" : op.kind == Kind.REPEATED ? "repeated" : "distinct";
        code.out.visitMethodInsn(INVOKEVIRTUAL, TERM_SET, method, op.kind == Kind.MISSING ? "(IJ)J" : "(I)J", false);
        code.store(result);
    }

    /** Lists the neighbours that pass as the kernel's affected ones, and returns their number. */
    void list(Op condition) {
        code.pushThis();
        code.call("roomForAffected", "()[I");
        int list = code.newLocal();
        code.out.visitVarInsn(ASTORE, list);
        code.pushLong(0);
        int count = code.store();
        writer.registers.pin(owner.ops.constant(Op.MOVED));
        loop(List.of(), next -> {
            writer.registers.preload(owner.ops.variable(level));
            writer.branch(condition, false, next);
            if (!code.isReachable()) {
                return;
            }
            code.out.visitVarInsn(ALOAD, list);
            code.load(count);
            code.emit(L2I);
            code.load(number);
            code.emit(L2I);
            code.get("rowShift", "I");
            code.emit(IADD, IASTORE);
            increase(count, 1);
        });
        code.load(count);
        code.emit(L2I, IRETURN);
    }

    /** It steps an address, since the JIT compiler unrolls a counted loop, and most rows are too short to repay that. */
    private void loop(List<Op> evaluated, Consumer<Target> body) {
        evaluated.forEach(op -> hoist(op, true));
        code.get("rowBase", "J");
        int firstRegister = code.store();
        code.get("row", "J");
        int at = code.store();
        code.get("rowEnd", "J");
        int end = code.store();

        Target head = new Target();
        Target next = new Target();
        Target done = new Target();
        code.place(head);
        code.load(at);
        code.load(end);
        code.emit(LCMP);
        code.jump(IFEQ, done);
        code.read("getInt", "(J)I", () -> code.load(at));
        code.emit(I2L, DUP2);
        number = code.store();
        code.apply(LMUL, owner.width);
        code.load(firstRegister);
        code.emit(LADD);
        code.note(owner.ops.variable(level), About.ADDRESS, code.store());
        increase(at, Integer.BYTES);

        code.note(owner.ops.variable(level), About.CURSOR, at);
        body.accept(next);
        code.place(next);
        code.jump(GOTO, head);
        code.place(done);
    }

    private void increase(int local, int step) {
        code.load(local);
        code.apply(LADD, step);
        code.store(local);
    }

    /** Evaluates before the loop the node's own fields, and whatever else is the same for all and {@code isCertain} to be needed. */
    private void hoist(Op op, boolean isCertain) {
        if (op.isConstant() || !hoisted.add(op)) {
            return;
        }
        boolean isOwnField = op.kind == Kind.BITS && op.operand(0).isConstant();
        if (isOwnField || (isCertain && (op.freeLevels >> level & 1) == 0)) {
            writer.local(op);
        } else if (!owner.outlining.isOutlined(op)) {
            boolean branches = op.kind == Kind.AND || op.kind == Kind.OR || op.kind == Kind.IF;
            for (int i = 0; i < op.operands.size(); i++) {
                hoist(op.operand(i), isCertain && (i == 0 || !branches));
            }
        }
    }
}
