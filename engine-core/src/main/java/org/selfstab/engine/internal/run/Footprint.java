package org.selfstab.engine.internal.run;

import org.selfstab.graph.internal.MemoryBudget;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.store.Layout;
import org.selfstab.store.internal.RegisterStore;

/** Estimates what a run allocates, so that one that cannot fit is refused before it begins. */
final class Footprint {
    /** A node's rule, undecided layers and rank, and its bits in the sets of a census and a chooser. */
    private static final int CENSUS_BYTES = 4;

    private static final int FRONTIERS = 2;

    private Footprint() {}

    static void require(Program program, int nodes, Scheduler scheduler, int threads) {
        Layout layout = program.layout();
        String registers = nodes + " registers of " + layout.width() + " bits";
        MemoryBudget.requireNative(registers, RegisterStore.sizeInBytes(layout, nodes));

        // A step that moves every node stages a header and a register for each.
        long staged = (long) nodes * Long.BYTES * (1 + RegisterStore.registerWords(layout));
        int marksPerNode = Integer.highestOneBit(2 * program.layers().size() - 1);
        long marks = (long) nodes * marksPerNode / Byte.SIZE * FRONTIERS * threads;
        long census = scheduler.fairness() == Fairness.SYNCHRONOUS ? 0 : (long) nodes * CENSUS_BYTES;
        MemoryBudget.requireHeap(
                "stepping " + registers + " on " + threads + (threads == 1 ? " thread" : " threads"),
                staged + marks + census);
    }
}
