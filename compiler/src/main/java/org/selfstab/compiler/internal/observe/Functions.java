package org.selfstab.compiler.internal.observe;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.selfstab.compiler.internal.generate.GeneratedClass;
import org.selfstab.compiler.internal.ir.DeepStack;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** Evaluates a protocol's specifications in any configuration. Each operation is compiled when it is first needed. */
public final class Functions {
    private final Model model;
    private final Map<Op, GeneratedClass> compiled = new ConcurrentHashMap<>();

    public Functions(Model model) {
        this.model = model;
    }

    /** Generated code reads at fixed offsets, so it would not notice that a store lacks the fields that it reads. */
    void checkReads(Op function, Layout stored) {
        for (Field field : model.layout().fields()) {
            if (((function.ownReads | function.otherReads) & field.indexBits()) != 0) {
                stored.check(field);
            }
        }
    }

    boolean isCompiled(Op function) {
        return compiled.containsKey(function);
    }

    GeneratedClass code(Op function) {
        return compiled.computeIfAbsent(function, op -> DeepStack.call(() -> GeneratedClass.ofFunction(model, op)));
    }

    /** The node must be one that a configuration has handed out. */
    public long evaluate(Op function, Neighborhood node) {
        StoreNode view = (StoreNode) node;
        return function.isConstant() ? function.value : observer(view).evaluate(function, view.node());
    }

    /** A configuration fetches ahead the neighbours of the nodes that it hands out, which only a loop repays. */
    public long evaluate(Op function, Configuration configuration, int node) {
        Objects.checkIndex(node, configuration.graph().nodeCount());
        return function.isConstant()
                ? function.value
                : observer(configuration.around(function.scans ? node : 0)).evaluate(function, node);
    }

    /** The observer of the configuration that a node belongs to, up to date. */
    public Observer observer(Neighborhood node) {
        StoreNode view = (StoreNode) node;
        Observer observer =
                view.attachment() instanceof Observer kept && kept.functions == this ? kept : new Observer(this, view);
        view.attach(observer);
        observer.catchUp();
        return observer;
    }
}
