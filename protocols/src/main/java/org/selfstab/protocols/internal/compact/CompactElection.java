package org.selfstab.protocols.internal.compact;

import java.util.Map;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Tolerance;
import org.selfstab.store.Layout;

/**
 * C-LE: talkative leader election in O(log Δ + log log n) bits a node. {@link Coloring} comes first, and {@link TreeLayers}
 * run where it is silent. The leader of each component is the node with no parent.
 */
public final class CompactElection implements Protocol {
    private final DepthBits depthBits;

    public CompactElection() {
        this(DepthBits.COMPACT);
    }

    private CompactElection(DepthBits depthBits) {
        this.depthBits = depthBits;
    }

    @Override
    public String name() {
        return "c-le";
    }

    @Override
    public String description() {
        return "Blin and Tixeuil's compact leader election, repaired";
    }

    @Override
    public Map<String, String> options() {
        return Map.of(DepthBits.OPTION, depthBits.text());
    }

    @Override
    public Protocol with(String option, String value) {
        return option.equals(DepthBits.OPTION)
                ? new CompactElection(DepthBits.parse(value))
                : Protocol.super.with(option, value);
    }

    @Override
    public Program program(Bounds bounds) {
        Layout.Builder register = Layout.builder();
        Coloring coloring = new Coloring(register, bounds);
        TreeLayers layers = new TreeLayers(register, coloring, bounds, depthBits.forNodes(bounds.nodes()));
        Pointers pointers = layers.pointers;
        return Program.builder(register.build())
                .layer(coloring.layer())
                .layer(Layer.of(TreeRule.values(), layers))
                .talkative(coloring.color, pointers.parent)
                .legitimacy(configuration -> new ElectionLegitimacy(configuration, layers))
                .leaderWhen(pointers.parent, 0)
                .tolerates(
                        layers.blocks.digits == 0 ? Tolerance.UNFAIR : Tolerance.WEAKLY_FAIR,
                        layers.blocks.digits == 0 ? "" : "use --depth-bits full")
                .ranking(
                        TreeRule.PROBE,
                        TreeRule.MERGE,
                        TreeRule.UPDATE,
                        TreeRule.CHECK,
                        TreeRule.RESTART,
                        TreeRule.INC,
                        TreeRule.CHALLENGE,
                        TreeRule.ROOT,
                        TreeRule.PRUNE,
                        TreeRule.ACK,
                        TreeRule.FROZE,
                        TreeRule.ERROR)
                .columns(
                        Column.of(
                                "degree",
                                (c, node) -> Integer.toString(c.graph().degree(node))),
                        Column.of(coloring.color),
                        Column.of("parent", (c, node) -> {
                            int parent = pointers.parentOf(c, node);
                            return parent < 0 ? "" : c.graph().label(parent);
                        }),
                        Column.of("leader", (c, node) -> Boolean.toString(c.get(node, pointers.parent) == 0)))
                .build();
    }
}
