package org.selfstab.store;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a register. Each takes exactly the bits that its domain needs, and the first is the most significant.
 *
 * <pre>{@code
 * Layout.Builder register = Layout.builder();
 * Field distance = register.range("distance", n - 1);
 * Flag done = register.bool("done");
 * Layout layout = register.build();
 * }</pre>
 *
 * <p>Fields that are never needed at the same time can share bits in a <em>tagged union</em>, which is as wide as its
 * widest {@link Form}:
 *
 * <pre>{@code
 * Field role = register.enumeration("role", "candidate", "follower");
 * Field bid = register.form(role, 0).bits("bid", 20);
 * Field parent = register.form(role, 1).range("parent", maxDegree);
 * Field depth = register.range("depth", n - 1);
 * register.endUnion("standing");
 * }</pre>
 *
 * <p>A member of another form than the register's reads as 0. A move that changes the form finds the new members at 0,
 * unless it sets them too, and it is an error to set a member that the register will lack.
 */
public final class Layout {
    private final List<Field> fields;
    private final List<Field> unions;
    private final List<Pointer> pointers;
    private final int width;
    private final long stamp;

    private Layout(List<Field> fields, List<Field> unions, int width, long stamp) {
        this.stamp = stamp;
        this.unions = List.copyOf(unions);
        this.fields = List.copyOf(fields);
        this.pointers = fields.stream()
                .filter(Pointer.class::isInstance)
                .map(Pointer.class::cast)
                .toList();
        this.width = width;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The plain fields, in the order of their declaration. The members of every form are among them. */
    public List<Field> fields() {
        return fields;
    }

    /** Each union as a group whose first part is the tag, in the order of their tags. */
    public List<Field> unions() {
        return unions;
    }

    /** The fields that name a neighbour. */
    public List<Pointer> pointers() {
        return pointers;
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

    /** For engines: a positive number by which they know this layout's own fields at a glance. */
    public long stamp() {
        return stamp;
    }

    /**
     * Checks that a field or group is this layout's, or was declared just like one that is.
     *
     * @throws IllegalArgumentException if not
     */
    public void check(Field field) {
        if (field.stamp != stamp && !hasLikeOf(field) && !hasTagsLike(field)) {
            throw new IllegalArgumentException(field + " is not a field of " + this + ": another layout declared it");
        }
    }

    private boolean hasLikeOf(Field field) {
        List<Field> parts = field.parts();
        int found = 0;
        for (int i = 0; i < fields.size() && found < parts.size(); i++) {
            found += fields.get(i).isLike(parts.get(found)) ? 1 : 0;
        }
        return found == parts.size() && field.end() <= width;
    }

    private boolean hasTagsLike(Field tags) {
        return fields.stream()
                .map(Field::form)
                .anyMatch(form -> form != null && form.tags().isLike(tags));
    }

    @Override
    public String toString() {
        return fields.toString();
    }

    /** Declares fields one after another. */
    public static final class Builder {
        private static final int MAX_TAG_BITS = 8;
        private static final AtomicLong STAMPS = new AtomicLong();

        /** A union that has not ended: its latest form, its index bit, and where its widest earlier form ends. */
        private record Open(Form form, long indexBit, int end) {}

        private final List<Field> fields = new ArrayList<>();
        private final List<Field> unions = new ArrayList<>();
        private final Deque<Open> open = new ArrayDeque<>();
        private int width;
        private long stamp = STAMPS.incrementAndGet();
        private boolean built;

        private Builder() {}

        /** A number from 0 to {@code max} inclusive. */
        public Field range(String name, long max) {
            return add(new Field(place(name), BigInteger.valueOf(max), List.of()));
        }

        /** A number that is stored as its distance from {@code least}, and that starts within a range of its own. */
        public Field range(String name, long least, long most, long firstStart, long lastStart) {
            if (firstStart < least || lastStart < firstStart || most < lastStart) {
                throw new IllegalArgumentException("the starts " + firstStart + ".." + lastStart + " of " + name
                        + " are not some of its values " + least + ".." + most);
            }
            Field.Numbering numbering =
                    new Field.Numbering(least, firstStart - least, BigInteger.valueOf(lastStart - least), false);
            return add(new Field(place(name), BigInteger.valueOf(most - least), List.of(), numbering));
        }

        /** A number from 0 to {@code max} that users see as the neighbour at that port. */
        public Field port(String name, int max) {
            BigInteger last = BigInteger.valueOf(max);
            return add(new Field(place(name), last, List.of(), new Field.Numbering(0, 0, last, true)));
        }

        /** Any number of this many bits. The field may be wider than a long, as one that holds identifiers can be. */
        public Field bits(String name, int width) {
            if (width < 0) {
                throw new IllegalArgumentException(name + " cannot have " + width + " bits");
            }
            return add(new Field(place(name), Field.ones(width), List.of()));
        }

        /** One bit, where 1 is true. */
        public Flag bool(String name) {
            return add(new Flag(place(name)));
        }

        /** One of the named values, which are numbered from 0. */
        public Field enumeration(String name, String... values) {
            if (values.length == 0) {
                throw new IllegalArgumentException(name + " has no values");
            }
            return add(new Field(place(name), BigInteger.valueOf(values.length - 1L), List.of(values)));
        }

        /** One of an enum's constants. */
        public <E extends Enum<E>> EnumField<E> enumeration(String name, Class<E> type) {
            return add(new EnumField<>(place(name), List.of(type.getEnumConstants())));
        }

        /** One of the node's neighbours, or none. No start, fault or rule can make it name a port that its node lacks. */
        public Pointer pointer(String name, int maxDegree) {
            return add(new Pointer(place(name), maxDegree, false));
        }

        /** A pointer with the same domain at every node. It leads nowhere while it names a port that its node lacks. */
        public Pointer loosePointer(String name, int maxDegree) {
            return add(new Pointer(place(name), maxDegree, true));
        }

        /** Begins the form for one value of a tag. */
        public Builder form(Field tag, long value) {
            return form(tag, value, value);
        }

        /**
         * Begins a form: a register has the fields that follow only while its tag is from {@code first} to {@code last}.
         * The tag is a plain field of at most 8 bits, declared just before the first form of its union. The forms go in
         * ascending order of its values, and a value that has no form selects no fields.
         */
        public Builder form(Field tag, long first, long last) {
            boolean continues = !open.isEmpty() && open.peek().form.tag() == tag;
            boolean isLatest = !fields.isEmpty() && fields.get(fields.size() - 1) == tag && tag.form() == current();
            if (!continues && (!isLatest || tag.end() != width || tag.width() > MAX_TAG_BITS || isTag(tag))) {
                throw new IllegalArgumentException(tag + " is neither the tag of the union being declared, nor a field "
                        + "of at most " + MAX_TAG_BITS + " bits that was declared just now");
            }
            long least = continues ? open.peek().form.last() + 1 : 0;
            if (first < least || last < first || last > tag.max().longValue()) {
                throw new IllegalArgumentException("the next form of " + tag + " needs values within " + least + ".."
                        + tag.max() + ", not " + first + ".." + last);
            }
            Form form = new Form(tag, first, last);
            Open union = continues ? open.pop() : new Open(form, Long.MIN_VALUE >>> unions.size() + open.size(), width);
            open.push(new Open(form, union.indexBit, Math.max(union.end, width)));
            width = tag.end();
            return this;
        }

        /** Ends the innermost union, and returns the group of its tag and all its bits. */
        public Field endUnion(String name) {
            if (open.isEmpty()) {
                throw new IllegalStateException("there is no union to end as " + name + "; begin one with form()");
            }
            Open union = open.pop();
            width = Math.max(width, union.end);
            List<Field> parts = List.copyOf(fields.subList(fields.indexOf(union.form.tag()), fields.size()));
            unions.add(new Field(name, parts, width, indexBits(parts) | union.indexBit));
            return unions.get(unions.size() - 1);
        }

        /** Leaves bits of a form at 0, to give it a width that some specification fixes. */
        public Builder skip(int bits) {
            if (open.isEmpty() || bits < 0) {
                throw new IllegalArgumentException("only a form can skip bits, and only 0 or more");
            }
            width += bits;
            return this;
        }

        /**
         * A view of fields or groups that were declared one after another in the same form, if in any. It adds no bits. It
         * takes in a union through the group that {@link #endUnion} returned.
         */
        public Field group(String name, Field... members) {
            List<Field> parts = Arrays.stream(members)
                    .flatMap(member -> member.parts().stream())
                    .toList();
            boolean adjacent = !parts.isEmpty() && Collections.indexOfSubList(fields, parts) >= 0;
            long indexBits = 0;
            for (int i = 0; i < members.length; i++) {
                adjacent &= i == 0 || members[i].start() == members[i - 1].end();
                adjacent &= members[i].form() == members[0].form();
                indexBits |= members[i].indexBits();
            }
            if (!adjacent) {
                throw new IllegalArgumentException(
                        "the group " + name + " needs adjacent fields of one form, but has " + parts);
            }
            return new Field(name, parts, members[members.length - 1].end(), indexBits);
        }

        public Layout build() {
            if (!open.isEmpty()) {
                throw new IllegalStateException(
                        "the union of " + open.peek().form.tag() + " needs its endUnion()");
            }
            if (!unions.isEmpty() && fields.size() + unions.size() > Long.SIZE) {
                throw new IllegalArgumentException("a layout with unions may have " + Long.SIZE
                        + " fields and unions in all, but has " + (fields.size() + unions.size()));
            }
            unions.sort(Comparator.comparingInt(
                    union -> fields.indexOf(union.parts().get(0))));
            built = true;
            return new Layout(fields, unions, width, stamp);
        }

        private @Nullable Form current() {
            return open.isEmpty() ? null : open.peek().form;
        }

        private boolean isTag(Field field) {
            return unions.stream().anyMatch(union -> union.parts().get(0) == field);
        }

        /** Those of the fields, and of the unions that have ended among them. */
        private long indexBits(List<Field> parts) {
            return Stream.concat(parts.stream(), unions.stream().filter(union -> parts.containsAll(union.parts())))
                    .mapToLong(Field::indexBits)
                    .reduce(0, (some, more) -> some | more);
        }

        private Field.Place place(String name) {
            if (name.isBlank() || fields.stream().anyMatch(field -> field.name().equals(name))) {
                throw new IllegalArgumentException("the field name '" + name + "' is blank or taken");
            }
            if (built) {
                // The layout that has been built lacks this field.
                stamp = STAMPS.incrementAndGet();
                built = false;
            }
            return new Field.Place(name, 1L << Math.min(fields.size(), Long.SIZE - 1), width, current(), stamp);
        }

        private <F extends Field> F add(F field) {
            if (field.max().signum() < 0) {
                throw new IllegalArgumentException(field + " has the empty domain 0.." + field.max());
            }
            fields.add(field);
            width = field.end();
            return field;
        }
    }
}
