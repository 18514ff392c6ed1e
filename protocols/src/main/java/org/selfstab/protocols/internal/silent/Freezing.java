package org.selfstab.protocols.internal.silent;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;

import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocols.internal.compact.Pointers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** Freeze for the silent protocols. Unlike the compact one, it puts Error first, and keeps an acknowledgement through it. */
final class Freezing {
    static final long LIVE = 0;
    static final long FROZEN = 1;
    static final long ACKED = 2;

    final Field frozen;
    private final Pointers pointers;

    Freezing(Layout.Builder register, Pointers pointers) {
        this.pointers = pointers;
        this.frozen = register.enumeration("frozen", "live", "frozen", "acked");
    }

    boolean isLive(Neighborhood v, int port) {
        return v.get(port, frozen) == LIVE;
    }

    /**
     * ErFreeze, or a pointer to nobody.
     *
     * @param turning whether ST is turning the edge to the parent round, which a frozen node cannot finish
     */
    boolean seesError(Neighborhood v, int p, boolean turning) {
        return p == NO_PARENT ? !pointers.isRoot(v) : !isLive(v, SELF) && (isLive(v, p) || turning);
    }

    /** Fires one of Freeze's rules. The caller then resets the fields of its other layers. */
    @Nullable
    SilentRule fire(Node v, int p, boolean error) {
        long state = v.get(frozen);
        if (error) {
            v.set(frozen, Math.max(state, FROZEN));
            v.set(pointers.parent, 0);
            return SilentRule.ERROR;
        }
        if (state == LIVE && p != NO_PARENT && !isLive(v, p)) {
            v.set(frozen, FROZEN);
            return SilentRule.FROZE;
        }
        if (state == FROZEN && !hasUnackedChild(v)) {
            v.set(frozen, ACKED);
            return SilentRule.ACK;
        }
        if (state == ACKED && p == NO_PARENT) {
            v.set(frozen, LIVE);
            return SilentRule.PRUNE;
        }
        return null;
    }

    private boolean hasUnackedChild(Neighborhood v) {
        for (int x = 0; x < v.degree(); x++) {
            if (pointers.isChild(v, x) && v.get(x, frozen) != ACKED) {
                return true;
            }
        }
        return false;
    }
}
