package org.selfstab.protocols.internal.silent;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;

import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.protocols.internal.compact.Freeze;
import org.selfstab.protocols.internal.compact.Pointers;
import org.selfstab.protocols.internal.compact.TreeRule;

/**
 * Freeze, with Break or ST or both, above a colouring.
 *
 * @param minima null if Break does not run
 * @param rerooting null if ST does not run
 */
record SilentLayers(
        Pointers pointers,
        Freeze freeze,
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
        // A frozen node cannot finish turning an edge round.
        boolean error = freeze.seesError(v, p)
                || (turned != NO_PARENT && !freeze.isLive(v, SELF))
                || (minima != null && p != NO_PARENT && minima.seesCycle(v, k, turned))
                || (rerooting != null && rerooting.seesError(v, p));
        SilentRule rule = error ? cutLoose(v) : fireFreeze(v, p);
        if (rule != null) {
            return rule;
        }
        if (minima != null && minima.fire(v, k)) {
            return SilentRule.MIN;
        }
        return rerooting != null && freeze.isLive(v, SELF) ? rerooting.fire(v, p) : null;
    }

    /** Unlike the compact protocols' Error, this one comes before Prune, and keeps an acknowledgement. */
    private SilentRule cutLoose(Node v) {
        v.set(freeze.frozen, Math.max(v.get(freeze.frozen), Freeze.FROZEN));
        v.set(pointers.parent, 0);
        return SilentRule.ERROR;
    }

    private @Nullable SilentRule fireFreeze(Node v, int p) {
        TreeRule rule = freeze.fire(v, p, false);
        if (rule == null) {
            return null;
        }
        return switch (rule) {
            case FROZE -> SilentRule.FROZE;
            case ACK -> SilentRule.ACK;
            case PRUNE -> SilentRule.PRUNE;
            default -> throw new AssertionError(rule);
        };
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
