package org.selfstab.protocol.internal;

import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Program;
import org.selfstab.store.internal.RegisterStore;

/** The code that the compiler has made of a program's rules. */
public interface CompiledRules {
    /** One of the program's layers. Put into another program, it runs by itself as any rules in Java do. */
    interface Part extends Layer.Numbered {
        CompiledRules whole();
    }

    /** Returns null unless the program comes from a rule file. */
    static @Nullable CompiledRules of(Program program) {
        return program.layers().get(0).rules() instanceof Part part
                        && part.whole().program().equals(program)
                ? part.whole()
                : null;
    }

    Program program();

    /** Edge tests take time to generate, so a kernel is sure to have them only on request. */
    Kernel newKernel(Graph graph, Identifiers identifiers, RegisterStore store, boolean testsEdges);

    boolean electsLeader();

    boolean isLeader(Configuration configuration, int node);
}
