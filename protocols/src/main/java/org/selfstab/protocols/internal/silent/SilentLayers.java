package org.selfstab.protocols.internal.silent;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;

import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.protocols.internal.compact.Pointers;

/**
 * Freeze, with Break or ST or both, above a colouring.
 *
 * @param minima null if Break does not run
 * @param rerooting null if ST does not run
 */
record SilentLayers(
        Pointers pointers,
        Freezing freezing,
        @Nullable Minima minima,
        @Nullable Rerooting rerooting) implements Layer.Rules {
    @Override
    public @Nullable SilentRule fire(Node v) {
        int p = pointers.parentPort(v);
        SilentRule rule = p == Pointers.UNCOLORED ? null : firstRule(v, p);
        if (rule != null) {
            resetOtherLayers(v, rule);
        }
        return rule;
    }

    private @Nullable SilentRule firstRule(Node v, int p) {
        int turned = rerooting != null && p != NO_PARENT && pointers.isChild(v, p) ? p : NO_PARENT;
        int k = minima == null ? Minima.NO_KID : minima.leastKid(v, turned);
        boolean error = freezing.seesError(v, p, turned != NO_PARENT)
                || (minima != null && p != NO_PARENT && minima.seesCycle(v, k, turned))
                || (rerooting != null && rerooting.seesError(v, p));
        SilentRule rule = freezing.fire(v, p, error);
        if (rule != null) {
            return rule;
        }
        if (minima != null && minima.fire(v, k)) {
            return SilentRule.MIN;
        }
        return rerooting != null && freezing.isLive(v, SELF) ? rerooting.fire(v, p) : null;
    }

    private void resetOtherLayers(Node v, SilentRule rule) {
        boolean prunes = rule == SilentRule.PRUNE;
        if (minima != null && (prunes || rule == SilentRule.MERGE || rule == SilentRule.RE_ROOT)) {
            minima.reset(v);
        }
        if (rerooting != null && (prunes || rule == SilentRule.ERROR || rule == SilentRule.FROZE)) {
            rerooting.dropRequest(v);
        }
        if (rerooting != null && prunes) {
            rerooting.takeOwnSignature(v);
        }
    }
}
