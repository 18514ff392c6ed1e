package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;

/**
 * Derives from a layer's guards a test of whether a move can change the enabled rule of one neighbour, the <em>reader</em>.
 *
 * <p>That rule changes only if an earlier guard rises to true or its own falls to false. Follow such a change down through the
 * operations, and it ends at a field of some mover, which the reader sees as an aggregate's variable or as a node that it has
 * selected. The test asks whether this mover can be that one. So it holds even if the reader's other neighbours move too.
 */
final class EdgeFilter {

    private enum Turn {
        RISES,
        FALLS,
        CHANGES;

        Turn opposite() {
            return this == RISES ? FALLS : this == FALLS ? RISES : this;
        }
    }

    private final Ops ops;
    private final Model.Layer layer;
    private final Disjunctions disjunctions;

    /** The fields that the layer writes. A change to any other is rare, and wakes every neighbour. */
    private final long changing;

    private final List<Cause> causes = new ArrayList<>();

    /** The reader's enabled rule, which is past every rule if it has none. */
    private final Op held;

    EdgeFilter(Ops ops, Model.Layer layer) {
        this.ops = ops;
        this.layer = layer;
        this.disjunctions = new Disjunctions(ops);
        this.changing = layer.writes();
        this.held = ops.make(Kind.ENABLED_RULE, 0, null, 0, Byte.MAX_VALUE + 1, List.of(ops.variable(0)));
        causes.add(new Cause(null));
        Op.selections(layer.conditions()).forEach(selected -> causes.add(new Cause(selected)));
    }

    /** The layer's rules are numbered from {@code first}. */
    Op test(int first) {
        List<Model.Rule> rules = layer.rules();
        Op isEnabledHere = ops.less(held, ops.constant((long) first + rules.size()));
        List<Op> enablings = new ArrayList<>();
        List<Op> disablings = new ArrayList<>();
        for (int i = rules.size() - 1; i >= 0; i--) {
            Op number = ops.constant((long) first + i);
            Op guard = rules.get(i).guard();
            add(enablings, guard, Turn.RISES, ops.less(number, held));
            add(disablings, guard, Turn.FALLS, ops.equal(held, number));
            for (Op condition : layer.newUnless(i)) {
                Op rest = ops.and(causes.get(0).after.may(condition, false, 0), disjunctions.of(enablings));
                enablings = new ArrayList<>(List.of(rest));
                add(enablings, condition, Turn.FALLS, ops.less(number, held));
                add(disablings, condition, Turn.RISES, ops.one);
            }
        }
        Op someRule = ops.or(disjunctions.of(enablings), ops.and(isEnabledHere, disjunctions.of(disablings)));
        return ops.or(changed(layer.otherReads() & ~changing), someRule);
    }

    /** Lists the ways in which the mover can turn a condition, where that {@code matters}. */
    private void add(List<Op> ways, Op condition, Turn turn, Op matters) {
        for (Cause cause : causes) {
            Op way = cause.turns(condition, turn, 0);
            if (cause.selected != null && !way.is(0)) {
                Op exact = cause.after.translate(condition, 0);
                // Where it matters, the condition had the other truth.
                way = exact == null ? way : turn == Turn.RISES ? exact : ops.not(exact);
                way = ops.and(
                        changed(cause.readsOf(condition) & changing),
                        disjunctions.both(causes.get(0).after.maySelect(cause.selected), way));
            }
            for (Op alternative : Ops.split(Kind.OR, way)) {
                ways.add(turn == Turn.RISES ? ops.and(alternative, matters) : ops.and(matters, alternative));
            }
        }
    }

    private Op changed(long fields) {
        return fields == 0 ? ops.zero : ops.make(Kind.CHANGES, fields, null, 0, 1, List.of());
    }

    /** One way in which the reader can see the mover: as a node that it has selected before and after, or else as a variable. */
    private final class Cause {
        final @Nullable Op selected;
        final EdgeView before;
        final EdgeView after;
        private final Map<List<Object>, Op> known = new HashMap<>();

        Cause(@Nullable Op selected) {
            this.selected = selected;
            this.before = new EdgeView(ops, 0, selected);
            this.after = new EdgeView(ops, changing, selected);
        }

        /** The fields that an operation reads at the selected node. */
        long readsOf(Op root) {
            long fields = 0;
            for (Op op : Op.reachable(List.of(root))) {
                fields |= op.kind == Kind.FIELD && op.operand(0).equals(selected)
                        ? op.part().field().indexBits()
                        : 0;
            }
            return fields;
        }

        /** False only if the mover cannot be what turns an operation. If a level is bound, it can be so only as that variable. */
        Op turns(Op op, Turn turn, int bound) {
            if ((op.otherReads & changing) == 0 || (bound & ~op.freeLevels) != 0) {
                return ops.zero;
            }
            List<Object> key = List.of(EdgeView.key(op, bound), turn);
            Op result = known.get(key);
            if (result == null) {
                Op was = before.translate(op, bound);
                Op is = after.translate(op, bound);
                result = was == null || is == null ? turnsByParts(op, turn, bound) : exactly(was, is, turn);
                known.put(key, result);
            }
            return result;
        }

        private Op exactly(Op was, Op is, Turn turn) {
            return switch (turn) {
                case RISES -> ops.and(is, ops.not(was));
                case FALLS -> ops.and(ops.not(is), was);
                case CHANGES -> ops.differ(was, is);
            };
        }

        private Op turnsByParts(Op op, Turn turn, int bound) {
            Op search = EdgeView.emptiedSearch(op);
            if (search != null || op.kind.isAggregate()) {
                Op loop = search == null ? op : search;
                Turn termTurn = search != null ? turn.opposite() : op.kind == Kind.ANY ? turn : Turn.CHANGES;
                int count = search == null ? op.operands.size() : 1;
                Op asVariable = selected != null || bound != 0
                        ? ops.zero
                        : ops.and(
                                changed(loop.otherReads & changing), termTurns(loop, count, termTurn, 1 << loop.value));
                return ops.or(asVariable, termTurns(loop, count, termTurn, bound));
            } else if (op.kind == Kind.NOT) {
                return turns(op.operand(0), turn.opposite(), bound);
            }
            List<Op> ways = new ArrayList<>();
            boolean isConnective = op.kind == Kind.AND || op.kind == Kind.OR;
            for (int i = 0; i < op.operands.size(); i++) {
                boolean isMonotone = isConnective || (op.kind == Kind.IF && i > 0);
                Op way = turns(op.operand(i), isMonotone ? turn : Turn.CHANGES, bound);
                if (!way.is(0) && isConnective) {
                    way = disjunctions.both(way, leavesOpen(op.operand(1 - i), op.kind == Kind.AND, turn, bound));
                } else if (!way.is(0) && isMonotone) {
                    way = disjunctions.both(way, after.may(op.operand(0), i == 1, bound));
                }
                ways.add(way);
            }
            if (op.kind == Kind.FIELD && op.freeLevels != 0 && op.operand(0).kind != Kind.VARIABLE) {
                // A node that is selected anew for each neighbour may be the mover.
                ways.add(
                        selected == null && bound == 0
                                ? changed(op.part().field().indexBits())
                                : ops.zero);
            }
            return disjunctions.of(ways);
        }

        /** The other operand of a conjunction holds whenever the whole does, and that of a disjunction fails likewise. */
        private Op leavesOpen(Op other, boolean truth, Turn turn, int bound) {
            return turn == Turn.CHANGES
                    ? ops.or(before.may(other, truth, bound), after.may(other, truth, bound))
                    : (truth == (turn == Turn.RISES) ? after : before).may(other, truth, bound);
        }

        /** Of the first so many operands of an aggregate. */
        private Op termTurns(Op loop, int count, Turn turn, int bound) {
            List<Op> ways = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                Op way = turns(loop.operand(i), turn, bound);
                boolean isFiltered = loop.kind == Kind.ARGMAX && i > 0 && !way.is(0);
                ways.add(isFiltered ? ops.and(after.may(loop.operand(0), true, bound), way) : way);
            }
            return disjunctions.of(ways);
        }
    }
}
