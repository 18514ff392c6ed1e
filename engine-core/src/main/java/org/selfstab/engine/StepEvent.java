package org.selfstab.engine;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.selfstab.engine.internal.Engine;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/** The step that has just been taken, with its moves in ascending order of node. It is reused, so do not keep it. */
public final class StepEvent {
    private final Simulation simulation;
    private final Engine engine;
    private final String[] ruleNames;
    private final long[] outputBits;
    /** The node in the upper half, then the rule, then whether the output changed. */
    private final LongArrayList moves = new LongArrayList();

    StepEvent(Simulation simulation, Engine engine) {
        this.simulation = simulation;
        this.engine = engine;
        this.ruleNames = new String[engine.rules().size()];
        Arrays.setAll(ruleNames, engine.rules()::name);
        Program program = engine.program();
        int width = program.layout().width();
        this.outputBits = new long[(width + Long.SIZE - 1) / Long.SIZE];
        for (Field output :
                program.isTalkative() ? program.outputs() : program.layout().fields()) {
            for (int bit = width - output.end(); bit < width - output.end() + output.width(); bit++) {
                outputBits[bit >>> 6] |= 1L << bit;
            }
        }
    }

    void load() {
        moves.clear();
        engine.forEachMove(this::add);
        LongArrays.unstableSort(moves.elements(), 0, moves.size());
    }

    private void add(int node, int rule, long[] difference, int from) {
        long changedOutput = 0;
        for (int word = 0; word < outputBits.length; word++) {
            changedOutput |= difference[from + word] & outputBits[word];
        }
        moves.add((long) node << Integer.SIZE | rule << 1 | (changedOutput == 0 ? 0 : 1));
    }

    public Simulation simulation() {
        return simulation;
    }

    /** The number of steps taken, this one included. */
    public long step() {
        return engine.steps();
    }

    public int moveCount() {
        return moves.size();
    }

    public int node(int move) {
        return (int) (moves.getLong(move) >>> Integer.SIZE);
    }

    public String rule(int move) {
        return ruleNames[(int) moves.getLong(move) >>> 1];
    }

    /** Whether the move changed an output. Every field of a silent protocol counts as one. */
    public boolean changedOutput(int move) {
        return (moves.getLong(move) & 1) != 0;
    }
}
