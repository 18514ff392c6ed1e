package org.selfstab.protocols;

import java.util.List;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.internal.classic.MaxFlood;
import org.selfstab.protocols.internal.compact.CompactElection;

/** Finds protocols by name. Set their options with {@link Protocol#with}. */
public final class Protocols {
    private Protocols() {}

    public static List<Protocol> all() {
        return List.of(new CompactElection(), new MaxFlood());
    }

    /**
     * The protocol that {@code --protocol} knows by this name.
     *
     * @throws InputException if there is none
     */
    public static Protocol named(String name) {
        List<Protocol> all = all();
        return all.stream()
                .filter(protocol -> protocol.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no protocol '" + name + "'; choose from "
                        + String.join(", ", all.stream().map(Protocol::name).toList())));
    }
}
