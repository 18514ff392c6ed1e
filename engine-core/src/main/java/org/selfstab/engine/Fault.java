package org.selfstab.engine;

import java.util.List;
import java.util.function.Function;
import org.selfstab.engine.internal.run.Faults;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/**
 * A corruption of registers, for {@link Simulation#inject}. It never touches a protocol's inputs, and the protocol then
 * amends the configuration to meet whatever it assumes. What it draws depends on the run's seed and on how many faults
 * came before it.
 */
public final class Fault {
    final Function<Program, Initializer> writer;

    private Fault(Function<Program, Initializer> writer) {
        this.writer = writer;
    }

    /** Chooses this many distinct nodes uniformly, and redraws each of their fields uniformly in its domain. */
    public static Fault random(int nodeCount) {
        return new Fault(program -> Faults.atRandom(program, nodeCount));
    }

    /** Redraws each field of these nodes. */
    public static Fault nodes(int... nodes) {
        int[] chosen = nodes.clone();
        return new Fault(program -> Faults.atNodes(program, chosen));
    }

    /** Redraws a field or group of the simulation's own {@link Program#layout}, at those of these nodes that have it. */
    public static Fault field(Field field, int... nodes) {
        int[] chosen = nodes.clone();
        return new Fault(program -> Faults.redrawing(program, List.of(field), chosen));
    }

    /** Whatever the writer sets. Every node that it writes counts as struck, even if the value is the old one. */
    public static Fault of(Initializer writer) {
        return new Fault(program -> writer);
    }
}
