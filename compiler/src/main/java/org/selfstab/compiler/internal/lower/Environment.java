package org.selfstab.compiler.internal.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model.Draw;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Scope;

/**
 * What surrounds an expression.
 *
 * @param bound the parameters and the aggregates' variables in sight
 * @param level that of the next aggregate, which is above those of all these variables
 * @param move null unless the expression may draw
 */
public record Environment(
        Scope scope,
        Map<String, Value> bound,
        int level,
        @Nullable Move move) {
    /** The draws of a move so far, and the condition under which it comes to this point. */
    record Move(List<Draw> draws, Op reached) {}

    public static Environment of(Scope scope) {
        return new Environment(scope, Map.of(), 0, null);
    }

    public Environment with(String name, Value value) {
        Map<String, Value> more = new HashMap<>(bound);
        more.put(name, value);
        int above = level;
        for (Op op : value.ops()) {
            above = Math.max(above, Arithmetic.bitLength(op.freeLevels));
        }
        return new Environment(scope, more, above, move);
    }

    /** For the body of a definition or an action. */
    Environment entering(Declaration callee, List<Value> arguments) {
        Environment inner = of(callee.scope).drawing(move);
        for (int i = 0; i < arguments.size(); i++) {
            inner = inner.with(callee.parameters.get(i), arguments.get(i));
        }
        return inner;
    }

    Environment drawing(@Nullable Move other) {
        return new Environment(scope, bound, level, other);
    }

    Environment where(Ops ops, Op condition) {
        return move == null ? this : drawing(new Move(move.draws, ops.and(move.reached, condition)));
    }

    int drawCount() {
        return move == null ? 0 : move.draws.size();
    }

    Op draw(Ops ops, boolean isRandom, Op limit) {
        if (move == null) {
            throw new Refusal("only a rule's statements may choose or draw, and not within an aggregate");
        } else if (limit.most > Integer.MAX_VALUE) {
            throw new Refusal("a bound must be below 2^31");
        }
        move.draws.add(new Draw(isRandom, move.reached, limit));
        return ops.make(Kind.DRAW, move.draws.size() - 1L, null, 0, Math.max(0, limit.most - 1), List.of());
    }
}
