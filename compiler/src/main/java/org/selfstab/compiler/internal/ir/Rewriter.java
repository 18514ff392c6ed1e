package org.selfstab.compiler.internal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rebuilds operations from the bottom up, each once. */
public abstract class Rewriter {
    public final Ops ops;
    private final Map<Op, Op> done = new HashMap<>();

    /** The results go into {@code ops}. */
    protected Rewriter(Ops ops) {
        this.ops = ops;
    }

    public final Op rewrite(Op op) {
        Op result = done.get(op);
        if (result == null) {
            result = replace(op);
            done.put(op, result);
        }
        return result;
    }

    /** Calls {@link #rebuild} for an operation that it leaves as it is. */
    protected abstract Op replace(Op op);

    protected final Op rebuild(Op op) {
        List<Op> operands = new ArrayList<>(op.operands.size());
        for (Op operand : op.operands) {
            operands.add(rewrite(operand));
        }
        return ops.rebuild(op, operands);
    }

    public static Op substitute(Ops ops, Op root, Map<Op, Op> replacements) {
        return replacing(ops, replacements).rewrite(root);
    }

    public static Rewriter replacing(Ops ops, Map<Op, Op> replacements) {
        return new Rewriter(ops) {
            @Override
            protected Op replace(Op op) {
                Op replacement = replacements.get(op);
                return replacement == null ? rebuild(op) : replacement;
            }
        };
    }
}
