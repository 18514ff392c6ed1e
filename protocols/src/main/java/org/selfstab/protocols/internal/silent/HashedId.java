package org.selfstab.protocols.internal.silent;

import java.math.BigInteger;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * A field for an identifier that a rule can hash. A rule can only compare a field of 64 bits or more, so such a one is a
 * group of 32-bit limbs, numbered from the least significant.
 */
final class HashedId {
    private static final int LIMB = Integer.SIZE;

    final Field whole;
    /** The most significant comes first. */
    private final Field[] limbs;

    HashedId(Layout.Builder register, String name, int idBits) {
        if (idBits < Long.SIZE) {
            whole = register.bits(name, idBits);
            limbs = new Field[] {whole};
        } else {
            limbs = new Field[(idBits + LIMB - 1) / LIMB];
            for (int i = 0; i < limbs.length; i++) {
                limbs[i] = register.bits(name + "." + shift(i) / LIMB, Math.min(LIMB, idBits - shift(i)));
            }
            whole = register.group(name, limbs);
        }
    }

    private int shift(int limb) {
        return (limbs.length - 1 - limb) * LIMB;
    }

    /** Its high bits are well mixed. */
    long hash(Neighborhood v, int port) {
        long hash = 0;
        for (Field limb : limbs) {
            hash = (Long.rotateLeft(hash, LIMB) ^ v.get(port, limb)) * 0x9e3779b97f4a7c15L;
        }
        return hash;
    }

    void setToId(Node v) {
        for (int i = 0; i < limbs.length; i++) {
            v.set(limbs[i], v.idWord(shift(i) / Long.SIZE) >>> shift(i) % Long.SIZE & limbs[i].mask());
        }
    }

    void write(Draft draft, int node, BigInteger id) {
        for (int i = 0; i < limbs.length; i++) {
            draft.set(node, limbs[i], id.shiftRight(shift(i)).longValue() & limbs[i].mask());
        }
    }
}
