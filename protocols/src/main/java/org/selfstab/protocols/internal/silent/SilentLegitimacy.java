package org.selfstab.protocols.internal.silent;

import static org.selfstab.protocol.Neighborhood.SELF;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocols.internal.compact.Forest;
import org.selfstab.protocols.internal.compact.Pointers;

/**
 * What silence must bring: a live forest, and under ST one tree in each component, rooted at its greatest node. It is asked
 * only once no node is enabled, so it can afford to start from scratch.
 */
record SilentLegitimacy(Configuration configuration, SilentLayers layers) implements Legitimacy {
    @Override
    public boolean holds(Hints hints) {
        return IntStream.range(0, configuration.graph().nodeCount()).allMatch(this::passes)
                && Arrays.stream(Forest.depths(Forest.parents(configuration, layers.pointers())))
                        .noneMatch(depth -> depth == Forest.ROOTLESS);
    }

    private boolean passes(int node) {
        Neighborhood v = configuration.around(node);
        Pointers pointers = layers.pointers();
        Rerooting rerooting = layers.rerooting();
        return layers.freeze().isLive(v, SELF)
                && (pointers.isRoot(v) || pointers.parentPort(v) >= 0)
                && (rerooting == null || agreesOnRoot(v, rerooting));
    }

    /** If all share a signature that none exceeds and every root owns, there is one root and it is the greatest. */
    private boolean agreesOnRoot(Neighborhood v, Rerooting rerooting) {
        int order = rerooting.compareWithOwn(v);
        return (layers.pointers().isRoot(v) ? order == 0 : order > 0)
                && !rerooting.hasRequest(v, SELF)
                && IntStream.range(0, v.degree()).allMatch(w -> v.compare(w, SELF, rerooting.signature) == 0);
    }
}
