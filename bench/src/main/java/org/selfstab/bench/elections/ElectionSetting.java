package org.selfstab.bench.elections;

import java.util.List;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;

/** An election with some of its options, as in {@code depth-bits=1 near-bits=2}. */
record ElectionSetting(String name, String options) {
    static final List<String> NAMES = List.of("port-le", "c-le", "lean-le");

    /** Without blocks. */
    static ElectionSetting full(String name) {
        return new ElectionSetting(name, "depth-bits=full");
    }

    /** With blocks that begin as near to the root as they can. */
    static ElectionSetting blocks(String name) {
        return new ElectionSetting(name, name.equals("c-le") ? "depth-bits=1" : "depth-bits=1 near-bits=1");
    }

    /** Without blocks, and with all whose counters wrap on 6 nodes. */
    static List<ElectionSetting> all(String name) {
        return name.equals("c-le")
                ? List.of(full(name), blocks(name), new ElectionSetting(name, "depth-bits=2"))
                : List.of(
                        full(name),
                        blocks(name),
                        new ElectionSetting(name, "depth-bits=1 near-bits=2"),
                        new ElectionSetting(name, "depth-bits=2 near-bits=2"));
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
        for (String option : options.split(" ", -1)) {
            int equals = option.indexOf('=');
            protocol = protocol.with(option.substring(0, equals), option.substring(equals + 1));
        }
        return protocol;
    }

    @Override
    public String toString() {
        return name + " " + options;
    }
}
