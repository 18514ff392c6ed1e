package org.selfstab.engine.internal.step;

import org.selfstab.protocol.Program;

/**
 * Shares out the engine's own memory, which is at most the registers' size and 8 bytes a node, on any number of threads.
 *
 * @param synchronous whether every enabled node moves, so that there is no census
 */
public record MemoryPlan(Program program, int workers, boolean synchronous) {
    private static final double BYTES_PER_NODE = 8;

    /** A node's rule, and its bits in the sets of the enabled, the picked and the awaited. */
    private static final double CENSUS_BYTES = 1.45;

    /** With the bitmaps above it. */
    private static final double MARK_BYTES = 1.05 / Byte.SIZE;

    /** The sets of marks in a frontier: one for each worker if there is room, and otherwise so many that they share. */
    int markSets() {
        double spare = program.layout().width() / (double) Byte.SIZE
                + BYTES_PER_NODE
                - slotBytes()
                - censusBytes()
                - RowTemplates.BYTES_PER_NODE;
        return (int) Math.max(1, Math.min(workers, spare / markSetBytes()));
    }

    /** The native memory of a step in which every node moves. */
    public long nativeBytes(int nodes) {
        return (long) nodes * slotBytes();
    }

    public long heapBytes(int nodes) {
        return (long) (nodes * (censusBytes() + RowTemplates.BYTES_PER_NODE + markSets() * markSetBytes()));
    }

    private int slotBytes() {
        return Moves.slotBytes(program.layout());
    }

    private double censusBytes() {
        return synchronous ? 0 : CENSUS_BYTES;
    }

    private double markSetBytes() {
        return (synchronous ? 2 : 1)
                * MARK_BYTES
                * (1 << Regions.layerShift(program.layers().size()));
    }
}
