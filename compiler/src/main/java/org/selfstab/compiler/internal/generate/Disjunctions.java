package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;

/** Orders and factors conditions, so that evaluating them from left to right costs little. */
final class Disjunctions {
    /** What may miss the cache takes as long as so many operations. */
    private static final int MISS = 60;

    private static final int CHEAP = 12;

    private final Ops ops;
    private final Map<Op, Integer> costs = new HashMap<>();

    Disjunctions(Ops ops) {
        this.ops = ops;
    }

    Op both(Op a, Op b) {
        return cost(a) <= cost(b) ? ops.and(a, b) : ops.and(b, a);
    }

    /** A cheap condition that several of these have in common is tested once, and first. */
    Op of(List<Op> conditions) {
        List<Op> rest = new ArrayList<>(Ops.split(Kind.OR, ops.fold(Kind.OR, conditions, ops.zero)));
        Map<Op, Integer> counts = new LinkedHashMap<>();
        for (Op condition : rest) {
            for (Op conjunct : Ops.split(Kind.AND, condition)) {
                counts.merge(conjunct, cost(conjunct) <= CHEAP ? 1 : 0, Integer::sum);
            }
        }
        Op common = ops.one;
        for (Op conjunct : counts.keySet()) {
            common = counts.getOrDefault(conjunct, 0) > counts.getOrDefault(common, 1) ? conjunct : common;
        }
        if (common.is(1)) {
            rest.sort(Comparator.comparingInt(this::cost));
            return ops.fold(Kind.OR, rest, ops.zero);
        }
        List<Op> with = new ArrayList<>();
        List<Op> without = new ArrayList<>();
        for (Op condition : rest) {
            List<Op> conjuncts = Ops.split(Kind.AND, condition);
            (conjuncts.remove(common) ? with : without).add(ops.fold(Kind.AND, conjuncts, ops.one));
        }
        return ops.or(ops.and(common, of(with)), of(without));
    }

    private int cost(Op op) {
        Integer known = costs.get(op);
        if (known == null) {
            known = op.kind == Kind.POINTS_BACK || op.kind == Kind.ENABLED_RULE ? MISS : op.operands.isEmpty() ? 0 : 1;
            for (Op operand : op.operands) {
                known = Math.min(Short.MAX_VALUE, known + cost(operand));
            }
            costs.put(op, known);
        }
        return known;
    }
}
