package org.selfstab.store.internal;

import java.lang.ref.Reference;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.selfstab.internal.memory.NativeBlock;
import org.selfstab.store.Field;
import org.selfstab.store.Form;
import org.selfstab.store.Layout;

/**
 * Every node's register in one native block: node v has bits [v·W, (v + 1)·W), where W is the layout's width.
 *
 * <p>Writes touch aligned words only. The registers of 64 nodes fill W whole words, so threads may write at once to
 * ranges that start at multiples of 64 nodes. Reads are unaligned, and must not overlap writes in time.
 */
public final class RegisterStore implements AutoCloseable {
    /** The most bits that one unaligned load is sure to deliver. */
    private static final int LOAD_BITS = 57;

    private final Layout layout;
    private final Unions unions;
    private final int nodes;
    private final int width;
    private final int registerWords;
    private final long words;
    private final NativeBlock block;
    private final long address;
    private volatile boolean closed;
    private boolean written;
    private long version;

    /** Allocates registers that are all zero. */
    public RegisterStore(Layout layout, int nodes) {
        this.layout = layout;
        this.unions = new Unions(layout);
        this.nodes = nodes;
        this.width = layout.width();
        this.registerWords = registerWords(layout);
        this.words = sizeInBytes(layout, nodes) / Long.BYTES - 1;
        this.block = new NativeBlock(sizeInBytes(layout, nodes));
        this.address = block.address();
    }

    /** The registers rounded up to whole words, and one more word so that the last unaligned load stays inside. */
    public static long sizeInBytes(Layout layout, int nodes) {
        return (((long) nodes * layout.width() + Long.SIZE - 1) / Long.SIZE + 1) * Long.BYTES;
    }

    /** The longs that hold one register by itself. */
    public static int registerWords(Layout layout) {
        return (layout.width() + Long.SIZE - 1) / Long.SIZE;
    }

    public Layout layout() {
        return layout;
    }

    public Unions unions() {
        return unions;
    }

    public int nodeCount() {
        return nodes;
    }

    public long sizeInBytes() {
        return sizeInBytes(layout, nodes);
    }

    /** Node v's field starts at the bit address {@code origin() + v·W − field.end()}, while the store is open. */
    public long origin() {
        checkOpen();
        return address * Byte.SIZE + width;
    }

    /** Whether the register is in the form that the field is a member of, if it is one. */
    public boolean has(int node, Field field) {
        long start = start(node, field);
        Form form = field.form();
        return form == null
                || form.presence(read(
                                start + field.end() - form.tags().end(),
                                form.tags().width()))
                        != 0;
    }

    public long get(int node, Field field) {
        if (field.width() >= Long.SIZE) {
            throw new IllegalArgumentException(field + " has " + field.width() + " bits, too many to read as a long");
        }
        long start = start(node, field);
        return field.form() == null || has(node, field) ? read(start, field.width()) : 0;
    }

    public BigInteger getWide(int node, Field field) {
        long start = start(node, field);
        BigInteger value = BigInteger.ZERO;
        for (int done = 0; done < field.width() && has(node, field); done += LOAD_BITS) {
            long limb = read(start + done, Math.min(LOAD_BITS, field.width() - done));
            value = value.or(BigInteger.valueOf(limb).shiftLeft(done));
        }
        return value;
    }

    /** Copies a register to {@link #registerWords} longs, the least significant first. */
    public void read(int node, long[] into) {
        checkOpen();
        long start = (long) Objects.checkIndex(node, nodes) * width;
        for (int word = 0, left = width; left > 0; word++, left -= Long.SIZE) {
            into[word] = read(start + (long) word * Long.SIZE, Math.min(Long.SIZE, left));
        }
    }

    /**
     * Writes a field. A tag that selects another form leaves that form's members at 0. A member that the register lacks
     * can be set only to 0, which changes nothing, so copying fields in the layout's order copies a register.
     */
    public void set(int node, Field field, long value) {
        field.check(value);
        long start = start(node, field);
        if (unions.isEmpty()) {
            write(start, field.width(), value);
        } else if (field.parts().get(0) != field || !has(node, field)) {
            set(node, field, BigInteger.valueOf(value));
        } else {
            Field union = unions.reformedBy(field, read(start, field.width()), value);
            for (int done = 0; union != null && done < union.width(); done += Long.SIZE) {
                write(start(node, union) + done, Math.min(Long.SIZE, union.width() - done), 0);
            }
            write(start, field.width(), value);
        }
    }

    public void set(int node, Field field, BigInteger value) {
        field.check(value);
        long start = start(node, field);
        if (!has(node, field)) {
            if (value.signum() != 0) {
                throw Unions.absence(field);
            }
        } else if (unions.isEmpty()) {
            for (int done = 0; done < field.width(); done += Long.SIZE) {
                write(
                        start + done,
                        Math.min(Long.SIZE, field.width() - done),
                        value.shiftRight(done).longValue());
            }
        } else {
            setAsMove(node, field, value);
        }
    }

    /** Settles a copy first, so that a refusal leaves the register as it was. */
    private void setAsMove(int node, Field field, BigInteger value) {
        long[] before = new long[registerWords];
        read(node, before);
        BigInteger flips = value.xor(getWide(node, field)).shiftLeft(width - field.end());
        long[] after = new long[registerWords];
        Arrays.setAll(
                after, word -> before[word] ^ flips.shiftRight(word * Long.SIZE).longValue());
        unions.settle(before, 0, after, 0, field.indexBits());
        Arrays.setAll(after, word -> after[word] ^ before[word]);
        flip(node, after, 0);
    }

    /** Flips the bits of a register that are set in {@link #registerWords} longs, the least significant first. */
    public void flip(int node, long[] difference, int from) {
        checkOpen();
        noteWrite();
        long start = (long) Objects.checkIndex(node, nodes) * width;
        long at = address + (start >>> 6) * Long.BYTES;
        long last = address + (start + width - 1 >> 6) * Long.BYTES;
        long spill = 0;
        // A rotation gives both the bits that stay in a word and those that spill into the next.
        for (long stay = -1L << start, end = at + (long) registerWords * Long.BYTES; at != end; at += Long.BYTES) {
            long bits = Long.rotateLeft(difference[from++], (int) start);
            NativeBlock.writeWord(at, NativeBlock.readWord(at) ^ (bits & stay | spill));
            spill = bits & ~stay;
        }
        if (width > 0) {
            // If the register ends before `at`, nothing spills, and rewriting our own last word spares a branch.
            NativeBlock.writeWord(last, NativeBlock.readWord(last) ^ spill);
        }
    }

    /**
     * The same for a register of one word, with no check: the store must be open, and the node one of its own. The caller
     * must {@link #noteWrite}.
     */
    public void flip(int node, long difference) {
        long start = (long) node * width;
        long at = address + (start >>> 6) * Long.BYTES;
        long last = address + (start + width - 1 >>> 6) * Long.BYTES;
        NativeBlock.writeWord(at, NativeBlock.readWord(at) ^ difference << start);
        NativeBlock.writeWord(last, NativeBlock.readWord(last) ^ difference >>> 1 >>> ~start);
    }

    /** The same for a longer one, whose difference is in native memory. Bits past the register's width are ignored. */
    public void flipAt(int node, long difference) {
        long start = (long) node * width;
        long at = address + (start >>> 6) * Long.BYTES;
        long stay = -1L << start;
        long spill = 0;
        long from = difference;
        for (long top = from + (registerWords - 1L) * Long.BYTES; from != top; from += Long.BYTES, at += Long.BYTES) {
            long bits = Long.rotateLeft(NativeBlock.readWord(from), (int) start);
            NativeBlock.writeWord(at, NativeBlock.readWord(at) ^ (bits & stay | spill));
            spill = bits & ~stay;
        }
        long bits = Long.rotateLeft(NativeBlock.readWord(from) & -1L >>> -width, (int) start);
        long last = address + (start + width - 1 >>> 6) * Long.BYTES;
        NativeBlock.writeWord(at, NativeBlock.readWord(at) ^ (bits & stay | spill));
        NativeBlock.writeWord(last, NativeBlock.readWord(last) ^ bits & ~stay);
    }

    /** The number of words that hold registers. Bits past the last register are 0. */
    public long wordCount() {
        return words;
    }

    public long word(long index) {
        checkOpen();
        return NativeBlock.readWord(address + Objects.checkIndex(index, words) * Long.BYTES);
    }

    /** Overwrites a word. The caller answers for the domains. */
    public void setWord(long index, long word) {
        checkOpen();
        noteWrite();
        NativeBlock.writeWord(address + Objects.checkIndex(index, words) * Long.BYTES, word);
    }

    /** A hash of every register. Users compare it across releases, so it must never change. */
    public long hash() {
        long hash = (long) nodes << 32 | width;
        for (long index = 0; index < words; index++) {
            hash = (hash ^ word(index)) * 0x9e3779b97f4a7c15L;
            hash = (hash ^ hash >>> 32) * 0xd6e8feb86659fd93L;
            hash ^= hash >>> 32;
        }
        return hash;
    }

    private long start(int node, Field field) {
        checkOpen();
        layout.check(field);
        return (Objects.checkIndex(node, nodes) + 1L) * width - field.end();
    }

    @SuppressWarnings("ReachabilityFenceUsage") // The fence need only follow the loads.
    private long read(long start, int count) {
        long bitAddress = address * Byte.SIZE + start;
        long bits = NativeBlock.bitsAt(bitAddress);
        if (count > LOAD_BITS) {
            bits |= NativeBlock.bitsAt(bitAddress + Integer.SIZE) << Integer.SIZE;
        }
        Reference.reachabilityFence(this);
        return count < Long.SIZE ? bits & (1L << count) - 1 : bits;
    }

    private void write(long start, int count, long value) {
        if (count == 0) {
            return;
        }
        noteWrite();
        long mask = -1L >>> -count;
        long at = address + (start >>> 6) * Long.BYTES;
        NativeBlock.writeWord(at, NativeBlock.readWord(at) & ~(mask << start) | value << start);
        if ((start & 63) + count > Long.SIZE) {
            at += Long.BYTES;
            NativeBlock.writeWord(at, NativeBlock.readWord(at) & ~(mask >>> -start) | value >>> -start);
        }
    }

    /** Threads that write at once may all call this. Testing first keeps them from fighting over the cache line. */
    public void noteWrite() {
        if (!written) {
            written = true;
        }
    }

    /** A number that differs from the last one returned if any register has been written since. */
    public long version() {
        if (written) {
            written = false;
            version++;
        }
        return version;
    }

    public void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the registers were freed by close()");
        }
    }

    /** Makes every later use throw, but leaves the memory to any that is under way. */
    public void refuseUse() {
        closed = true;
    }

    /** Frees the block. No other thread may be using it. */
    @Override
    public void close() {
        refuseUse();
        block.close();
    }
}
