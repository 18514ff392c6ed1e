package org.selfstab.cli.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.run.ProtocolSpec;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import picocli.CommandLine.Option;

/** The options that choose a protocol, the identifiers that it sees, and the seed. */
public final class ProtocolOptions {
    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "A name that 'selfstab protocols' lists. Default: c-le.")
    String name = "c-le";

    @Option(
            names = "--depth-bits",
            paramLabel = "BITS",
            description = "The width of the depth counter: compact (the default), a number, or full.")
    @Nullable
    String depthBits;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set an option of the protocol. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--ids",
            paramLabel = "IDS",
            description = "The nodes' identifiers: labels (the default), shuffled, wide:BITS, or a file of 'label id'"
                    + " lines.")
    String ids = "labels";

    @Option(names = "--seed", paramLabel = "N", description = "Seeds everything that is random. Default: 1.")
    long seed = 1;

    public ProtocolSpec spec() {
        Map<String, String> options = new LinkedHashMap<>(settings);
        if (depthBits != null) {
            options.put("depth-bits", depthBits);
        }
        return new ProtocolSpec(name, options);
    }

    public Protocol protocol() {
        return spec().resolve();
    }

    public String ids() {
        return ids;
    }

    public Identifiers identifiers(Graph graph) {
        return Identifiers.parse(ids, graph, seed);
    }

    public long seed() {
        return seed;
    }

    /** The protocols' names, for shell completion. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Protocols.all().stream().map(Protocol::name).iterator();
        }
    }
}
