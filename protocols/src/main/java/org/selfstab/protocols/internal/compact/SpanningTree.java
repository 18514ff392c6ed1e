package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Keys.DONE;
import static org.selfstab.protocols.internal.compact.Keys.NEW;
import static org.selfstab.protocols.internal.compact.Keys.OPEN;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;

import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.store.Field;

/**
 * C-ST: merges the trees into one, rooted at the node of greatest degree, then colour, then identifier.
 *
 * <p>A root broadcasts its identifier, one piece in each wave, and a wave returns only when all the tree's neighbours are
 * in step with it. Two trees cannot stay in step for a whole pass, so one takes the other over, node by node. A member
 * that has its root's signature compares the pieces with its own, and challenges the root if it is greater.
 */
final class SpanningTree {
    private static final int NO_RIVAL = NO_PARENT;

    private final Field own;
    private final Pointers pointers;
    private final Freeze freeze;
    private final Blocks blocks;
    private final Keys keys;
    private final Pieces pieces;

    /** Takes the group (degree, colour) as {@code own}. */
    SpanningTree(Field own, Pointers pointers, Freeze freeze, Blocks blocks, Keys keys, Pieces pieces) {
        this.own = own;
        this.pointers = pointers;
        this.freeze = freeze;
        this.blocks = blocks;
        this.keys = keys;
        this.pieces = pieces;
    }

    /** The paper's ErST and ErCycle, apart from what {@link Freeze#seesError} covers. */
    boolean seesError(Neighborhood v, int p) {
        if (p != NO_PARENT && isEdgeBad(v, p)) {
            return true;
        }
        if (!freeze.isLive(v, SELF)) {
            return false;
        }
        long phase = v.get(keys.phase);
        if (p != NO_PARENT) {
            return phase == 0 && v.get(keys.piece) != 0;
        }
        return !hasOwnSignature(v) || v.get(keys.piece) != pieces.piece(v, phase) || !blocks.hasRootLabel(v);
    }

    boolean isEdgeBad(Neighborhood v, int p) {
        return keys.isOutOfOrder(v, p) || (!keys.isStale(v, p, SELF) && blocks.seesCycle(v, p));
    }

    /** Fires one of C-ST's rules, at a node that is live and sees no error. */
    @Nullable
    TreeRule fire(Node v, int p) {
        if (v.compare(SELF, own, SELF, keys.signature) > 0) {
            becomeRoot(v, 1);
            return TreeRule.ROOT;
        }
        boolean follows = p != NO_PARENT && v.compare(p, SELF, keys.key) > 0 && canLead(v, p);
        int rival = rival(v, follows ? p : SELF);
        if (rival != NO_RIVAL) {
            v.set(pointers.parent, v.get(rival, pointers.color));
            v.set(keys.tied, false);
            v.copy(keys.key, rival);
            relabel(v, rival);
            return TreeRule.MERGE;
        }
        if (follows) {
            return follow(v, p);
        }
        if (p == NO_PARENT) {
            return hasEcho(v) ? nextWave(v) : null;
        }
        if (v.get(p, keys.phase) == 0 && v.get(keys.phase) > 0 && isSettled(v)) {
            setStage(v, 0, 0, OPEN);
            v.set(keys.tied, hasOwnSignature(v));
            return TreeRule.RESTART;
        }
        if (!keys.isDone(v, SELF) && hasEcho(v)) {
            v.set(keys.wave, DONE);
            return TreeRule.CHECK;
        }
        return null;
    }

    /** The rules Challenge and Update. */
    private TreeRule follow(Node v, int p) {
        long phase = v.get(p, keys.phase);
        boolean contends = v.get(keys.tied) == 1
                && hasOwnSignature(v)
                && v.compare(p, SELF, keys.signature) == 0
                && phase == v.get(keys.phase) + 1;
        long lead = contends ? pieces.piece(v, phase) - v.get(p, keys.piece) : -1;
        if (lead > 0) {
            becomeRoot(v, phase);
            return TreeRule.CHALLENGE;
        }
        v.copy(keys.key, p);
        v.set(keys.tied, lead == 0);
        if (keys.isStale(v, p, SELF)) {
            relabel(v, p);
        } else if (keys.isDone(v, SELF)) {
            v.set(keys.wave, OPEN);
        }
        return TreeRule.UPDATE;
    }

    private TreeRule nextWave(Node v) {
        long phase = keys.isLast(v) ? 0 : v.get(keys.phase) + 1;
        setStage(v, phase, pieces.piece(v, phase), OPEN);
        return TreeRule.INC;
    }

    /** The neighbour that beats the node with the greatest key, then colour, if that key is greater than the bar's. */
    private int rival(Neighborhood v, int bar) {
        int rival = NO_RIVAL;
        for (int w = 0; w < v.degree(); w++) {
            if (v.compare(w, bar, keys.key) > 0
                    && (rival == NO_RIVAL || outranks(v, w, rival))
                    && keys.beats(v, w)
                    && freeze.isLive(v, w)
                    && blocks.isKnown(v, w)) {
                rival = w;
            }
        }
        return rival;
    }

    private boolean outranks(Neighborhood v, int w, int other) {
        int order = v.compare(w, other, keys.key);
        return order > 0 || (order == 0 && v.get(w, pointers.color) > v.get(other, pointers.color));
    }

    private boolean canLead(Neighborhood v, int p) {
        return v.get(p, keys.phase) > 0 && blocks.isKnown(v, p);
    }

    /** Whether every child has the node's key. */
    private boolean isSettled(Neighborhood v) {
        for (int x = 0; x < v.degree(); x++) {
            if (pointers.isChild(v, x) && v.compare(x, SELF, keys.key) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether the wave has come back from every child, and every neighbour is in step. */
    private boolean hasEcho(Neighborhood v) {
        boolean restarting = v.get(keys.phase) == 0;
        for (int u = 0; u < v.degree(); u++) {
            if (pointers.isChild(v, u) && !(keys.isDone(v, u) && v.compare(u, SELF, keys.key) == 0)) {
                return false;
            }
            if (!restarting && !(keys.isInStep(v, u) && freeze.isLive(v, u))) {
                return false;
            }
        }
        return true;
    }

    boolean hasOwnSignature(Neighborhood v) {
        return v.compare(SELF, own, SELF, keys.signature) == 0;
    }

    void becomeRoot(Node v, long phase) {
        v.set(pointers.parent, 0);
        v.copy(keys.signature, SELF, own);
        setStage(v, phase, pieces.piece(v, phase), NEW);
        v.set(keys.tied, false);
        blocks.labelAsRoot(v);
    }

    private void relabel(Node v, int port) {
        v.set(keys.wave, NEW);
        blocks.labelBelow(v, port);
    }

    private void setStage(Node v, long phase, long piece, long wave) {
        v.set(keys.phase, phase);
        v.set(keys.piece, piece);
        v.set(keys.wave, wave);
    }
}
