package org.selfstab.protocols.internal.compact;

import java.util.List;
import org.selfstab.protocol.Protocol;

/** The paper's protocols, repaired. */
public final class PaperProtocols {
    private PaperProtocols() {}

    /** The compact election, then its layers. */
    public static List<Protocol> all() {
        return List.of(
                new CompactElection(),
                new CompactColor(),
                new FreezeAlone(),
                new CompactBreak(DepthBits.COMPACT),
                new CompactTree(DepthBits.COMPACT));
    }
}
