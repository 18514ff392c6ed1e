package org.selfstab.compiler.internal.generate;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.internal.memory.NativeBlock;
import org.selfstab.store.internal.RegisterStore;

/**
 * What generated classes extend, and the calls that they make. One class holds either a protocol's rules or a single
 * function of a node. Addresses are those of bits, and a register's is that of its least significant.
 */
public abstract class CompiledKernel extends Kernel {
    /** Supplies an operation that looks beyond the neighbours. */
    @FunctionalInterface
    public interface Remote {
        long at(int node, long operand);
    }

    /** A register of zeros, which is read in place of one that does not exist. */
    private static final long NO_REGISTER =
            NativeBlock.permanentZeros(Lowering.MAX_REGISTER_BITS / Byte.SIZE + Long.BYTES) * Byte.SIZE;

    /** Of node 0. */
    private final long firstRegister;

    /** The register that an entry of 0 in the node's row would stand for. */
    long rowBase;

    /** Tells a value that was computed for this visit to a node from an older one. */
    long visit = 1;

    /** From this degree on, a node remembers its searches. */
    int hubDegree = Integer.MAX_VALUE;

    /** What {@link #recalls} has found. */
    long recalled;

    private List<Object> constants = List.of();
    private Remote[] remotes = new Remote[0];
    private @Nullable HubMemo memo;
    private long rememberedFields;

    CompiledKernel(Graph graph, Identifiers identifiers, RegisterStore store) {
        super(graph, identifiers, store);
        this.firstRegister = store.origin() - width;
    }

    final void link(List<Object> itsConstants, Remote[] itsRemotes, long itsRememberedFields) {
        constants = itsConstants;
        remotes = itsRemotes;
        rememberedFields = itsRememberedFields;
    }

    @Override
    public int enabledRule(int layers) {
        return RuleTable.NONE;
    }

    @Override
    public int fire(int layers) {
        return RuleTable.NONE;
    }

    final void beginVisit() {
        visit++;

        rowBase = firstRegister + (long) rowShift * width;
        loadOwn();
    }

    abstract void loadOwn();

    long function() {
        throw new UnsupportedOperationException("this class holds rules, and no function");
    }

    /** The function's value at a node. The store must be open. */
    public final long at(int someNode) {
        focus(someNode);
        beginVisit();
        return function();
    }

    @Override
    public final void notice(long fieldsWritten) {
        if (memo == null && rememberedFields != 0) {
            memo = new HubMemo(store.nodeCount());
            hubDegree = HubMemo.HUB_DEGREE;
        } else if (memo != null && (fieldsWritten & rememberedFields) != 0) {
            memo.forget();
        }
    }

    final boolean recalls(long key, int search) {
        recalled = Objects.requireNonNull(memo).get(node, search, key);
        return recalled != HubMemo.UNKNOWN;
    }

    final long remember(long value, long key, int search) {
        Objects.requireNonNull(memo).put(node, search, key, value);
        return value;
    }

    private boolean isNeighbor(long near) {
        return near > Op.NONE && near <= degree;
    }

    final int numberOf(long neighbor) {
        return NativeBlock.readInt(row + (neighbor - 1) * Integer.BYTES) + rowShift;
    }

    /** The width is passed so that it is a constant. */
    final long registerOf(long near, int itsWidth) {
        if (isNeighbor(near)) {
            return rowBase + (long) NativeBlock.readInt(row + (near - 1) * Integer.BYTES) * itsWidth;
        }
        return near == Op.SELF ? own - itsWidth : NO_REGISTER;
    }

    /** The staged move from this bit up. */
    final long flipsFrom(int bit) {
        int word = FIRST_WORD + bit / Long.SIZE;
        return flips[word] >>> bit | flips[word + 1] << 1 << ~bit;
    }

    final long idWordOf(long near, int index) {
        return near == Op.SELF ? idWord(index) : isNeighbor(near) ? identifiers.word(numberOf(near), index) : 0;
    }

    final long hashOf(long near, int words) {
        long folded = idWordOf(near, 0);
        for (int index = 1; index < words; index++) {
            folded ^= idWordOf(near, index);
        }
        return near == Op.SELF || isNeighbor(near) ? Arithmetic.hash(folded) : 0;
    }

    final long weightOf(long near) {
        return isNeighbor(near) ? weight((int) near - 1) : 0;
    }

    final long inputNamed(int constant) {
        return input((String) constants.get(constant));
    }

    final boolean pointsBack(long near, long pointer) {
        return pointer != Op.NONE && isNeighbor(near) && leadsHere(numberOf(near), pointer - 1);
    }

    final long enabledRuleOf(long neighbor) {
        int rule = enabledRules == null ? RuleTable.NONE : enabledRules.applyAsInt(numberOf(neighbor));
        return rule < 0 ? Byte.MAX_VALUE + 1 : rule;
    }

    final long placeOf(long near) {
        return near == Op.SELF ? node + 1L : isNeighbor(near) ? numberOf(near) + 1L : 0;
    }

    final long remote(long operand, int index) {
        return remotes[index].at(node, operand);
    }

    final long draw(long bound, boolean isRandom) {
        return isRandom ? random((int) Math.max(0, bound)) : choose((int) Math.max(0, bound));
    }

    final void refuse(long value, int constant) {
        FieldPart part = (FieldPart) constants.get(constant);
        part.field().check(BigInteger.valueOf(value).shiftLeft(part.shift()));
    }

    /** Makes room to list every neighbour. */
    final int[] roomForAffected() {
        if (affected.length <= degree) {
            affected = new int[degree + degree / 2 + 1];
        }
        return affected;
    }
}
