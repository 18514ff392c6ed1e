package org.selfstab.engine.internal.run;

import org.selfstab.engine.internal.Engine;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/** The bits of a register that hold a program's result: its outputs if it is talkative, and otherwise all. */
public final class OutputBits {
    private final long[] mask;

    public OutputBits(Program program) {
        int width = program.layout().width();
        mask = new long[RegisterStore.registerWords(program.layout())];
        for (Field output :
                program.isTalkative() ? program.outputs() : program.layout().fields()) {
            for (int bit = width - output.end(); bit < width - output.end() + output.width(); bit++) {
                mask[bit >>> 6] |= 1L << bit;
            }
        }
    }

    /** Whether a move, as a {@link Engine.MoveVisitor} receives it, changes any of them. */
    public boolean changedBy(long[] difference, int from) {
        long changed = 0;
        for (int word = 0; word < mask.length; word++) {
            changed |= difference[from + word] & mask[word];
        }
        return changed != 0;
    }
}
