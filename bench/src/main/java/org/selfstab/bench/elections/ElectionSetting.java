package org.selfstab.bench.elections;

import java.util.List;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;

/** An election with some of its options, each as {@code KEY=VALUE}. */
record ElectionSetting(String name, List<String> options) {
    static final List<String> NAMES = List.of("port-le", "c-le", "lean-le");

    /** Without blocks. */
    static ElectionSetting full(String name) {
        return new ElectionSetting(name, List.of("depth-bits=full"));
    }

    /** With blocks that begin as near to the root as they can. */
    static ElectionSetting blocks(String name) {
        return new ElectionSetting(
                name, name.equals("c-le") ? List.of("depth-bits=1") : List.of("depth-bits=1", "near-bits=1"));
    }

    Protocol protocol() {
        return configure(Protocols.named(name));
    }

    /** The election, with more declarations after its own. */
    Protocol followedBy(String declarations) {
        return configure(Protocols.parse("protocol " + name + "-variant include " + name + "\n" + declarations));
    }

    private Protocol configure(Protocol plain) {
        Protocol protocol = plain;
        for (String option : options) {
            int equals = option.indexOf('=');
            protocol = protocol.with(option.substring(0, equals), option.substring(equals + 1));
        }
        return protocol;
    }

    @Override
    public String toString() {
        return name + " " + String.join(" ", options);
    }
}
