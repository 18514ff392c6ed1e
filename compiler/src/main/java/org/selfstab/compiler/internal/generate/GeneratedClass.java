package org.selfstab.compiler.internal.generate;

import static org.objectweb.asm.Opcodes.LRETURN;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Function;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.store.internal.RegisterStore;

/** Generated code, from which each thread makes a kernel of its own. */
public final class GeneratedClass {
    private final Constructor<?> constructor;
    private final List<Object> constants;
    private final List<Op> remotes;
    private final long rememberedFields;

    GeneratedClass(Constructor<?> constructor, List<Object> constants, List<Op> remotes, long rememberedFields) {
        this.constructor = constructor;
        this.constants = constants;
        this.remotes = remotes;
        this.rememberedFields = rememberedFields;
    }

    public static GeneratedClass ofRules(Model model, boolean testsEdges) {
        return new RulesWriter(model, testsEdges).define();
    }

    /** Code for {@link CompiledKernel#at}. */
    public static GeneratedClass ofFunction(Model model, Op function) {
        Ops ops = model.ops().forRewriting();
        Op packed = new Packing(ops, model.layout(), 0).rewrite(function);
        ClassBuilder builder = new ClassBuilder(model, ops, List.of(packed));
        ExpressionWriter writer = builder.method("function", "()J", List.of(packed));
        writer.value(packed);
        writer.code.emit(LRETURN);
        writer.code.end();
        return builder.define();
    }

    public CompiledKernel newKernel(
            Graph graph, Identifiers identifiers, RegisterStore store, Function<Op, CompiledKernel.Remote> network) {
        store.checkOpen();
        try {
            CompiledKernel kernel = (CompiledKernel) constructor.newInstance(graph, identifiers, store);
            CompiledKernel.Remote[] linked = new CompiledKernel.Remote[remotes.size()];
            for (int i = 0; i < linked.length; i++) {
                linked[i] = network.apply(remotes.get(i));
            }
            kernel.link(constants, linked, rememberedFields);
            return kernel;
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(impossible.getMessage(), impossible);
        }
    }
}
