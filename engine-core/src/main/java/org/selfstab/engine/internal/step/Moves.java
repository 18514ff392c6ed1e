package org.selfstab.engine.internal.step;

import java.util.Arrays;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.internal.memory.NativeBlock;
import org.selfstab.store.Layout;
import org.selfstab.store.internal.RegisterStore;

/**
 * What a sweep has found, as slots in native memory. A slot holds a node, and a record: a byte for the rule, and then the
 * move's difference in as few bytes as hold a register. There is a slot for every node, so a run that starts cannot
 * run out, but the system supplies only the pages that are used.
 */
final class Moves implements AutoCloseable {
    /** Records are written in whole words, so each batch keeps this far from the next. */
    private static final int GAP = Long.BYTES;

    final int recordBytes;

    private final Batch[] batches;
    private final NativeBlock block;
    private final long nodes;
    private final long records;
    private final int words;
    private final long topMask;
    private int batchCount;

    Moves(Layout layout, int nodeCount, int mostBatches) {
        this.recordBytes = slotBytes(layout) - Integer.BYTES;
        this.block = NativeBlock.uncleared((long) nodeCount * slotBytes(layout) + (long) GAP * mostBatches);
        this.nodes = block.address();
        this.records = nodes + (long) nodeCount * Integer.BYTES;
        this.words = RegisterStore.registerWords(layout);
        this.topMask = -1L >>> -layout.width();
        this.batches = new Batch[mostBatches];
        Arrays.setAll(batches, Batch::new);
    }

    static int slotBytes(Layout layout) {
        return Integer.BYTES + 1 + (layout.width() + Byte.SIZE - 1) / Byte.SIZE;
    }

    void clear() {
        batchCount = 0;
    }

    /** Begins an empty batch, past all the slots that earlier ones may fill. Only the driving thread calls this. */
    Batch addBatch(int firstSlot) {
        Batch batch = batches[batchCount++];
        batch.from = firstSlot;
        batch.to = firstSlot;
        return batch;
    }

    int batchCount() {
        return batchCount;
    }

    Batch batch(int index) {
        return batches[index];
    }

    int node(int slot) {
        return NativeBlock.readInt(nodes + (long) slot * Integer.BYTES);
    }

    void setNode(int slot, int node) {
        NativeBlock.writeInt(nodes + (long) slot * Integer.BYTES, node);
    }

    /** The address of a record. */
    long record(Batch batch, int slot) {
        return records + (long) slot * recordBytes + (long) GAP * batch.index;
    }

    /** Begins a record, and returns where its difference goes. A batch's records must be written in order. */
    static long setRule(long record, int rule) {
        NativeBlock.writeInt(record, rule);
        return record + 1;
    }

    static int rule(long record) {
        return (byte) NativeBlock.readInt(record);
    }

    /** {@code difference} is working space for one register. */
    void forEach(Engine.MoveVisitor visitor, long[] difference) {
        for (int index = 0; index < batchCount; index++) {
            Batch batch = batches[index];
            for (int slot = batch.from; slot < batch.to; slot++) {
                long record = record(batch, slot);
                if (rule(record) != RuleTable.NONE) {
                    readDifference(record, difference);
                    visitor.visit(node(slot), rule(record), difference, 0);
                }
            }
        }
    }

    private void readDifference(long record, long[] into) {
        for (int word = 0; word < words; word++) {
            into[word] =
                    NativeBlock.readWord(record + 1 + (long) word * Long.BYTES) & (word == words - 1 ? topMask : -1);
        }
    }

    /** Applies a batch to the store, and counts its rules. */
    void commit(Batch batch, RegisterStore store, long[] movesByRule) {
        long record = record(batch, batch.from);
        for (int slot = batch.from, end = batch.to; slot < end; slot++, record += recordBytes) {
            if (rule(record) == RuleTable.NONE) {
                continue;
            }
            movesByRule[rule(record)]++;
            if (words == 1) {
                store.flip(node(slot), NativeBlock.readWord(record + 1) & topMask);
            } else if (words > 1) {
                store.flipAt(node(slot), record + 1);
            }
        }
    }

    @Override
    public void close() {
        block.close();
    }
}
