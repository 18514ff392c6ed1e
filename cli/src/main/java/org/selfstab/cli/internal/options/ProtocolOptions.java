package org.selfstab.cli.internal.options;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Snapshot;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.run.internal.ProtocolSpec;
import org.selfstab.run.internal.RunOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a protocol, the identifiers that it sees, and the seed. */
public final class ProtocolOptions {
    @Option(
            names = "--protocol",
            paramLabel = "PROTOCOL",
            completionCandidates = ProtocolNames.class,
            description = "A name that 'selfstab protocols' lists, or a rule file. Default: c-le.")
    @Nullable
    String name;

    @Option(
            names = "--depth-bits",
            paramLabel = "BITS",
            description = "The width of the depth counter: compact (the default), a number, or full.")
    @Nullable
    String depthBits;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set an option of the protocol. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Mixin
    final TableOptions table = new TableOptions().single(List.of(RunOption.IDS, RunOption.SEED));

    /** The seed unless one is typed. */
    private long defaultSeed = 1;

    /** Kept, so that a rule file is read once. */
    private @Nullable ProtocolSpec chosen;

    /** Takes the protocol and the options that were not typed from a trace's protocol. */
    public void inherit(Protocol saved) {
        inherit(saved.name(), saved.source().orElse(null), saved.options());
    }

    /** Takes the protocol, the options and the seed that were not typed from a snapshot. */
    public void inherit(Snapshot saved) {
        inherit(saved.protocol(), saved.protocolSource().orElse(null), saved.protocolOptions());
        defaultSeed = saved.seed();
    }

    private void inherit(String savedName, @Nullable String savedSource, Map<String, String> savedOptions) {
        if (name == null) {
            chosen = ProtocolSpec.stored(savedName, savedSource);
        }
        if (chosen().resolve().name().equals(savedName)) {
            savedOptions.forEach(settings::putIfAbsent);
        }
    }

    private ProtocolSpec chosen() {
        if (chosen == null) {
            chosen = ProtocolSpec.of(Objects.requireNonNullElse(name, "c-le"));
        }
        return chosen;
    }

    public ProtocolSpec spec() {
        ProtocolSpec spec = chosen();
        for (Map.Entry<String, String> option : settings.entrySet()) {
            spec = spec.with(option.getKey(), option.getValue());
        }
        return depthBits == null ? spec : spec.with("depth-bits", depthBits);
    }

    public Protocol protocol() {
        return spec().resolve();
    }

    /** Whether {@code --ids} was typed. */
    public boolean hasIds() {
        return table.get(RunOption.IDS).isPresent();
    }

    public String ids() {
        return table.get(RunOption.IDS).orElse(RunOption.IDS.defaultValue);
    }

    public Identifiers identifiers(Graph graph) {
        return Identifiers.parse(ids(), graph, seed());
    }

    public long seed() {
        return table.get(RunOption.SEED).map(Long::valueOf).orElse(defaultSeed);
    }

    /** The protocols' names, for shell completion. */
    public static final class ProtocolNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Protocols.all().stream().map(Protocol::name).iterator();
        }
    }
}
