package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;

import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * C-ST's fields, and how two nodes' keys relate. A key is a tree's signature, which is its root's degree and colour, and
 * then its stage, which is the piece of the root's identifier that is being broadcast. Phase 0 separates two passes.
 */
final class Keys implements Probes.Staleness {
    /** The node has taken a new label in this wave, so its children must take theirs. */
    static final long NEW = 0;

    static final long OPEN = 1;
    static final long DONE = 2;

    /** A pass has at least this many phases, so that being one wave ahead differs from being one behind. */
    static final int FIRST_LAST_PHASE = 3;

    final Field rootDegree;
    final Field rootColor;
    final Field phase;
    final Field piece;
    final Field wave;
    /** The node has the root's signature as its own, and has matched every piece of this pass. */
    final Field tied;

    final Field signature;
    final Field stage;
    final Field key;

    Keys(Layout.Builder register, Field degree, Field color, Pieces pieces) {
        rootDegree = register.range("signature.degree", degree.max().longValueExact());
        rootColor = register.range("signature.color", color.max().longValueExact());
        phase = register.range("stage.phase", pieces.maxPhase());
        piece = register.range("stage.piece", pieces.idBits());
        wave = register.enumeration("wave", "new", "open", "done");
        tied = register.flag("tied");
        signature = register.group("signature", rootDegree, rootColor);
        stage = register.group("stage", phase, piece);
        key = register.group("key", signature, stage);
    }

    boolean isDone(Neighborhood v, int port) {
        return v.get(port, wave) == DONE;
    }

    /** Whether the node is at the end of a pass. */
    boolean isLast(Neighborhood v) {
        return v.get(piece) == 0 && v.get(phase) >= FIRST_LAST_PHASE;
    }

    /** Whether w's tree may take the node over: by its signature, by being two waves ahead, or by a greater piece. */
    boolean beats(Neighborhood v, int w) {
        long theirs = v.get(w, phase);
        int order = v.compare(w, SELF, signature);
        if (theirs == 0 || order != 0) {
            return theirs > 0 && order > 0;
        }
        long mine = v.get(phase);
        return mine > 0 && (theirs >= mine + 2 || (theirs == mine && v.get(w, piece) > v.get(piece)));
    }

    /** Whether u has the node's signature, and its stage or the next. */
    boolean isInStep(Neighborhood v, int u) {
        if (v.compare(u, SELF, key) == 0) {
            return true;
        }
        long theirs = v.get(u, phase);
        return v.compare(u, SELF, signature) == 0 && (theirs == v.get(phase) + 1 || (theirs == 0 && isLast(v)));
    }

    @Override
    public boolean isStale(Neighborhood v, int parentPort, int childPort) {
        return v.compare(parentPort, childPort, key) > 0
                && v.get(parentPort, phase) > 0
                && (v.get(parentPort, wave) == NEW || v.compare(parentPort, childPort, signature) > 0);
    }

    /** Whether no run of the waves could have left the node and its parent like this. */
    boolean isOutOfOrder(Neighborhood v, int p) {
        int order = v.compare(p, SELF, signature);
        boolean restarted = v.get(phase) == 0;
        if (v.get(p, phase) == 0) {
            return order != 0 || (isDone(v, p) ? !(restarted && isDone(v, SELF)) : !restarted && !isLast(v));
        }
        return order < 0 || (order == 0 && ((restarted && !isDone(v, SELF)) || v.get(stage) > v.get(p, stage)));
    }
}
