package org.selfstab.engine.internal.run;

import org.selfstab.graph.internal.MemoryBudget;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.store.internal.RegisterStore;

/** Estimates what a run allocates, so that one that cannot fit is refused before it begins. */
record Footprint(Program program, int nodes, int threads) {
    /** A node's rule, undecided layers and rank, and its bits in the sets of a census and a chooser. */
    private static final int CENSUS_BYTES = 4;

    private static final int FRONTIERS = 2;

    /** Call it before anything is allocated. */
    void requireAll(Scheduler scheduler) {
        MemoryBudget.requireNative(registers(), RegisterStore.sizeInBytes(program.layout(), nodes));
        int marksPerNode = Integer.highestOneBit(2 * program.layers().size() - 1);
        long marks = (long) nodes * marksPerNode / Byte.SIZE * FRONTIERS * threads;
        long census = scheduler.fairness() == Fairness.SYNCHRONOUS ? 0 : (long) nodes * CENSUS_BYTES;
        MemoryBudget.requireHeap("stepping " + registers(), stagedBytes() + marks + census);
    }

    /** Call it once the chooser and the observer have taken their unknown shares. Batches come only with the first step. */
    void requireBatches() {
        MemoryBudget.requireHeap("stepping " + registers(), stagedBytes());
    }

    /** A step may stage a header and a register for every node, in batches that are three quarters full at worst. */
    private long stagedBytes() {
        return (long) nodes * Long.BYTES * (1 + RegisterStore.registerWords(program.layout())) * 4 / 3;
    }

    private String registers() {
        return nodes + " registers of " + program.layout().width() + " bits";
    }
}
