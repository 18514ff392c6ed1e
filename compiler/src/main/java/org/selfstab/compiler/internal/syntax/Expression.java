package org.selfstab.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as it is written. */
public sealed interface Expression {
    Position at();

    /** The expressions directly within this one. */
    default List<Expression> parts() {
        return List.of();
    }

    record Literal(Position at, long value) implements Expression {}

    record Text(Position at, String value) implements Expression {}

    /**
     * Names joined by dots, as in {@code u.answer.phase}. Only their declarations tell where one name ends.
     *
     * @param base what the first name is a member of, if that is not a name itself
     * @param arguments null if there are no parentheses
     */
    record Reference(
            Position at,
            @Nullable Expression base,
            List<String> names,
            @Nullable List<Expression> arguments) implements Expression {
        @Override
        public List<Expression> parts() {
            List<Expression> parts = new ArrayList<>(arguments == null ? List.of() : arguments);
            if (base != null) {
                parts.add(0, base);
            }
            return parts;
        }

        /** The names, joined by their dots. */
        public String path() {
            return String.join(".", names);
        }

        public boolean isBare() {
            return base == null && arguments == null;
        }
    }

    /** An operator with one operand or two, {@code if} with three, or {@code in} with a value and then its set. */
    record Operation(Position at, String operator, List<Expression> parts) implements Expression {}

    record Tuple(Position at, List<Expression> parts) implements Expression {}

    record Range(Expression first, Expression last) {}

    /**
     * A variable that runs over the neighbours, or over a range of numbers.
     *
     * @param closed whether it takes in the node itself
     * @param skip the number in {@code missing[skip]}
     */
    record Aggregate(
            Position at,
            String function,
            String variable,
            boolean closed,
            @Nullable Range range,
            @Nullable Expression skip,
            @Nullable Expression filter,
            @Nullable Expression body)
            implements Expression {
        @Override
        public List<Expression> parts() {
            return Stream.of(range == null ? null : range.first, range == null ? null : range.last, skip, filter, body)
                    .filter(Objects::nonNull)
                    .toList();
        }
    }
}
