package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;
import static org.selfstab.protocols.internal.compact.Keys.DONE;
import static org.selfstab.protocols.internal.compact.Keys.NEW;
import static org.selfstab.protocols.internal.compact.Keys.OPEN;
import static org.selfstab.protocols.internal.compact.Pointers.NO_PARENT;
import static org.selfstab.protocols.internal.compact.Standings.isDone;
import static org.selfstab.protocols.internal.compact.Standings.isLive;
import static org.selfstab.protocols.internal.compact.Standings.isTied;
import static org.selfstab.protocols.internal.compact.Standings.key;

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
 *
 * <p>Throughout, {@code p} is the parent's port, and {@code me} and {@code parent} are {@link Standings}.
 */
final class SpanningTree {
    private static final int NO_RIVAL = NO_PARENT;

    private final Field own;
    private final Pointers pointers;
    private final Blocks blocks;
    private final Keys keys;
    private final Standings standings;
    private final Pieces pieces;

    /** Takes the group (degree, colour) as {@code own}. */
    SpanningTree(Field own, Pointers pointers, Blocks blocks, Keys keys, Standings standings, Pieces pieces) {
        this.own = own;
        this.pointers = pointers;
        this.blocks = blocks;
        this.keys = keys;
        this.standings = standings;
        this.pieces = pieces;
    }

    /** The paper's ErST and ErCycle, apart from what {@link Freeze#seesError} covers. */
    boolean seesError(Neighborhood v, int p, long me, long parent) {
        if (p == NO_PARENT) {
            return isLive(me) && !isTrueRoot(v, me);
        }
        return isEdgeBad(v, p, me, parent) || (isLive(me) && standings.isRestarted(me) && standings.piece(me) != 0);
    }

    private boolean isTrueRoot(Neighborhood v, long me) {
        return hasOwnSignature(v)
                && standings.piece(me) == pieces.piece(v, standings.phase(me))
                && blocks.hasRootLabel(v);
    }

    boolean isEdgeBad(Neighborhood v, int p, long me, long parent) {
        return standings.isOutOfOrder(parent, me) || (!standings.isStale(parent, me) && blocks.seesCycle(v, p));
    }

    /** Fires one of the rules from Root to Restart, at a node that is live and sees no error. */
    @Nullable
    TreeRule fire(Node v, int p, long me, long parent) {
        if (v.compare(SELF, own, SELF, keys.signature) > 0) {
            becomeRoot(v, 1);
            return TreeRule.ROOT;
        }
        boolean follows =
                p != NO_PARENT && key(parent) > key(me) && !standings.isRestarted(parent) && blocks.isKnown(v, p);
        int rival = rival(v, me);
        if (rival != NO_RIVAL && (!follows || v.compare(rival, p, keys.key) > 0)) {
            v.set(pointers.parent, v.get(rival, pointers.color));
            v.set(keys.tied, false);
            v.copy(keys.key, rival);
            relabel(v, rival);
            return TreeRule.MERGE;
        }
        if (follows) {
            return follow(v, p, me, parent);
        }
        if (p != NO_PARENT && standings.isRestarted(parent) && !standings.isRestarted(me) && isSettled(v, me)) {
            setStage(v, 0, 0, OPEN);
            v.set(keys.tied, hasOwnSignature(v));
            return TreeRule.RESTART;
        }
        return null;
    }

    /** The rules Challenge and Update. */
    private TreeRule follow(Node v, int p, long me, long parent) {
        long phase = standings.phase(parent);
        boolean contends = isTied(me)
                && hasOwnSignature(v)
                && standings.signature(parent) == standings.signature(me)
                && phase == standings.phase(me) + 1;
        long lead = contends ? pieces.piece(v, phase) - standings.piece(parent) : -1;
        if (lead > 0) {
            becomeRoot(v, phase);
            return TreeRule.CHALLENGE;
        }
        v.copy(keys.key, p);
        if (isTied(me)) {
            v.set(keys.tied, lead == 0);
        }
        if (standings.isStale(parent, me)) {
            relabel(v, p);
        } else if (isDone(me)) {
            v.set(keys.wave, OPEN);
        }
        return TreeRule.UPDATE;
    }

    /** The guard of Check and Inc, which come after all the other rules. */
    boolean mayEndWave(Neighborhood v, long me) {
        return isLive(me) && (!isDone(me) || pointers.isRoot(v)) && hasEcho(v, me);
    }

    /** Fires Check, or Inc at a root. */
    TreeRule endWave(Node v, int p, long me) {
        if (p != NO_PARENT) {
            v.set(keys.wave, DONE);
            return TreeRule.CHECK;
        }
        long phase = standings.isLast(me) ? 0 : standings.phase(me) + 1;
        setStage(v, phase, pieces.piece(v, phase), OPEN);
        return TreeRule.INC;
    }

    /** Among the live, known neighbours that beat the node, the one with the greatest key, then colour. */
    private int rival(Neighborhood v, long me) {
        int rival = NO_RIVAL;
        for (int w = 0; w < v.degree(); w++) {
            long theirs = standings.at(v, w);
            if (standings.beats(theirs, me)
                    && isLive(theirs)
                    && (rival == NO_RIVAL || outranks(v, w, rival))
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

    /** Whether every child has the node's key. */
    private boolean isSettled(Neighborhood v, long me) {
        for (int x = 0; x < v.degree(); x++) {
            if (pointers.isChild(v, x) && key(standings.at(v, x)) != key(me)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the wave has come back from every child, and every neighbour is in step. */
    private boolean hasEcho(Neighborhood v, long me) {
        for (int u = 0; u < v.degree(); u++) {
            long theirs = standings.at(v, u);
            if (!standings.isInStep(theirs, me) && !standings.isRestarted(me)) {
                return false;
            }
            if (!(isDone(theirs) && key(theirs) == key(me)) && pointers.isChild(v, u)) {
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
        v.set(keys.stage, phase << keys.piece.width() | piece);
        v.set(keys.wave, wave);
    }
}
