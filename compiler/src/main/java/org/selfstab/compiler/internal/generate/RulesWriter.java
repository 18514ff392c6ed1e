package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.selfstab.compiler.internal.generate.Bytecode.Target;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.engine.internal.RuleTable;

/** Writes the kernel of a protocol: for each layer its guards and its edge test, and for each rule its action. */
final class RulesWriter {
    private final Model model;
    private final boolean testsEdges;
    private final Ops ops;
    private final List<PackedLayer> layers = new ArrayList<>();
    private final List<ActionWriter> actions = new ArrayList<>();

    RulesWriter(Model model, boolean testsEdges) {
        this.model = model;
        this.testsEdges = testsEdges;
        this.ops = model.ops().forRewriting();
        for (Model.Layer layer : model.layers()) {
            PackedLayer packed = new PackedLayer(ops, model, layer, actions.size(), testsEdges);
            layers.add(packed);
            actions.addAll(packed.actions);
        }
    }

    GeneratedClass define() {
        List<Op> roots = new ArrayList<>();
        layers.forEach(layer -> roots.addAll(layer.roots()));
        ClassBuilder builder = new ClassBuilder(model, ops, roots);
        for (int layer = 0; layer < layers.size(); layer++) {
            PackedLayer packed = layers.get(layer);
            returnRule(builder.method("guards" + layer, "()I", List.of(packed.first)), packed.first);
            if (model.layers().get(layer).overlapping()) {
                ExpressionWriter writer = builder.method("pick" + layer, "()I", List.of(packed.enabled, packed.drawn));
                ActionWriter.draw(writer, PackedLayer.RULE_DRAW, new Model.Draw(false, ops.one, packed.enabled));
                returnRule(writer, packed.drawn);
            }
            ExpressionWriter edges = builder.method("edges" + layer, "()I", List.of(packed.edgeTest));
            new LoopWriter(edges, 0).list(packed.edgeTest);
            edges.code.end();
        }
        for (int rule = 0; rule < actions.size(); rule++) {
            actions.get(rule).write(builder, rule);
        }
        tryLayers(builder.method("enabledRule", "(I)I", List.of()).code, false);
        tryLayers(builder.method("fire", "(I)I", List.of()).code, true);
        dispatch(builder.method("act", "(I)I", List.of()).code, "action", actions.size());
        dispatch(builder.method("findAffected", "(I)I", List.of()).code, "edges", layers.size());

        Bytecode tests = builder.method("testsEdges", "()Z", List.of()).code;
        tests.pushInt(testsEdges ? 1 : 0);
        tests.emit(IRETURN);
        tests.end();
        return builder.define();
    }

    private static void returnRule(ExpressionWriter writer, Op rule) {
        writer.value(rule);
        writer.code.emit(L2I, IRETURN);
        writer.code.end();
    }

    private void tryLayers(Bytecode code, boolean acts) {
        code.pushThis();
        code.call("beginVisit", "()V");
        int rule = code.newLocal();
        for (int layer = 0; layer < layers.size(); layer++) {
            Target next = new Target();
            code.out.visitVarInsn(ILOAD, 1);
            code.pushInt(1 << layer);
            code.emit(IAND);
            code.jump(IFEQ, next);
            code.pushThis();
            code.call("guards" + layer, "()I");
            code.emit(DUP);
            code.out.visitVarInsn(ISTORE, rule);
            code.jump(IFLT, next);
            if (acts && model.layers().get(layer).overlapping()) {
                code.pushThis();
                code.call("pick" + layer, "()I");
                code.out.visitVarInsn(ISTORE, rule);
            }
            if (acts) {
                code.pushThis();
            }
            code.out.visitVarInsn(ILOAD, rule);
            if (acts) {
                code.call("act", "(I)I");
            }
            code.emit(IRETURN);
            code.place(next);
        }
        code.pushInt(RuleTable.NONE);
        code.emit(IRETURN);
        code.end();
    }

    /** Returns what the method whose number is the argument returns. */
    private static void dispatch(Bytecode code, String methods, int count) {
        Label[] cases = new Label[count];
        for (int i = 0; i < count; i++) {
            cases[i] = new Label();
        }
        code.out.visitVarInsn(ILOAD, 1);
        code.out.visitTableSwitchInsn(0, count - 1, cases[count - 1], cases);
        for (int i = 0; i < count; i++) {
            code.out.visitLabel(cases[i]);
            code.pushThis();
            code.call(methods + i, "()I");
            code.emit(IRETURN);
        }
        code.end();
    }
}
