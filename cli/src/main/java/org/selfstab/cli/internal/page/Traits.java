package org.selfstab.cli.internal.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/** What a picture can tell of a node. It goes by the names of fields and columns, so any protocol can opt in. */
final class Traits {
    final Configuration configuration;
    final @Nullable Field color;
    final @Nullable Field frozen;
    /** Holds {@link #rootValue} at a root. */
    final @Nullable Field root;

    final boolean elects;
    /** Whether colours must differ at distance 2, as they must where they are refereed or serve as pointers. */
    final boolean distanceTwo;

    private final long rootValue;
    private final @Nullable Column parent;

    Traits(Program program, Configuration configuration) {
        this.configuration = configuration;
        color = field(program, "color");
        frozen = field(program, "frozen");
        parent = parentColumn(program);
        Field pointer = color == null || parent == null ? null : field(program, "parent");
        elects = program.leaderField().isPresent();
        root = program.leaderField().orElse(pointer);
        rootValue = elects ? program.leaderValue() : 0;
        distanceTwo = pointer != null || field(program, "conflict") != null;
    }

    private static @Nullable Field field(Program program, String name) {
        return program.layout().fields().stream()
                .filter(field -> field.name().equals(name) && field.width() < Long.SIZE)
                .findFirst()
                .orElse(null);
    }

    /** The default columns are the bare fields, and there a parent might be a port, a colour or an identifier. */
    private static @Nullable Column parentColumn(Program program) {
        List<String> columns = program.columns().stream().map(Column::name).toList();
        List<String> fields =
                program.layout().fields().stream().map(Field::name).toList();
        int index = columns.equals(fields) ? -1 : columns.indexOf("parent");
        return index < 0 ? null : program.columns().get(index);
    }

    boolean hasParents() {
        return parent != null;
    }

    boolean isRoot(int node) {
        return root != null && configuration.get(node, root) == rootValue;
    }

    boolean isFrozen(int node) {
        return frozen != null && configuration.get(node, frozen) != 0;
    }

    /** The neighbour that the node points to, or −1. */
    int parentOf(int node) {
        int target = parent == null ? -1 : configuration.graph().indexOf(parent.value(configuration, node));
        for (int port = 0; target >= 0 && port < configuration.graph().degree(node); port++) {
            if (configuration.graph().neighbor(node, port) == target) {
                return target;
            }
        }
        return -1;
    }
}
