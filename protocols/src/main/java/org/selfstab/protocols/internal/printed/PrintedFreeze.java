package org.selfstab.protocols.internal.printed;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocols.internal.compact.Forest;
import org.selfstab.protocols.internal.compact.Pointers;
import org.selfstab.protocols.internal.compact.TreeColumns;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** The paper's Freeze, and the parent pointers on which it and the layers below it work. */
final class PrintedFreeze {
    enum Rule {
        ERROR,
        FROZE,
        PRUNE
    }

    /** A layer whose errors Freeze cleans up. */
    interface Client extends Layer.Rules {
        /** ErCycle or ErST. */
        boolean seesError(Neighborhood v);

        /** The layer's part of Reset. */
        void reset(Node v);
    }

    final PaperIds ids;
    final Pointers pointers;
    private final Field frozen;

    PrintedFreeze(Layout.Builder register, PaperIds ids) {
        this.ids = ids;
        this.pointers = new Pointers(register, ids.id());
        this.frozen = register.flag("frozen");
    }

    /** Freeze alone, where nothing raises an error. */
    static Program.Builder program(Bounds bounds) {
        Layout.Builder register = Layout.builder();
        PrintedFreeze freeze = new PrintedFreeze(register, PaperIds.declare(register, bounds));
        return freeze.describe(register)
                .layer(Layer.of(new Rule[] {Rule.FROZE, Rule.PRUNE}, freeze::spread))
                .assuming(draft -> freeze.confineToForest(draft, 2), freeze.ids.id());
    }

    /** Freeze, and then the client. It is legitimate as a forest in which nothing is frozen. */
    <R extends Enum<R>> Program.Builder above(Layout.Builder register, R[] rules, Client client) {
        return describe(register)
                .layer(Layer.of(Rule.values(), v -> fire(v, client)))
                .layer(Layer.of(rules, client));
    }

    private Program.Builder describe(Layout.Builder register) {
        return Program.builder(register.build())
                .legitimacy(configuration -> hints -> isLiveForest(configuration))
                .columns(TreeColumns.ofForest(pointers, Column.of(frozen)));
    }

    private @Nullable Rule fire(Node v, Client client) {
        if (client.seesError(v)) {
            v.set(frozen, true);
            v.set(pointers.parent, 0);
            return Rule.ERROR;
        }
        Rule rule = spread(v);
        if (rule == Rule.PRUNE) {
            client.reset(v);
        }
        return rule;
    }

    private @Nullable Rule spread(Node v) {
        int parent = pointers.parentPort(v);
        if (parent < 0 || v.get(parent, frozen) == 0) {
            return null;
        }
        if (v.get(frozen) == 0) {
            v.set(frozen, true);
            return Rule.FROZE;
        }
        if (children(v).findAny().isPresent()) {
            return null;
        }
        v.set(frozen, false);
        v.set(pointers.parent, 0);
        return Rule.PRUNE;
    }

    /** The ports of Ch(v). */
    Stream<Integer> children(Neighborhood v) {
        return IntStream.range(0, v.degree())
                .filter(port -> pointers.isChild(v, port))
                .boxed();
    }

    /** Writes the colouring, and makes every pointer name a neighbour or nobody. */
    void confine(Draft draft) {
        ids.write(draft);
        ids.confineToNeighbors(draft, pointers.parent);
    }

    /** Also cuts every cycle of {@code shortest} nodes or more. */
    void confineToForest(Draft draft, int shortest) {
        confine(draft);
        Forest.cutCycles(draft, pointers, shortest);
    }

    boolean isLiveForest(Configuration configuration) {
        int[] depths = Forest.depths(Forest.parents(configuration, pointers));
        return IntStream.range(0, depths.length)
                .allMatch(node -> depths[node] != Forest.ROOTLESS && configuration.get(node, frozen) == 0);
    }
}
