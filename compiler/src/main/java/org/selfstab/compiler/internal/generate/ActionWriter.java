package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.generate.Bytecode.Target;
import org.selfstab.compiler.internal.generate.MoveEncoding.Stretch;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.ir.Rewriter;
import org.selfstab.engine.internal.Kernel;

/** Writes the action of one rule, which leaves its move in the kernel and returns the rule's number. */
final class ActionWriter {
    /** Past so many bytes, an action goes on in another method. */
    private static final int METHOD_SIZE = 3000;

    private static final int STRETCH_SIZE = 60;

    private final Ops ops;
    private final List<Model.Layer> layers;
    private final Op guard;
    private final Op changesLeader;
    private final boolean disablesLayer;
    private final List<Model.Draw> draws = new ArrayList<>();
    private final List<Stretch> stretches;
    private final List<Op> flips = new ArrayList<>();

    /** The {@code packing} is that of the rule's guard, and the {@code plain} one assumes nothing. */
    ActionWriter(Model model, Model.Layer layer, Model.Rule rule, Packing packing, Packing plain) {
        this.ops = packing.ops;
        this.layers = model.layers();
        this.disablesLayer = disables(rule, layer);
        this.guard = packing.rewrite(rule.guard());
        this.changesLeader = changesLeader(model.leader(), rule, plain);
        for (Model.Draw draw : rule.action().draws()) {
            draws.add(
                    new Model.Draw(draw.isRandom(), packing.rewrite(draw.condition()), packing.rewrite(draw.bound())));
        }
        this.stretches = MoveEncoding.of(packing, rule.action(), layers);
        stretches.forEach(stretch -> flips.add(stretch.flips(ops)));
    }

    /** Whether every guard simplifies to false once the node's fields are replaced by what the rule writes. */
    private boolean disables(Model.Rule fired, Model.Layer layer) {
        Rewriter before = Rewriter.replacing(ops, Map.of());
        Map<Op, Op> written = new HashMap<>();
        fired.action().writes().forEach((part, value) -> written.put(ops.field(ops.self, part), before.rewrite(value)));
        Rewriter after = Rewriter.replacing(ops, written);
        try {
            return layer.rules().stream()
                    .allMatch(
                            rule -> after.rewrite(before.rewrite(rule.guard())).is(0));
        } catch (ArithmeticException writesOutsideDomain) {
            return false;
        }
    }

    private Op changesLeader(@Nullable Op leader, Model.Rule rule, Packing plain) {
        if (leader == null || (leader.ownReads & rule.action().fields()) == 0) {
            return ops.zero;
        }
        Map<Op, Op> moved = new HashMap<>();
        for (Op op : Op.reachable(List.of(leader))) {
            if (op.kind == Kind.FIELD) {
                moved.put(op, ops.field(ops.constant(Op.MOVED), op.part()));
            }
        }
        return ops.differ(plain.rewrite(leader), plain.rewrite(Rewriter.substitute(ops, leader, moved)));
    }

    /** All that it evaluates. */
    List<Op> roots() {
        List<Op> roots = new ArrayList<>(flips);
        roots.add(changesLeader);
        draws.forEach(draw -> roots.addAll(List.of(draw.condition(), draw.bound())));
        stretches.forEach(stretch -> roots.addAll(stretch.checks().values()));
        return roots;
    }

    void write(ClassBuilder builder, int rule) {
        String name = "action" + rule;
        ExpressionWriter writer = builder.method(name, "()I", roots());
        writer.code.pushThis();
        writer.code.pushInt(rule);
        writer.code.put("ruleUnderWay", "I");
        writer.code.pushThis();
        writer.code.pushInt(disablesLayer ? 1 : 0);
        writer.code.put("disablesLayer", "Z");
        writer.assume(guard, true);
        for (int i = 0; i < draws.size(); i++) {
            draw(writer, i, draws.get(i));
        }
        for (int from = 0, to = 0; ; from = to) {
            for (int size = 0; to < stretches.size() && size < METHOD_SIZE; to++) {
                size += STRETCH_SIZE + builder.outlining.size(flips.get(to));
            }
            flip(writer, from, to);
            if (to == stretches.size()) {
                break;
            }
            writer.code.pushThis();
            writer.code.call(name + "from" + to, "()I");
            writer.code.emit(IRETURN);
            writer.code.end();
            writer = builder.method(name + "from" + to, "()I", roots());
        }
        if (!changesLeader.isConstant()) {
            writer.registers.pin(ops.constant(Op.MOVED));
        }
        writer.code.pushThis();
        writer.value(changesLeader);
        writer.code.emit(L2I);
        writer.code.put("changesLeader", "Z");
        writer.code.pushInt(rule);
        writer.code.emit(IRETURN);
        writer.code.end();
    }

    static void draw(ExpressionWriter writer, int index, Model.Draw draw) {
        Bytecode code = writer.code;
        String field = writer.owner.drawField(index);
        code.pushThis();
        code.pushLong(0);
        code.put(field, "J");
        Target skip = new Target();
        writer.branch(draw.condition(), false, skip);
        if (code.isReachable()) {
            code.pushThis();
            code.pushThis();
            writer.value(draw.bound());
            code.pushInt(draw.isRandom() ? 1 : 0);
            code.call("draw", "(JZ)J");
            code.put(field, "J");
        }
        code.place(skip);
    }

    /** Adds some of the stretches to the move, which the first of them begins. */
    private void flip(ExpressionWriter writer, int from, int to) {
        Bytecode code = writer.code;
        int[] locals = new int[to];
        for (int i = from; i < to; i++) {
            for (Map.Entry<FieldPart, Op> check : stretches.get(i).checks().entrySet()) {
                checkDomain(writer, check.getKey(), check.getValue());
            }
            locals[i] = writer.local(flips.get(i));
        }
        for (int word = 0; word * Long.SIZE < writer.owner.width; word++) {
            code.get("flips", "[J");
            code.pushInt(Kernel.FIRST_WORD + word);
            code.emit(from == 0 ? new int[] {LCONST_0} : new int[] {DUP2, LALOAD});
            for (int i = from; i < to; i++) {
                int shift = stretches.get(i).offset() - word * Long.SIZE;
                if (shift < Long.SIZE && shift + flips.get(i).width() > 0) {
                    code.load(locals[i]);
                    code.apply(shift < 0 ? LUSHR : LSHL, Math.abs(shift));
                    code.emit(LXOR);
                }
            }
            code.emit(LASTORE);
        }
        unite(code, "changedFields", from, to, locals, Stretch::fields);
        unite(code, "readers", from, to, locals, this::readers);
    }

    /** Adds to a field of the kernel a set of bits for each stretch that changes. */
    private void unite(Bytecode code, String field, int from, int to, int[] locals, ToLongFunction<Stretch> bits) {
        code.pushThis();
        if (from == 0) {
            code.pushLong(0);
        } else {
            code.get(field, "J");
        }
        for (int i = from; i < to; i++) {
            code.load(locals[i]);
            code.emit(LNEG);
            code.apply(LSHR, Long.SIZE - 1);
            code.apply(LAND, bits.applyAsLong(stretches.get(i)));
            code.emit(LOR);
        }
        code.put(field, "J");
    }

    private long readers(Stretch stretch) {
        long readers = 0;
        for (int layer = 0; layer < layers.size(); layer++) {
            readers |= (layers.get(layer).ownReads() & stretch.fields()) == 0 ? 0 : 1L << layer;
            readers |= (layers.get(layer).otherReads() & stretch.fields()) == 0 ? 0 : Kernel.AROUND << layer;
        }
        return readers;
    }

    private static void checkDomain(ExpressionWriter writer, FieldPart part, Op value) {
        Bytecode code = writer.code;
        int local = writer.local(value);
        Target within = new Target();
        code.pushLong(part.max());
        code.load(local);
        code.emit(LSUB);
        code.load(local);
        code.emit(LOR, LCONST_0, LCMP);
        code.jump(IFGE, within);
        code.pushThis();
        code.load(local);
        code.pushInt(writer.owner.constant(part));
        code.call("refuse", "(JI)V");
        code.place(within);
    }
}
