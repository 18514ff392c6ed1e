package org.selfstab.protocols.internal.compact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** Freeze, C-Break and C-ST together, above a colouring. */
final class TreeLayers {
    final Colors colors;
    final Pieces pieces;
    final Pointers pointers;
    final Keys keys;
    final Freeze freeze;
    final Standings standings;
    final Blocks blocks;
    final Probes probes;
    final SpanningTree tree;
    private final @Nullable Field conflict;

    /** Takes null as the {@code conflict} of a colouring that is fixed. */
    TreeLayers(
            Layout.Builder register,
            Colors colors,
            @Nullable Field conflict,
            Bounds bounds,
            int depthBits,
            Blocks.Factory labels) {
        this.colors = colors;
        this.conflict = conflict;
        this.pieces = new Pieces(bounds.idBits());
        this.pointers = new Pointers(register, colors.color());
        this.keys = new Keys(register, colors.degree(), colors.color(), pieces);
        this.freeze = new Freeze(register, pointers);
        this.standings = new Standings(register, keys, freeze);
        this.blocks = labels.declare(register, depthBits, DepthBits.blockDigits(bounds.nodes(), depthBits));
        this.probes = new Probes(blocks, pointers, standings);
        this.tree = new SpanningTree(colors.own(), pointers, blocks, keys, standings, pieces);
    }

    /**
     * Adds the rules to a program. Check, Inc and Probe come last, and are all that most moves can enable, so they make a
     * layer of their own that the engine can try without the search for errors and rivals.
     */
    Program.Builder addTo(Program.Builder program) {
        TreeRule[] rules = TreeRule.values();
        int split = TreeRule.CHECK.ordinal();
        TreeWakeups wakeups = new TreeWakeups(this);
        Field[] read = {
            colors.own(),
            conflict == null ? colors.own() : conflict,
            pointers.parent,
            keys.key,
            keys.wave,
            keys.tied,
            freeze.frozen,
            blocks.label
        };
        return program.layer(Layer.of(Arrays.copyOfRange(rules, 0, split), this::build)
                        .reading(read)
                        .waking(wakeups::ofBuilding))
                .layer(Layer.of(Arrays.copyOfRange(rules, split, rules.length), this::report)
                        .reading(read)
                        .waking(wakeups::ofReporting));
    }

    /** The rules from Prune to Restart. */
    private @Nullable TreeRule build(Node v) {
        int p = pointers.parentPort(v);
        if (awaitsColoring(v, p)) {
            return null;
        }
        long me = standings.own(v);
        long parent = p == Pointers.NO_PARENT ? me : standings.at(v, p);
        boolean error = tree.seesError(v, p, me, parent);
        boolean concernsFreeze = error || p == Pointers.NO_PARENT || !Standings.isLive(me | parent);
        TreeRule rule = concernsFreeze ? freeze.fire(v, p, error || freeze.seesError(v, p)) : null;
        if (rule == TreeRule.PRUNE) {
            tree.becomeRoot(v, 1);
            return rule;
        }
        if (rule == TreeRule.ERROR) {
            return rule;
        }
        // Probe joins any other move, since a fair scheduler could starve whichever had the lower priority.
        // It is staged before C-ST so that a new label overwrites it.
        probes.fire(v, p);
        return rule == null && Standings.isLive(me) ? tree.fire(v, p, me, parent) : rule;
    }

    /** The rules Check, Inc and Probe. */
    private @Nullable TreeRule report(Node v) {
        long me = standings.own(v);
        boolean endsWave = tree.mayEndWave(v, me);
        if (!endsWave && v.get(blocks.tier) == 0) {
            return null;
        }
        int p = pointers.parentPort(v);
        if (awaitsColoring(v, p)) {
            return null;
        }
        boolean probed = probes.fire(v, p);
        return endsWave ? tree.endWave(v, p, me) : probed ? TreeRule.PROBE : null;
    }

    private boolean awaitsColoring(Neighborhood v, int p) {
        return p == Pointers.UNCOLORED || (conflict != null && v.get(conflict) != 0);
    }
}
