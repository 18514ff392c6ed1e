package org.selfstab.protocols.internal.silent;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;

import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocols.internal.compact.Colors;
import org.selfstab.protocols.internal.compact.Freeze;
import org.selfstab.protocols.internal.compact.Pointers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * ST: merges the trees into one, rooted at the node of greatest degree, then colour, then identifier.
 *
 * <p>Only a root may join another tree. So a member that sees a greater signature asks for the root: a path of {@code new}
 * pointers grows up to it, and the root then walks down that path, turning one edge at a time.
 */
final class Rerooting {
    private static final int NOBODY = NO_PARENT;

    final Colors colors;
    /** The field {@code new}: the colour of the neighbour that should become the parent, or 0. */
    final Field request;

    final Field rootDegree;
    final Field rootColor;
    final Field rootId;
    final Field signature;

    private final Field rootRank;
    private final Pointers pointers;
    private final Freeze freeze;

    Rerooting(Layout.Builder register, Colors colors, Pointers pointers, Freeze freeze, Bounds bounds) {
        this.colors = colors;
        this.pointers = pointers;
        this.freeze = freeze;
        long greatestColor = colors.color().max().longValueExact();
        request = register.range("new", greatestColor);
        rootDegree = register.range("signature.degree", bounds.maxDegree());
        rootColor = register.range("signature.color", greatestColor);
        rootId = register.bits("signature.id", bounds.idBits());
        rootRank = register.group("rank", rootDegree, rootColor);
        signature = register.group("signature", rootRank, rootId);
    }

    /** ErST. */
    boolean seesError(Neighborhood v, int p) {
        if (p != NO_PARENT && isGreater(v, SELF, p)) {
            return true;
        }
        int order = compareWithOwn(v);
        return freeze.isLive(v, SELF) && (order < 0 || (order > 0 && p == NO_PARENT && !hasRequest(v, SELF)));
    }

    /** Fires one of ST's rules, at a node that is live and sees no error. */
    @Nullable
    SilentRule fire(Node v, int p) {
        boolean requests = hasRequest(v, SELF);
        if (p != NO_PARENT && pointers.isChild(v, p)) {
            if (!requests && hasRequest(v, p)) {
                return null;
            }
            v.set(pointers.parent, 0);
            return SilentRule.DEL;
        }
        int target = requests ? target(v) : NOBODY;
        if (requests && (target == NOBODY || !(isGreater(v, target, SELF) || asks(v, target)))) {
            dropRequest(v);
            return SilentRule.DROP;
        }
        return hasUnsoundChild(v) ? null : grow(v, p, target);
    }

    /** The rules from Update on. A request that is set is not stale. */
    private @Nullable SilentRule grow(Node v, int p, int target) {
        if (p != NO_PARENT && isGreater(v, p, SELF)) {
            v.copy(signature, p);
            dropRequest(v);
            return SilentRule.UPDATE;
        }
        int f = greatestRival(v);
        if (p == NO_PARENT && f != NOBODY) {
            v.copy(signature, f);
            return adopt(v, f, SilentRule.MERGE);
        }
        if (target == NOBODY) {
            int next = f != NOBODY ? f : askingChild(v);
            if (next == NOBODY) {
                return null;
            }
            v.set(request, v.get(next, pointers.color));
            return SilentRule.PATH;
        }
        return p == NO_PARENT && asks(v, target) ? adopt(v, target, SilentRule.RE_ROOT) : null;
    }

    private SilentRule adopt(Node v, int parent, SilentRule rule) {
        v.set(pointers.parent, v.get(parent, pointers.color));
        dropRequest(v);
        return rule;
    }

    void dropRequest(Node v) {
        v.set(request, 0);
    }

    void takeOwnSignature(Node v) {
        v.copy(rootRank, SELF, colors.own());
        v.setToId(rootId);
    }

    /** Compares the node's signature with its own degree, colour and identifier. */
    int compareWithOwn(Neighborhood v) {
        int order = v.compare(SELF, rootRank, SELF, colors.own());
        return order != 0 ? order : v.compareWithId(SELF, rootId);
    }

    boolean hasRequest(Neighborhood v, int port) {
        return v.get(port, request) != 0;
    }

    /** A signature rarely fits a word, but its two halves mostly do, which makes this the quicker way. */
    private int compare(Neighborhood v, int port, int other) {
        int order = v.compare(port, other, rootRank);
        return order != 0 ? order : v.compare(port, other, rootId);
    }

    private boolean isGreater(Neighborhood v, int port, int other) {
        return compare(v, port, other) > 0;
    }

    private boolean asks(Neighborhood v, int u) {
        return hasRequest(v, u) && pointers.isChild(v, u) && freeze.isLive(v, u) && compare(v, u, SELF) == 0;
    }

    private int target(Neighborhood v) {
        long wanted = v.get(request);
        for (int w = 0; w < v.degree(); w++) {
            if (v.get(w, pointers.color) == wanted) {
                return w;
            }
        }
        return NOBODY;
    }

    /** Such a child is about to cut itself loose, and moving first would hide its error. */
    private boolean hasUnsoundChild(Neighborhood v) {
        for (int x = 0; x < v.degree(); x++) {
            if (pointers.isChild(v, x) && (!freeze.isLive(v, x) || isGreater(v, x, SELF))) {
                return true;
            }
        }
        return false;
    }

    /** The live neighbour with the greatest signature, if that is greater than the node's. */
    private int greatestRival(Neighborhood v) {
        int f = SELF;
        for (int w = 0; w < v.degree(); w++) {
            if (isGreater(v, w, f) && freeze.isLive(v, w)) {
                f = w;
            }
        }
        return f == SELF ? NOBODY : f;
    }

    private int askingChild(Neighborhood v) {
        for (int u = 0; u < v.degree(); u++) {
            if (asks(v, u)) {
                return u;
            }
        }
        return NOBODY;
    }
}
