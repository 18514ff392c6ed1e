package org.selfstab.store;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The fields of a register. Each takes exactly the bits that its domain needs, and the first is the most significant.
 *
 * <pre>{@code
 * Layout.Builder register = Layout.builder();
 * Field distance = register.range("distance", n - 1);
 * Field done = register.flag("done");
 * Layout layout = register.build();
 * }</pre>
 */
public final class Layout {
    private final List<Field> fields;
    private final int width;

    private Layout(List<Field> fields, int width) {
        this.fields = List.copyOf(fields);
        this.width = width;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The plain fields, in the order of their declaration. */
    public List<Field> fields() {
        return fields;
    }

    /** The bits in one register. */
    public int width() {
        return width;
    }

    /**
     * The plain field with this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Field field(String name) {
        for (Field field : fields) {
            if (field.name().equals(name)) {
                return field;
            }
        }
        throw new IllegalArgumentException("no field is named " + name + "; the fields are " + fields);
    }

    @Override
    public String toString() {
        return fields.toString();
    }

    /** Declares fields one after another. */
    public static final class Builder {
        private final List<Field> fields = new ArrayList<>();
        private int width;

        private Builder() {}

        /** A number from 0 to {@code max} inclusive. */
        public Field range(String name, long max) {
            if (max < 0) {
                throw new IllegalArgumentException(name + " has the empty domain 0.." + max);
            }
            return add(name, BigInteger.valueOf(max), List.of());
        }

        /** Any number of this many bits. The field may be wider than a long, as one that holds identifiers can be. */
        public Field bits(String name, int width) {
            if (width < 0) {
                throw new IllegalArgumentException(name + " cannot have " + width + " bits");
            }
            return add(name, BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE), List.of());
        }

        /** One bit, where 1 is true. */
        public Field flag(String name) {
            return enumeration(name, "false", "true");
        }

        /** One of the named values, which are numbered from 0. */
        public Field enumeration(String name, String... values) {
            if (values.length == 0) {
                throw new IllegalArgumentException(name + " has no values");
            }
            return add(name, BigInteger.valueOf(values.length - 1L), List.of(values));
        }

        /** A view of fields or groups that were declared one after another. It adds no bits. */
        public Field group(String name, Field... members) {
            List<Field> parts = Arrays.stream(members)
                    .flatMap(member -> member.parts().stream())
                    .toList();
            if (parts.isEmpty() || Collections.indexOfSubList(fields, parts) < 0) {
                throw new IllegalArgumentException("the group " + name + " needs adjacent fields, but has " + parts);
            }
            return new Field(name, parts);
        }

        public Layout build() {
            return new Layout(fields, width);
        }

        private Field add(String name, BigInteger max, List<String> valueNames) {
            if (name.isBlank() || fields.stream().anyMatch(field -> field.name().equals(name))) {
                throw new IllegalArgumentException("the field name '" + name + "' is blank or taken");
            }
            Field field = new Field(name, fields.size(), width, max, valueNames);
            fields.add(field);
            width = field.end();
            return field;
        }
    }
}
