package org.selfstab.compiler.internal.lower;

import java.util.List;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.store.Field;

/** What an expression stands for: a type, and the operations that compute it. */
public sealed interface Value {
    /** The type, as a message names it. */
    default String type() {
        if (this instanceof Symbol symbol) {
            return symbol.names.size() == 1
                    ? "the value " + symbol.names.get(0)
                    : "one of {" + String.join(", ", symbol.names) + "}";
        } else if (this instanceof Tuple tuple) {
            return "a tuple of " + tuple.parts.size();
        } else if (isNode()) {
            return this instanceof Pointer ? "a neighbour's pointer" : "a node";
        }
        return this instanceof Numeric ? "a number" : this instanceof Truth ? "a condition" : "a text";
    }

    default boolean isNode() {
        return this instanceof Node || this instanceof Place || this instanceof Pointer;
    }

    /** The operations that it depends on. */
    default List<Op> ops() {
        if (this instanceof Tuple tuple) {
            return tuple.parts.stream().flatMap(part -> part.ops().stream()).toList();
        } else if (this instanceof Pointer pointer) {
            return List.of(pointer.stored, pointer.holder);
        }
        return this instanceof Text ? List.of() : Values.leaves(this);
    }

    /** A value that one operation computes. */
    sealed interface Scalar extends Value {
        Op op();
    }

    /** One limb holds any number. Several hold 32 bits each of one that is not negative, from the least significant. */
    record Numeric(List<Op> limbs) implements Value {
        public Numeric(Op op) {
            this(List.of(op));
        }

        public boolean isWide() {
            return limbs.size() > 1;
        }
    }

    record Truth(Op op) implements Scalar {}

    /**
     * One of some names, by its index.
     *
     * @param isDeclared whether they are the values of an enumeration, and not just those that the expression mentions
     */
    record Symbol(Op op, List<String> names, boolean isDeclared) implements Scalar {}

    /** The node itself, a neighbour, or none. */
    record Node(Op op) implements Scalar {}

    /** Another node's pointer. A rule can tell only whether it is unset, and whether it leads back. */
    record Pointer(Op holder, Op stored, Field field) implements Value {}

    /** Any node of the network or none, which only a specification can have. */
    record Place(Op op) implements Scalar {}

    /** The parts have names if they are a record's. */
    record Tuple(List<Value> parts, List<String> names) implements Value {
        private static final int MAX_SIZE = 2048;

        /** Refuses one that definitions have doubled too often, or nested too deeply. */
        static Tuple of(List<Value> parts) {
            Tuple tuple = new Tuple(parts, List.of());
            if (tuple.size(1) > MAX_SIZE) {
                throw new Refusal("this tuple has too many parts");
            }
            return tuple;
        }

        private int size(int depth) {
            int size = 0;
            for (int i = 0; i < parts.size() && size <= MAX_SIZE; i++) {
                size += parts.get(i) instanceof Tuple inner ? depth + inner.size(depth + 1) : 1;
            }
            return size;
        }
    }

    record Text(String text) implements Value {}
}
