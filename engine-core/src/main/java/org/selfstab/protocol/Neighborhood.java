package org.selfstab.protocol;

import java.math.BigInteger;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.selfstab.store.EnumField;
import org.selfstab.store.Field;
import org.selfstab.store.Flag;
import org.selfstab.store.Pointer;

/**
 * All that one node can see: its degree, its identifier, its register, its neighbours' registers, and what is
 * {@link Given} at the node and on its edges.
 *
 * <p>Neighbours are known by <em>port</em>, from 0 to {@code degree() - 1}, and the node itself by {@link #SELF}. A port
 * always leads to the same neighbour, but says nothing of who that is.
 *
 * <p>The engine implements this class, and reuses each instance for many nodes, so do not keep one.
 */
public abstract class Neighborhood {
    /** The node's own port. Counting from here up to the degree visits the closed neighbourhood. */
    public static final int SELF = -1;

    /** What a search for a neighbour returns if it finds none. */
    public static final int NO_PORT = Pointer.NO_PORT;

    @SuppressWarnings("UnnecessaryLambda") // Several methods pass it on.
    private static final Predicate<Neighbor> EVERY = u -> true;

    private final Neighbor cursor = new Neighbor(this);

    Neighborhood() {}

    public abstract int degree();

    /** 64 bits of the node's identifier. Word 0 is the least significant, and words past the last are 0. */
    public final long idWord(int index) {
        return idWord(SELF, index);
    }

    /** The same of the identifier at a port. A protocol that asks assumes that nodes know their neighbours' identifiers. */
    public abstract long idWord(int port, int index);

    /** A field or group of the node's own register, at most 63 bits wide. */
    public abstract long get(Field field);

    /** A field or group of the register at a port, at most 63 bits wide. */
    public abstract long get(int port, Field field);

    /** The same for a field or group of any width. */
    public abstract BigInteger getWide(int port, Field field);

    /** The greatest port at which a neighbour holds this value in a field, or {@link #NO_PORT}. */
    public final int portOf(Field field, long value) {
        for (int port = degree() - 1; port >= 0; port--) {
            if (get(port, field) == value) {
                return port;
            }
        }
        return NO_PORT;
    }

    /** Compares two fields or groups of any width as numbers, giving a negative number, 0 or a positive number. */
    public abstract int compare(int port, Field field, int otherPort, Field otherField);

    /** Compares a field or group of any width at two ports. */
    public final int compare(int port, int otherPort, Field field) {
        return compare(port, field, otherPort, field);
    }

    /** Compares a field of any width at a port with the node's own identifier. */
    public abstract int compareWithId(int port, Field field);

    public final boolean is(Flag flag) {
        return get(flag) != 0;
    }

    public final <E extends Enum<E>> boolean is(EnumField<E> field, E constant) {
        return get(field) == constant.ordinal();
    }

    public final <E extends Enum<E>> E value(EnumField<E> field) {
        return field.constant(get(field));
    }

    public final boolean isUnset(Pointer pointer) {
        return get(pointer) == 0;
    }

    /** The port that the node's pointer leads to, or {@link #NO_PORT}. */
    public final int port(Pointer pointer) {
        return pointer.port(get(pointer), degree());
    }

    /** Whether the node's pointer leads to a neighbour, and that one passes. */
    public final boolean pointsAt(Pointer pointer, Predicate<Neighbor> test) {
        int port = port(pointer);
        return port != NO_PORT && find(test, true, port, port + 1) != NO_PORT;
    }

    /** Whether the pointer of the neighbour at a port leads to this node. */
    public abstract boolean pointsHere(int port, Pointer pointer);

    /** The port by which the neighbour at a port knows this node. */
    public abstract int backPort(int port);

    public final boolean any(Predicate<Neighbor> test) {
        return find(test, true, 0, degree()) != NO_PORT;
    }

    public final boolean all(Predicate<Neighbor> test) {
        return find(test, false, 0, degree()) == NO_PORT;
    }

    public final boolean none(Predicate<Neighbor> test) {
        return find(test, true, 0, degree()) == NO_PORT;
    }

    /** The least port whose neighbour passes, or {@link #NO_PORT}. */
    public final int first(Predicate<Neighbor> test) {
        return find(test, true, 0, degree());
    }

    final int find(Predicate<Neighbor> test, boolean wanted, int from, int to) {
        Neighbor u = cursor.spare();
        try {
            for (int port = from; port < to; port++) {
                if (test.test(u.at(port)) == wanted) {
                    return port;
                }
            }
            return NO_PORT;
        } finally {
            u.release();
        }
    }

    public final int count(Predicate<Neighbor> test) {
        int count = 0;
        for (int port = first(test); port != NO_PORT; port = find(test, true, port + 1, degree())) {
            count++;
        }
        return count;
    }

    public final long sum(ToLongFunction<Neighbor> term) {
        Neighbor u = cursor.spare();
        try {
            long sum = 0;
            for (int port = 0, degree = degree(); port < degree; port++) {
                sum += term.applyAsLong(u.at(port));
            }
            return sum;
        } finally {
            u.release();
        }
    }

    public final long sum(Field field) {
        long sum = 0;
        for (int port = 0, degree = degree(); port < degree; port++) {
            sum += get(port, field);
        }
        return sum;
    }

    /** The least value among the neighbours that pass, or {@link Long#MAX_VALUE} if there are none. */
    public final long min(Predicate<Neighbor> test, ToLongFunction<Neighbor> value) {
        return least(test, value, 0, false);
    }

    public final long min(Predicate<Neighbor> test, Field field) {
        return least(test, field, 0, false);
    }

    public final long min(ToLongFunction<Neighbor> value) {
        return min(EVERY, value);
    }

    public final long min(Field field) {
        return min(EVERY, field);
    }

    /** The greatest value among the neighbours that pass, or {@link Long#MIN_VALUE} if there are none. */
    public final long max(Predicate<Neighbor> test, ToLongFunction<Neighbor> value) {
        return ~least(test, value, -1, false);
    }

    public final long max(Predicate<Neighbor> test, Field field) {
        return ~least(test, field, -1, false);
    }

    public final long max(ToLongFunction<Neighbor> value) {
        return max(EVERY, value);
    }

    public final long max(Field field) {
        return max(EVERY, field);
    }

    /** The least port that has the {@link #min}, or {@link #NO_PORT} if there is no neighbour. */
    public final int argMin(ToLongFunction<Neighbor> value) {
        return (int) least(EVERY, value, 0, true);
    }

    public final int argMin(Field field) {
        return (int) least(EVERY, field, 0, true);
    }

    /** The least port that has the {@link #max}, or {@link #NO_PORT} if there is no neighbour. */
    public final int argMax(ToLongFunction<Neighbor> value) {
        return (int) least(EVERY, value, -1, true);
    }

    public final int argMax(Field field) {
        return (int) least(EVERY, field, -1, true);
    }

    /**
     * The least value, or its port. Flipping all bits reverses the order.
     *
     * @param value a function or a field, since a function that read the field would have to be allocated
     */
    @SuppressWarnings("unchecked")
    private long least(Predicate<Neighbor> test, Object value, long flip, boolean wantsPort) {
        Neighbor u = cursor.spare();
        try {
            long least = Long.MAX_VALUE;
            int found = NO_PORT;
            for (int port = 0, degree = degree(); port < degree; port++) {
                if (test.test(u.at(port))) {
                    long own = flip
                            ^ (value instanceof Field field
                                    ? get(port, field)
                                    : ((ToLongFunction<Neighbor>) value).applyAsLong(u));
                    if (wantsPort && (own < least || found == NO_PORT)) {
                        found = port;
                    }
                    least = Math.min(least, own);
                }
            }
            return wantsPort ? found : least;
        } finally {
            u.release();
        }
    }

    /** The weight of the edge at a port. See {@link Given#WEIGHTS}. */
    public abstract long weight(int port);

    /** Whether an arrow leaves by a port. One may come in by it too. See {@link Given#DIRECTIONS}. */
    public abstract boolean isOutgoing(int port);

    public abstract boolean isIncoming(int port);

    /** See {@link Given#ROOT}. */
    public abstract boolean isRoot();

    /** The port that leads back along a ring. See {@link Given#RING}. */
    public abstract int predecessor();

    public final int successor() {
        return 1 - predecessor();
    }

    /** The node's own value of an input. See {@link Given#input}. */
    public abstract long input(String name);

    /** Working space whose first {@code length} entries are 0. The next call wipes it, so it carries no state. */
    public abstract long[] scratch(int length);
}
