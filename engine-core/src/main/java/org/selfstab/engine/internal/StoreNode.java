package org.selfstab.engine.internal;

import java.lang.ref.Reference;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/** One thread's view of the store, moved from node to node. It reads fields in place, and only a {@link Kernel} writes. */
public class StoreNode extends NodeCursor {
    /** Answers a move's questions in place of the seed. */
    public interface Oracle {
        /** A choice among two or more rules, neighbours or values, as an index. */
        int choose(int bound);

        int random(int bound);
    }

    private static final long CLOSED = Long.MAX_VALUE;

    protected final int width;

    protected final RegisterStore store;
    protected final Identifiers identifiers;
    private final long origin;
    private long[] scratch = new long[0];
    private int idReads;

    /** The layout's, until the store closes. A field that has it needs no other check. */
    long stamp;

    /** The bit address of the top of its register. */
    protected long own;

    /** The {@link Field#indexBits} of what has been read, since somebody set it to 0. */
    long fieldsRead;

    /** What the compiler's observers keep for this view, which the engine never looks at. */
    private @Nullable Object attachment;

    public StoreNode(Graph graph, Identifiers identifiers, RegisterStore store) {
        super(graph);
        this.store = store;
        this.identifiers = identifiers;
        this.origin = store.origin();
        this.width = store.layout().width();
        this.stamp = store.layout().stamp();
    }

    /** Moves to one of the graph's nodes. The store must be open. */
    public final void focus(int newNode) {
        focus(newNode, 0);
    }

    /** The same, if its neighbours are those of the node so many before it, each with that number added. */
    public final void focus(int newNode, int distance) {
        node = newNode;
        rowShift = distance;
        own = origin + (long) newNode * width;
        draws = 0;
        findRow(newNode - distance);
    }

    /** How often rules have read an identifier since the last call. */
    public final int takeIdReads() {
        int reads = idReads;
        idReads = 0;
        return reads;
    }

    /** Makes every later read throw. Call it when the store closes, if a user may still hold this object. */
    final void invalidate() {
        stamp = CLOSED;
    }

    public final Graph graph() {
        return graph;
    }

    public final Identifiers identifiers() {
        return identifiers;
    }

    public final RegisterStore store() {
        return store;
    }

    public final @Nullable Object attachment() {
        return attachment;
    }

    public final void attach(Object kept) {
        attachment = kept;
    }

    @Override
    public final long idWord(int port, int index) {
        idReads++;
        return identifiers.word(port == SELF ? node : neighbor(port), index);
    }

    @Override
    public final BigInteger getWide(int port, Field field) {
        return store.getWide(port == SELF ? node : neighbor(port), checked(field));
    }

    @Override
    public final long get(Field field) {
        return read(own, field);
    }

    @Override
    public final long get(int port, Field field) {
        return read(registerAt(port), field);
    }

    @Override
    public final int compare(int port, Field field, int otherPort, Field otherField) {
        long register = registerAt(port);
        long otherRegister = registerAt(otherPort);
        if (isNarrow(field) && isNarrow(otherField)) {
            return Long.signum(read(register, field) - read(otherRegister, otherField));
        }
        return Limbs.compare(register, checked(field), otherRegister, checked(otherField));
    }

    @Override
    public final int compareWithId(int port, Field field) {
        long register = registerAt(port);
        int order = 0;
        int top = Math.max(checked(field).width(), identifiers.bits()) / Limbs.SIZE;
        for (int limb = top; limb >= 0 && order == 0; limb--) {
            order = Long.compare(Limbs.get(register, field, limb), idLimb(limb));
        }
        return order;
    }

    @Override
    public final long[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new long[length];
        } else {
            Arrays.fill(scratch, 0, length, 0);
        }
        return scratch;
    }

    final long registerAt(int port) {
        return port == SELF ? own : origin + (long) neighbor(port) * width;
    }

    final boolean isNarrow(Field field) {
        return field.quickStamp() == stamp || field.quickStamp() == ~stamp;
    }

    @SuppressWarnings("ReachabilityFenceUsage") // The fence need only follow the loads.
    final long read(long register, Field field) {
        fieldsRead |= field.indexBits();
        long value = field.quickStamp() == stamp ? Limbs.bits(register, field) : readOther(register, field);
        // A user may hold nothing but this window, and the store frees itself once it is unreachable.
        Reference.reachabilityFence(this);
        return value;
    }

    private long readOther(long register, Field field) {
        return bits(register, field) & Limbs.presence(register, field);
    }

    final long bits(long register, Field field) {
        return isNarrow(field) ? Limbs.bits(register, field) : checkedBits(register, field);
    }

    private long checkedBits(long register, Field field) {
        if (checked(field).width() >= Long.SIZE) {
            throw new IllegalArgumentException(
                    field + " has " + field.width() + " bits, too many to read as a long; compare or copy it");
        }
        return Limbs.bits(register, field, 1) << Limbs.SIZE | Limbs.bits(register, field, 0);
    }

    final Field checked(Field field) {
        store.checkOpen();
        store.layout().check(field);
        fieldsRead |= field.indexBits();
        return field;
    }

    final long idLimb(int limb) {
        return Integer.toUnsignedLong((int) (idWord(limb / 2) >>> limb % 2 * Limbs.SIZE));
    }

    @Override
    public void set(Field field, long value) {
        throw readOnly();
    }

    @Override
    public void set(Field field, BigInteger value) {
        throw readOnly();
    }

    @Override
    public void copy(Field target, int port, Field source) {
        throw readOnly();
    }

    @Override
    public void setToId(Field field) {
        throw readOnly();
    }

    private static RuntimeException readOnly() {
        return new UnsupportedOperationException("only a rule can write a register");
    }
}
