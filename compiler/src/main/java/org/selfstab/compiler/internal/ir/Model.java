package org.selfstab.compiler.internal.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.selfstab.store.Layout;

/**
 * The register and the rules of a protocol, for networks within some bounds.
 *
 * @param leader whether a node leads, by its own register, or null if the protocol elects nobody
 */
public record Model(
        Layout layout,
        int idBits,
        Ops ops,
        List<Layer> layers,
        @Nullable Op leader) {
    /**
     * Rules that run where the earlier layers are disabled.
     *
     * @param overlapping whether any enabled rule may fire, and not only the first
     * @param active whether it holds the node's enabled rule
     */
    public record Layer(String name, boolean overlapping, List<Rule> rules, Op active) {
        /** The fields that its guards read in the node's own register, as their index bits. */
        public long ownReads() {
            return reads(op -> op.ownReads);
        }

        public long otherReads() {
            return reads(op -> op.otherReads);
        }

        private long reads(ToLongFunction<Op> ofCondition) {
            long fields = 0;
            for (Op condition : conditions()) {
                fields |= ofCondition.applyAsLong(condition);
            }
            return fields;
        }

        /** Its guards, and the conditions that hold them back. */
        public List<Op> conditions() {
            List<Op> conditions = new ArrayList<>();
            for (Rule rule : rules) {
                conditions.addAll(rule.unless);
                conditions.add(rule.guard);
            }
            return conditions;
        }

        /** The conditions that hold back a rule and the later ones, but no earlier one. Any one of them is enough. */
        public List<Op> newUnless(int rule) {
            List<Op> all = rules.get(rule).unless;
            List<Op> conditions = new ArrayList<>();
            for (Op unless :
                    all.subList(rule == 0 ? 0 : rules.get(rule - 1).unless.size(), all.size())) {
                conditions.addAll(Ops.split(Kind.OR, unless));
            }
            return conditions;
        }

        public long writes() {
            long fields = 0;
            for (Rule rule : rules) {
                fields |= rule.action.fields();
            }
            return fields;
        }
    }

    /** A rule is enabled in its layer where its guard holds and none of the conditions {@code unless} does. */
    public record Rule(String name, List<Op> unless, Op guard, Action action) {
        public Op enabled(Ops ops) {
            return ops.and(ops.not(ops.fold(Kind.OR, unless, ops.zero)), guard);
        }
    }

    /**
     * What a move does.
     *
     * @param draws in the order in which they are made
     * @param writes the next value of each part that may change, which is 0 if the new form lacks it. It may lie outside
     *     the part's domain, and the move then fails.
     */
    public record Action(List<Draw> draws, Map<FieldPart, Op> writes) {
        /** The index bits of those that it may change. */
        public long fields() {
            long fields = 0;
            for (FieldPart part : writes.keySet()) {
                fields |= part.field().indexBits();
            }
            return fields;
        }
    }

    /**
     * A number from 0 to {@code bound} − 1, which is drawn only if the condition holds. The move fails if the bound is then
     * below 1.
     *
     * @param isRandom whether chance draws it, and not the adversary
     */
    public record Draw(boolean isRandom, Op condition, Op bound) {}

    public List<Rule> rules() {
        return layers.stream().flatMap(layer -> layer.rules.stream()).toList();
    }
}
