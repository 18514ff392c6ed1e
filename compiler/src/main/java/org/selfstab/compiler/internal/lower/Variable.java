package org.selfstab.compiler.internal.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.lower.Value.Node;
import org.selfstab.compiler.internal.lower.Value.Numeric;
import org.selfstab.compiler.internal.lower.Value.Symbol;
import org.selfstab.compiler.internal.lower.Value.Truth;
import org.selfstab.compiler.internal.lower.Value.Tuple;
import org.selfstab.store.Field;
import org.selfstab.store.Pointer;

/** What a {@code var} has declared: how its values are read from fields, and written to them. */
sealed interface Variable {
    Value read(Ops ops, Op node);

    /** Puts the bits of a value among a move's writes. */
    void write(Ops ops, Values values, Value value, Map<FieldPart, Op> writes);

    List<Field> fields();

    /**
     * A variable that is no record.
     *
     * @param fields none if no register has it in a network of this size, and one for each limb of a split identifier
     * @param first its first value, which also shows its type
     */
    record Plain(List<Field> fields, Value first) implements Variable {
        /** From the least significant. */
        private List<FieldPart> parts() {
            List<FieldPart> parts = new ArrayList<>();
            fields.forEach(field -> parts.addAll(0, FieldPart.of(field)));
            return parts;
        }

        @Override
        public Value read(Ops ops, Op node) {
            if (fields.isEmpty()) {
                return first;
            } else if (first instanceof Numeric least) {
                List<Op> limbs = new ArrayList<>();
                parts().forEach(part ->
                        limbs.add(ops.add(ops.field(node, part), least.limbs().get(0))));
                return new Numeric(limbs);
            }
            Op stored = ops.field(node, fields.get(0));
            return first instanceof Node && !node.isConstant()
                    ? new Value.Pointer(node, stored, fields.get(0))
                    : Values.withLeaves(first, List.of(stored).iterator());
        }

        @Override
        public void write(Ops ops, Values values, Value value, Map<FieldPart, Op> writes) {
            List<FieldPart> parts = parts();
            if (parts.size() < 2 || !(value instanceof Numeric number)) {
                Op stored = stored(ops, values, value);
                parts.forEach(part -> writes.put(part, stored));
                return;
            }
            Field field = fields.get(0);
            List<Op> limbs = values.numbers.limbs(number, parts.size());
            int top = parts.size() - 1;
            if (limbs.size() > parts.size()) {
                throw new Refusal("this number is wider than " + (fields.size() == 1 ? field : "an identifier"));
            } else if (field.max().bitCount() < field.width()) {
                // Domains are checked a limb at a time, so a number that is too great must show in one.
                Op isOver = values.less(new Numeric(ops.constant(field.max().longValueExact())), value);
                limbs.set(top, ops.choice(isOver, ops.constant(parts.get(top).max() + 1), limbs.get(top)));
            }
            for (int i = 0; i <= top; i++) {
                writes.put(parts.get(i), limbs.get(i));
            }
        }

        private Op stored(Ops ops, Values values, Value value) {
            if (first instanceof Numeric least && value instanceof Numeric) {
                return ops.subtract(WideNumbers.narrow(value), least.limbs().get(0));
            } else if (first instanceof Truth && value instanceof Truth truth) {
                return truth.op();
            } else if (first instanceof Symbol type
                    && value instanceof Symbol symbol
                    && type.names().containsAll(symbol.names())) {
                return values.renumbered(symbol, type.names(), true).op();
            } else if (first instanceof Node && value instanceof Node node) {
                // A pointer to the node itself is unset, and so is one that dangles where it may not.
                Op port = ops.apply(Kind.MAX, node.op(), ops.zero);
                boolean mayDangle = fields.stream().noneMatch(Plain::isLoose)
                        && Op.reachable(List.of(port)).stream()
                                .anyMatch(op -> op.kind == Kind.FIELD
                                        && isLoose(op.part().field()));
                return mayDangle ? ops.choice(ops.less(BuiltIns.degree(ops), port), ops.zero, port) : port;
            }
            throw new Refusal("the field holds " + first.type() + ", and cannot take " + value.type());
        }

        private static boolean isLoose(Field field) {
            return field instanceof Pointer pointer && pointer.isLoose();
        }
    }

    record Group(List<String> names, List<Variable> members) implements Variable {
        @Override
        public List<Field> fields() {
            return members.stream().flatMap(member -> member.fields().stream()).toList();
        }

        @Override
        public Value read(Ops ops, Op node) {
            List<Value> parts = new ArrayList<>();
            for (Variable member : members) {
                parts.add(member.read(ops, node));
            }
            return new Tuple(parts, names);
        }

        @Override
        public void write(Ops ops, Values values, Value value, Map<FieldPart, Op> writes) {
            if (!(value instanceof Tuple tuple) || tuple.parts().size() != members.size()) {
                throw new Refusal("this needs a tuple of " + members.size() + ", and cannot take " + value.type());
            }
            for (int i = 0; i < members.size(); i++) {
                members.get(i).write(ops, values, tuple.parts().get(i), writes);
            }
        }
    }
}
