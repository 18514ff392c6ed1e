package org.selfstab.protocols.internal.silent;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;

import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocols.internal.compact.Freeze;
import org.selfstab.protocols.internal.compact.Pointers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * Break: each node holds the least identifier in its subtree. On a cycle the least one comes back to its owner, and one
 * that nobody owns cannot keep its hop count right all the way round.
 *
 * <p>A node's <i>kids</i> are its children, less the frozen ones while it is live, and less {@code turned}: the port of a
 * parent that ST has made point back, or {@link Pointers#NO_PARENT}.
 */
final class Minima {
    static final int NO_KID = NO_PARENT;

    final HashedId min;
    /** The distance down to the owner of {@code min}. */
    final Field hops;

    final long maxHops;
    private final Pointers pointers;
    private final Freeze freeze;

    Minima(Layout.Builder register, Pointers pointers, Freeze freeze, Bounds bounds) {
        this.pointers = pointers;
        this.freeze = freeze;
        this.maxHops = bounds.nodes() - 1;
        this.min = new HashedId(register, "min", bounds.idBits());
        this.hops = register.range("hops", maxHops);
    }

    /** The kid with the least {@code min}, or {@link #NO_KID}. */
    int leastKid(Neighborhood v, int turned) {
        int k = NO_KID;
        for (int x = 0; x < v.degree(); x++) {
            if (isKid(v, x, turned) && (k == NO_KID || v.compare(x, k, min.whole) < 0)) {
                k = x;
            }
        }
        return k;
    }

    /** ErCycle, at a node that has a parent and whose least kid is k. */
    boolean seesCycle(Neighborhood v, int k, int turned) {
        int againstId = v.compareWithId(SELF, min.whole);
        if (againstId > 0 || (againstId < 0 && !isSupported(v, k))) {
            return true;
        }
        return k != NO_KID && (v.compareWithId(k, min.whole) == 0 || haveTwoKidsOneMin(v, turned));
    }

    /** Fires Min, if it is enabled. */
    boolean fire(Node v, int k) {
        if (k == NO_KID || v.compare(k, SELF, min.whole) >= 0) {
            return false;
        }
        v.copy(min.whole, k);
        v.set(hops, Math.min(maxHops, v.get(k, hops) + 1));
        return true;
    }

    void reset(Node v) {
        min.setToId(v);
        v.set(hops, 0);
    }

    private boolean isKid(Neighborhood v, int x, int turned) {
        return pointers.isChild(v, x) && x != turned && (freeze.isLive(v, x) || !freeze.isLive(v, SELF));
    }

    /** Whether k accounts for a {@code min} that is not the node's own identifier. */
    private boolean isSupported(Neighborhood v, int k) {
        if (k == NO_KID) {
            return false;
        }
        int order = v.compare(k, SELF, min.whole);
        return order < 0 || (order == 0 && v.get(hops) == v.get(k, hops) + 1);
    }

    /** Linear in the degree, through a hash table of ports (plus one) that is at most half full. */
    private boolean haveTwoKidsOneMin(Neighborhood v, int turned) {
        int tableBits = Math.min(30, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(v.degree()));
        int lastSlot = (1 << tableBits) - 1;
        long[] seen = v.scratch(lastSlot + 1);
        for (int x = 0; x < v.degree(); x++) {
            if (isKid(v, x, turned)) {
                int slot = (int) (min.hash(v, x) >>> -tableBits);
                for (; seen[slot] != 0; slot = slot + 1 & lastSlot) {
                    if (v.compare(x, (int) seen[slot] - 1, min.whole) == 0) {
                        return true;
                    }
                }
                seen[slot] = x + 1L;
            }
        }
        return false;
    }
}
