package org.selfstab.simulation;

import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;

final class Elections {
    private Elections() {}

    /** c-le with no blocks, which tolerates every scheduler. */
    static Protocol fullElection() {
        return Protocols.named("c-le").with("depth-bits", "full");
    }
}
