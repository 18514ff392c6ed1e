package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.NOP;

import java.util.List;
import java.util.Objects;
import org.selfstab.compiler.internal.generate.Bytecode.About;
import org.selfstab.compiler.internal.generate.Bytecode.Target;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;

/** Writes operations into one method. Conditions branch from left to right, and no path computes anything twice. */
final class ExpressionWriter {
    final Bytecode code;
    final ClassBuilder owner;
    final RegisterReader registers;
    /** Operands may be shared, so a search without a bound could take exponential time. */
    private static final int MAX_BITWISE_DEPTH = 8;

    private final Outlining outlining;

    /** The method will evaluate these roots. */
    ExpressionWriter(ClassBuilder owner, Bytecode code, List<Op> roots) {
        this.owner = owner;
        this.code = code;
        this.outlining = owner.outlining;
        this.registers = new RegisterReader(this, roots);
    }

    /** Pushes a long. */
    void value(Op op) {
        long local = op.isConstant() ? Bytecode.UNKNOWN : code.recall(op, About.VALUE);
        long known = op.isConstant() ? op.value : knownValue(op);
        if (op.isConstant() || known != Bytecode.UNKNOWN) {
            code.pushLong(known);
        } else if (local != Bytecode.UNKNOWN) {
            code.load(local);
        } else {
            if (outlining.isOutlined(op)) {
                call(op);
            } else {
                compute(op);
            }
            if (outlining.isShared(op)) {
                code.emit(DUP2);
                code.note(op, About.VALUE, code.store());
            }
        }
    }

    /** Evaluates it into a local variable, and returns that. */
    int local(Op op) {
        if (code.recall(op, About.VALUE) == Bytecode.UNKNOWN) {
            value(op);
            code.note(op, About.VALUE, code.store());
        }
        return (int) code.recall(op, About.VALUE);
    }

    private void call(Op op) {
        code.pushThis();
        for (Op variable : owner.freeVariables(op)) {
            value(variable);
        }
        code.call(owner.methodOf(op), owner.typeOf(op));
    }

    /** What the branches so far have left of a condition or a table. */
    private long knownValue(Op op) {
        if (op.kind == Kind.TABLE) {
            long indexes = op.value & code.recall(op.operand(0), About.INDEXES);
            long first = indexes == 0 ? op.least : Packing.entries(op).get(Long.numberOfTrailingZeros(indexes));
            return (indexes & ~Packing.indexesOf(op, first)) == 0 ? first : Bytecode.UNKNOWN;
        }
        return op.isCondition() ? code.recall(op, About.TRUTH) : Bytecode.UNKNOWN;
    }

    boolean isKnownToHold(Op condition) {
        return condition.is(1) || knownValue(condition) == 1;
    }

    /** Notes that a condition has this truth from here on. */
    void assume(Op condition, boolean truth) {
        code.note(condition, About.TRUTH, truth ? 1 : 0);
        if (condition.kind == Kind.TABLE) {
            Op index = condition.operand(0);
            code.note(
                    index,
                    About.INDEXES,
                    Packing.indexesOf(condition, truth ? 1 : 0) & code.recall(index, About.INDEXES));
        } else if (condition.kind == Kind.NOT) {
            assume(condition.operand(0), !truth);
        } else if (condition.kind == (truth ? Kind.AND : Kind.OR)) {
            for (Op operand : condition.operands) {
                if (knownValue(operand) == Bytecode.UNKNOWN) {
                    assume(operand, truth);
                }
            }
        }
    }

    /** Jumps if the condition has this truth. */
    void branch(Op op, boolean truth, Target target) {
        long known = op.isConstant() ? op.value : knownValue(op);
        if (!code.isReachable() || known != Bytecode.UNKNOWN) {
            if ((known != 0) == truth) {
                code.jump(GOTO, target);
            }
        } else if (outlining.isOutlined(op) || code.recall(op, About.VALUE) != Bytecode.UNKNOWN) {
            branchOnValue(op, truth, target);
        } else {
            decide(op, truth, target);
        }
    }

    private void decide(Op op, boolean truth, Target target) {
        Target past = new Target();
        switch (op.kind) {
            case NOT -> branch(op.operand(0), !truth, target);
            case AND, OR -> {
                boolean deciding = op.kind == Kind.OR;
                branch(op.operand(0), deciding, truth == deciding ? target : past);
                branch(op.operand(1), truth, target);
            }
            case IF -> {
                Target otherwise = new Target();
                branch(op.operand(0), false, otherwise);
                branch(op.operand(1), truth, target);
                code.jump(GOTO, past);
                code.place(otherwise);
                branch(op.operand(2), truth, target);
            }
            case EQUAL, LESS -> {
                value(op.operand(0));
                value(op.operand(1));
                code.emit(LCMP);
                jump(op.kind == Kind.EQUAL ? (truth ? IFEQ : IFNE) : truth ? IFLT : IFGE, op, truth, target);
            }
            case CHANGES -> {
                code.get("changedFields", "J");
                code.apply(LAND, op.value);
                code.emit(LCONST_0, LCMP);
                jump(truth ? IFNE : IFEQ, op, truth, target);
            }
            case TABLE -> branchOnTable(op, truth, target);
            default -> branchOnValue(op, truth, target);
        }
        if (code.place(past)) {
            code.note(op, About.TRUTH, truth ? 0 : 1);
        }
    }

    /** Compares the index where a comparison can tell its possible values apart. */
    private void branchOnTable(Op table, boolean truth, Target target) {
        long possible = table.value & code.recall(table.operand(0), About.INDEXES);
        long jumps = Packing.indexesOf(table, truth ? 1 : 0) & possible;
        long stays = possible & ~jumps;
        int opcode = Long.bitCount(jumps) == 1
                ? IFEQ
                : Long.bitCount(stays) == 1
                        ? IFNE
                        : jumps < Long.lowestOneBit(stays) ? IFLT : stays < Long.lowestOneBit(jumps) ? IFGE : NOP;
        if (opcode == NOP) {
            branchOnValue(table, truth, target);
        } else {
            value(table.operand(0));
            code.pushLong(Long.numberOfTrailingZeros(opcode == IFEQ || opcode == IFGE ? jumps : stays));
            code.emit(LCMP);
            jump(opcode, table, truth, target);
        }
    }

    private void branchOnValue(Op op, boolean truth, Target target) {
        value(op);
        code.emit(L2I);
        jump(truth ? IFNE : IFEQ, op, truth, target);
    }

    private void jump(int opcode, Op condition, boolean truth, Target target) {
        code.jump(opcode, target, () -> assume(condition, truth));
        assume(condition, !truth);
    }

    /** Pushes a long, even if the operation has a method of its own. */
    void compute(Op op) {
        switch (op.kind) {
            case BITS -> registers.read(op);
            case TABLE -> lookUp(op);
            case PINNED -> code.get(owner.pinField(op), "J");
            case PIN -> {
                code.pushThis();
                value(op.operand(1));
                code.put(owner.pinField(op.operand(0)), "J");
                registers.pin(op.operand(0));
                value(op.operand(2));
            }
            case VARIABLE -> {
                code.load(code.recall(op, About.CURSOR));
                code.get("row", "J");
                code.emit(LSUB);
                code.apply(LUSHR, 2);
            }
            case IF, AND, OR, NOT, EQUAL, LESS, CHANGES -> {
                if (isBitwise(op)) {
                    op.operands.forEach(this::value);
                    code.emit(
                            op.kind == Kind.NOT
                                    ? new int[] {LCONST_1, LXOR}
                                    : new int[] {op.kind == Kind.AND ? LAND : LOR});
                } else {
                    select(op);
                }
            }
            case MIN, MAX -> {
                value(op.operand(0));
                value(op.operand(1));
                extreme(op.kind == Kind.MAX, op.operand(0), op.operand(1));
            }
            case CONCAT -> {
                value(op.operand(0));
                code.apply(LSHL, op.value);
                value(op.operand(1));
                code.emit(LOR);
            }
            case DEGREE -> {
                code.get("degree", "I");
                code.emit(I2L);
            }
            case DRAW -> code.get(owner.drawField(op.value), "J");
            default -> {
                if (op.kind.isArithmetic()) {
                    op.operands.forEach(this::value);
                    arithmetic(op);
                } else {
                    code.pushThis();
                    op.operands.forEach(this::value);
                    ask(op);
                }
            }
        }
    }

    /** Whether it only joins flags and tables, which cost less than a branch. */
    private boolean isBitwise(Op op) {
        return isBitwise(op, MAX_BITWISE_DEPTH);
    }

    private boolean isBitwise(Op op, int depth) {
        return depth > 0
                && (op.kind == Kind.AND || op.kind == Kind.OR || op.kind == Kind.NOT)
                && op.operands.stream()
                        .allMatch(part -> !outlining.isCostly(part)
                                && (part.kind == Kind.BITS || part.kind == Kind.TABLE || isBitwise(part, depth - 1)));
    }

    private void select(Op op) {
        Target otherwise = new Target();
        Target done = new Target();
        if (op.kind == Kind.IF) {
            branch(op.operand(0), false, otherwise);
        } else {
            decide(op, false, otherwise);
        }
        for (int arm = 1; arm <= 2; arm++) {
            if (arm == 1 ? code.isReachable() : code.place(otherwise)) {
                if (op.kind == Kind.IF) {
                    value(op.operand(arm));
                } else {
                    code.pushLong(2L - arm);
                }
                code.jump(GOTO, done);
            }
        }
        code.place(done);
    }

    /** Replaces two longs in these ranges by one. Math.max would branch on JDK 17, and no branch predicts random values. */
    void extreme(boolean greatest, Op a, Op b) {
        long span = Math.max(a.most, b.most) - Math.min(a.least, b.least);
        if (span < 0) {
            code.callStatic(Math.class, greatest ? "max" : "min", "(JJ)J");
            return;
        }
        int second = code.store();
        code.emit(DUP2);
        code.load(second);
        code.emit(LSUB);
        if (!greatest) {
            code.emit(LNEG);
        }
        code.emit(DUP2);
        code.apply(LSHR, Long.SIZE - 1);
        code.emit(LAND, greatest ? LSUB : LADD);
    }

    private void lookUp(Op table) {
        int bits = Packing.entryBits(table.most);
        long packed = 0;
        for (int index = 0; index < Packing.entries(table).size(); index++) {
            packed |= Packing.entries(table).get(index) << index * bits;
        }
        code.pushLong(packed);
        value(table.operand(0));
        code.apply(LSHL, Integer.numberOfTrailingZeros(bits));
        code.emit(L2I, LUSHR);
        code.apply(LAND, (1L << table.width()) - 1);
    }

    private void arithmetic(Op op) {
        switch (op.kind) {
            case ADD -> code.emit(LADD);
            case SUBTRACT -> code.emit(LSUB);
            case MULTIPLY -> code.emit(LMUL);
            case DIVIDE, MODULO -> {
                if (op.operand(0).least >= 0) {
                    code.emit(op.kind == Kind.DIVIDE ? LDIV : LREM);
                } else {
                    code.callStatic(Math.class, op.kind == Kind.DIVIDE ? "floorDiv" : "floorMod", "(JJ)J");
                }
            }
            case BIT_AND -> code.emit(LAND);
            case BIT_OR -> code.emit(LOR);
            case BIT_XOR -> code.emit(LXOR);
            case SHIFT_LEFT -> code.emit(L2I, LSHL);
            case SHIFT_RIGHT -> code.emit(L2I, LSHR);
            case NTH_ONE -> code.callStatic(Arithmetic.class, "nthOne", "(JJ)J");
            default -> {
                boolean counts = op.kind == Kind.BIT_COUNT;
                code.callStatic(counts ? Long.class : Arithmetic.class, counts ? "bitCount" : "bitLength", "(J)I");
                code.emit(I2L);
            }
        }
    }

    /** Calls the kernel, which is on the stack with the operands. */
    private void ask(Op op) {
        switch (op.kind) {
            case ID, HASH -> {
                boolean isId = op.kind == Kind.ID;
                code.pushInt(isId ? (int) op.value / Long.SIZE : (owner.idBits + Long.SIZE - 1) / Long.SIZE);
                code.call(isId ? "idWordOf" : "hashOf", "(JI)J");
                code.apply(LUSHR, op.value % Long.SIZE);
                code.apply(LAND, op.most);
            }
            case IS_ROOT, POINTS_BACK -> {
                code.call(op.kind == Kind.IS_ROOT ? "isRoot" : "pointsBack", op.kind == Kind.IS_ROOT ? "()Z" : "(JJ)Z");
                code.emit(I2L);
            }
            case PREDECESSOR -> {
                code.call("predecessor", "()I");
                code.emit(I2L, LCONST_1, LADD);
            }
            case INPUT -> {
                code.pushInt(owner.constant(Objects.requireNonNull(op.data)));
                code.call("inputNamed", "(I)J");
            }
            case ENABLED_RULE -> code.call("enabledRuleOf", "(J)J");
            case WEIGHT -> code.call("weightOf", "(J)J");
            case PLACE -> code.call("placeOf", "(J)J");
            default -> {
                if (op.operands.isEmpty()) {
                    code.pushLong(0);
                }
                code.pushInt(owner.remote(op));
                code.call("remote", "(JI)J");
            }
        }
    }
}
