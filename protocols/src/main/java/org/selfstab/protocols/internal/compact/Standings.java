package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;

import org.selfstab.protocol.Move;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * How two nodes' {@link Keys} relate. A node's <em>standing</em> is its key, wave, tie and freeze in one long, so that the
 * guards read each neighbour once. Of the two standings in a relation, one must be the reader's own.
 */
final class Standings implements Probes.Staleness {
    private static final int FROZEN_BITS = 2;
    private static final int WAVE_SHIFT = FROZEN_BITS + 1;
    private static final int KEY_SHIFT = WAVE_SHIFT + 2;

    /** A pass has at least this many phases, so that being one wave ahead differs from being one behind. */
    static final int FIRST_LAST_PHASE = 3;

    private final Field signature;
    private final Field belowSignature;
    private final Field whole;
    private final boolean fitsLong;
    private final int phaseShift;
    private final long phaseBits;
    private final long pieceBits;
    private final long signatureBits;

    Standings(Layout.Builder register, Keys keys, Freeze freeze) {
        signature = keys.signature;
        belowSignature = register.group("progress", keys.stage, keys.wave, keys.tied, freeze.frozen);
        whole = register.group("standing", signature, belowSignature);
        fitsLong = whole.width() < Long.SIZE;
        phaseShift = KEY_SHIFT + keys.piece.width();
        phaseBits = keys.phase.mask() << phaseShift;
        pieceBits = keys.piece.mask() << KEY_SHIFT;
        signatureBits = ~belowSignature.mask();
    }

    /** The standing at a port. Where a hub makes signatures too long, 0, 1 or 2 tells how one compares with the reader's. */
    long at(Neighborhood v, int port) {
        return fitsLong ? v.get(port, whole) : abridged(v, port);
    }

    long own(Neighborhood v) {
        return fitsLong ? v.get(whole) : abridged(v, SELF);
    }

    private long abridged(Neighborhood v, int port) {
        long order = Integer.signum(v.compare(port, SELF, signature)) + 1L;
        return order << belowSignature.width() | v.get(port, belowSignature);
    }

    /** Whether {@link #after} can be compared with the neighbours' standings. */
    boolean canForesee(Move move) {
        return fitsLong || !move.mayChange(signature);
    }

    long after(Move move) {
        return fitsLong ? move.next(whole) : 1L << belowSignature.width() | move.next(belowSignature);
    }

    static long key(long x) {
        return x >>> KEY_SHIFT;
    }

    /** A number that orders signatures. */
    long signature(long x) {
        return x & signatureBits;
    }

    long phase(long x) {
        return (x & phaseBits) >>> phaseShift;
    }

    long piece(long x) {
        return (x & pieceBits) >>> KEY_SHIFT;
    }

    /** Whether x is at phase 0, between two passes. */
    boolean isRestarted(long x) {
        return (x & phaseBits) == 0;
    }

    /** Whether x is at the end of a pass. */
    boolean isLast(long x) {
        return piece(x) == 0 && phase(x) >= FIRST_LAST_PHASE;
    }

    static long wave(long x) {
        return x >>> WAVE_SHIFT & 3;
    }

    static boolean isDone(long x) {
        return wave(x) == Keys.DONE;
    }

    static boolean isTied(long x) {
        return (x >>> FROZEN_BITS & 1) != 0;
    }

    static boolean isLive(long x) {
        return (x & 3) == Freeze.LIVE;
    }

    /** Whether w's tree may take v over: by its signature, by being two waves ahead, or by a greater piece. */
    boolean beats(long w, long v) {
        if (key(w) <= key(v) || isRestarted(w)) {
            return false;
        }
        return signature(w) > signature(v) || (!isRestarted(v) && phase(w) != phase(v) + 1);
    }

    /** Whether u is live, with v's signature, and at v's stage or the next. */
    boolean isInStep(long u, long v) {
        if (key(u) == key(v) || signature(u) != signature(v)) {
            return key(u) == key(v) && isLive(u);
        }
        return isLive(u) && (phase(u) == phase(v) + 1 || (isRestarted(u) && isLast(v)));
    }

    /** Whether the child has yet to take its label from the parent. */
    boolean isStale(long parent, long child) {
        return key(parent) > key(child)
                && !isRestarted(parent)
                && (wave(parent) == Keys.NEW || signature(parent) > signature(child));
    }

    @Override
    public boolean isStale(Neighborhood v, int parentPort, int childPort) {
        return isStale(at(v, parentPort), at(v, childPort));
    }

    /** Whether no run of the waves could have left a parent and its child like this. */
    boolean isOutOfOrder(long parent, long child) {
        if (signature(parent) != signature(child)) {
            return signature(parent) < signature(child) || isRestarted(parent);
        }
        if (isRestarted(parent)) {
            return isDone(parent) ? !(isRestarted(child) && isDone(child)) : !isRestarted(child) && !isLast(child);
        }
        return (isRestarted(child) && !isDone(child)) || key(child) > key(parent);
    }
}
