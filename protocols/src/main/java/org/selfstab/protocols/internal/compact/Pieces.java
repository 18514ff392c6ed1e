package org.selfstab.protocols.internal.compact;

import org.selfstab.protocol.Neighborhood;

/**
 * Identifiers as sequences of short pieces, so that no register need hold one. Piece i is the position of the i-th most
 * significant 1, counting positions from 1, or 0 if there is none. The sequences compare as the identifiers do.
 */
record Pieces(int idBits) {
    /** Long enough for every identifier to reach a piece of 0. */
    int maxPhase() {
        return Math.max(3, idBits + 1);
    }

    /** The node's piece at a phase, and 0 at phase 0. */
    long piece(Neighborhood v, long phase) {
        long wanted = phase;
        for (int index = (idBits - 1) / Long.SIZE; index >= 0 && wanted > 0; index--) {
            long word = v.idWord(index);
            int ones = Long.bitCount(word);
            if (wanted <= ones) {
                for (long lower = ones - wanted; lower > 0; lower--) {
                    word &= word - 1;
                }
                return (long) index * Long.SIZE + Long.numberOfTrailingZeros(word) + 1;
            }
            wanted -= ones;
        }
        return 0;
    }

    /** The first output of SplitMix64, seeded with the XOR of the identifier's words. */
    long hash(Neighborhood v) {
        long z = 0;
        for (int index = 0; index * Long.SIZE < idBits; index++) {
            z ^= v.idWord(index);
        }
        z += 0x9e3779b97f4a7c15L;
        z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
        z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
        return z ^ z >>> 31;
    }
}
