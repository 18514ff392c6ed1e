package org.selfstab.engine.internal.run;

import java.util.List;
import org.selfstab.engine.internal.RandomRegisters;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.store.Field;

/** Faults that redraw fields. Each checks all that it is given before it writes anything. */
public final class Faults {
    private Faults() {}

    /** Redraws every field but the inputs, at this many nodes chosen by the seed. */
    public static Initializer atRandom(Program program, int count) {
        return (draft, seed) -> {
            int nodes = draft.graph().nodeCount();
            if (count < 0 || count > nodes) {
                throw new InputException(
                        "the number of faults must be from 0 to " + nodes + ", the number of nodes, not " + count);
            }
            int[] chosen = Draws.subset(Draws.stream(seed, "nodes"), nodes, count).stream()
                    .toArray();
            atNodes(program, chosen).write(draft, seed);
        };
    }

    public static Initializer atNodes(Program program, int[] nodes) {
        return redrawing(program, variables(program), nodes);
    }

    public static Initializer redrawing(Program program, List<Field> fields, int[] nodes) {
        return (draft, seed) -> {
            for (Field field : plain(fields)) {
                if (!program.layout().fields().contains(field)) {
                    throw new InputException("the field " + field + " is not from this simulation's own layout");
                }
                if (inputs(program).contains(field)) {
                    throw inputRefusal(field);
                }
            }
            for (int node : nodes) {
                if (node < 0 || node >= draft.graph().nodeCount()) {
                    throw new InputException("cannot corrupt node " + node + ": nodes are numbered from 0 to "
                            + (draft.graph().nodeCount() - 1));
                }
            }
            RandomRegisters values = new RandomRegisters(plain(fields), Draws.stream(seed, "values"));
            for (int node : nodes) {
                values.redraw(draft, node);
            }
        };
    }

    /** The fields that are not inputs. */
    static List<Field> variables(Program program) {
        List<Field> inputs = inputs(program);
        return program.layout().fields().stream()
                .filter(field -> !inputs.contains(field))
                .toList();
    }

    static List<Field> inputs(Program program) {
        return plain(program.inputs());
    }

    static InputException inputRefusal(Field field) {
        return new InputException("a fault cannot touch " + field + ", which is an input of the protocol");
    }

    private static List<Field> plain(List<Field> fields) {
        return fields.stream().flatMap(field -> field.parts().stream()).toList();
    }
}
