package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Type;
import org.selfstab.compiler.internal.generate.Bytecode.About;
import org.selfstab.compiler.internal.generate.Bytecode.Target;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.graph.InputException;

/** One subclass of {@link CompiledKernel} in the making. It writes the methods of the operations that are outlined. */
final class ClassBuilder {
    private static final String BASE = Type.getInternalName(CompiledKernel.class);
    private static final String TERM_SET = Type.getInternalName(TermSet.class);
    private static final String CONSTRUCTOR =
            Type.getConstructorDescriptor(CompiledKernel.class.getDeclaredConstructors()[0]);

    final Ops ops;
    final Outlining outlining;
    final Windows windows;
    final int width;
    final int idBits;

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Object> constants = new ArrayList<>();
    private final List<Op> remotes = new ArrayList<>();

    /** Their types, by their names. */
    private final Map<String, String> fields = new LinkedHashMap<>();

    /** The roots are all that the caller's own methods will evaluate. */
    ClassBuilder(Model model, Ops ops, List<Op> roots) {
        this.ops = ops;
        this.outlining = new Outlining(roots);
        this.width = model.layout().width();
        this.windows = new Windows(Op.reachable(roots), width);
        this.idBits = model.idBits();
        writer.visit(V17, ACC_FINAL | ACC_SUPER, Bytecode.CLASS, null, BASE, null);
    }

    /** Begins a method that will evaluate these roots. */
    ExpressionWriter method(String name, String type, List<Op> roots) {
        Bytecode code = new Bytecode(
                writer.visitMethod(ACC_PUBLIC, name, type, null, null), Type.getArgumentsAndReturnSizes(type) >> 2);
        return new ExpressionWriter(this, code, roots);
    }

    int constant(Object value) {
        constants.add(value);
        return constants.size() - 1;
    }

    int remote(Op op) {
        if (!remotes.contains(op)) {
            remotes.add(op);
        }
        return remotes.indexOf(op);
    }

    private String field(String name, String type) {
        fields.put(name, type);
        return name;
    }

    String drawField(long draw) {
        return field(draw < 0 ? "ruleDrawn" : "drawn" + draw, "J");
    }

    String pinField(Op pinned) {
        return field("pinned" + pinned.id, "J");
    }

    String windowField(Op node, int start) {
        return field((node.is(Op.MOVED) ? "moved" : node.is(Op.SELF) ? "own" : pinField(node)) + "from" + start, "J");
    }

    String termSetField(Op aggregate) {
        return field("terms" + aggregate.id, "L" + TERM_SET + ";");
    }

    List<Op> freeVariables(Op op) {
        List<Op> variables = new ArrayList<>();
        for (int levels = op.freeLevels; levels != 0; levels &= levels - 1) {
            variables.add(ops.variable(Integer.numberOfTrailingZeros(levels)));
        }
        return variables;
    }

    String methodOf(Op op) {
        return (outlining.isCached(op) ? "cached" : op.kind.name()) + op.id;
    }

    String typeOf(Op op) {
        return "(" + "J".repeat(Integer.bitCount(op.freeLevels)) + ")J";
    }

    private void outline(Op op) {
        String name = op.kind.name() + op.id;
        ExpressionWriter body = method(name, typeOf(op), op.operands);
        int local = 1;
        for (Op variable : freeVariables(op)) {
            body.code.note(variable, About.VALUE, local);
            local += 2;
        }
        if (op.kind.isAggregate()) {
            new LoopWriter(body, (int) op.value).aggregate(op);
        } else if (op.kind == Kind.MEMO) {
            recallAtHubs(op, body);
        } else {
            body.compute(op);
            body.code.emit(LRETURN);
        }
        body.code.end();
        if (outlining.isCached(op)) {
            cache(op, name, method(methodOf(op), "()J", List.of()).code);
        }
    }

    private void recallAtHubs(Op op, ExpressionWriter body) {
        Bytecode code = body.code;
        Target hub = new Target();
        Target unknown = new Target();
        code.get("degree", "I");
        code.get("hubDegree", "I");
        code.jump(IF_ICMPGE, hub);
        body.value(op.operand(0));
        code.emit(LRETURN);
        code.place(hub);
        int key = body.local(op.operand(1));
        code.pushThis();
        code.load(key);
        code.pushInt(op.id);
        code.call("recalls", "(JI)Z");
        code.jump(IFEQ, unknown);
        code.get("recalled", "J");
        code.emit(LRETURN);
        code.place(unknown);
        code.pushThis();
        body.value(op.operand(0));
        code.load(key);
        code.pushInt(op.id);
        code.call("remember", "(JJI)J");
        code.emit(LRETURN);
    }

    private void cache(Op op, String computing, Bytecode code) {
        String value = field("value" + op.id, "J");
        String visit = field("visit" + op.id, "J");
        Target known = new Target();
        code.get(visit, "J");
        code.get("visit", "J");
        code.emit(LCMP);
        code.jump(IFEQ, known);
        code.pushThis();
        code.pushThis();
        code.call(computing, "()J");
        code.put(value, "J");
        code.pushThis();
        code.get("visit", "J");
        code.put(visit, "J");
        code.place(known);
        code.get(value, "J");
        code.emit(LRETURN);
        code.end();
    }

    private void writeOwnWindows() {
        ExpressionWriter body = method("loadOwn", "()V", List.of());
        body.registers.pin(ops.self);
        body.code.emit(RETURN);
        body.code.end();
    }

    private void writeConstructor() {
        Bytecode code = method("<init>", CONSTRUCTOR, List.of()).code;
        for (int argument = 0; argument <= Type.getArgumentCount(CONSTRUCTOR); argument++) {
            code.out.visitVarInsn(ALOAD, argument);
        }
        code.out.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", CONSTRUCTOR, false);
        // The last fields are written for every node, and the next object on the heap may be one that other threads
        // read.
        for (int word = 0; word < Kernel.FIRST_WORD; word++) {
            field("padding" + word, "J");
        }
        fields.forEach((name, type) -> {
            writer.visitField(0, name, type, null, null);
            if (type.contains(TERM_SET)) {
                code.pushThis();
                code.out.visitTypeInsn(NEW, TERM_SET);
                code.emit(DUP);
                code.out.visitMethodInsn(INVOKESPECIAL, TERM_SET, "<init>", "()V", false);
                code.put(name, type);
            }
        });
        code.emit(RETURN);
        code.end();
    }

    /** Defines a hidden class, which the JVM unloads once nothing uses it. */
    GeneratedClass define() {
        outlining.outlined.forEach(this::outline);
        writeOwnWindows();
        writeConstructor();
        long remembered = 0;
        for (Op op : outlining.outlined) {
            remembered |= op.kind == Kind.MEMO ? op.value : 0;
        }
        try {
            byte[] bytes = writer.toByteArray();
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            return new GeneratedClass(
                    type.getConstructors()[0], List.copyOf(constants), List.copyOf(remotes), remembered);
        } catch (ClassTooLargeException | MethodTooLargeException tooLarge) {
            throw new InputException("the protocol expands to more code than one Java class can hold", tooLarge);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(impossible.getMessage(), impossible);
        }
    }
}
