package org.selfstab.protocols.internal.compact;

import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * C-ST's fields. A key is a tree's signature, which is its root's degree and colour, and
 * then its stage, which is the piece of the root's identifier that is being broadcast. Phase 0 separates two passes.
 */
final class Keys {
    /** The node has taken a new label in this wave, so its children must take theirs. */
    static final long NEW = 0;

    static final long OPEN = 1;
    static final long DONE = 2;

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
}
