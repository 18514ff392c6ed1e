package org.selfstab.engine;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.selfstab.engine.internal.snapshot.SnapshotFile;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;

/**
 * A file that {@link Simulation#save} wrote. It holds all of a run but its graph and its code.
 *
 * <pre>{@code
 * Snapshot snapshot = Snapshot.open(file);
 * Protocol protocol = snapshot.configure(Protocols.named(snapshot.protocol()));
 * try (Simulation simulation = Simulation.of(graph, protocol).resume(snapshot)) {
 *     Result result = simulation.run();
 * }
 * }</pre>
 */
public final class Snapshot {
    final SnapshotFile file;

    private Snapshot(SnapshotFile file) {
        this.file = file;
    }

    /**
     * Verifies the whole file and reads its header. It holds nothing open afterwards.
     *
     * @throws InputException if the file is missing, damaged, of an unknown version or not a snapshot
     */
    public static Snapshot open(Path file) {
        return new Snapshot(SnapshotFile.open(file));
    }

    /** The protocol's name. */
    public String protocol() {
        return file.header.protocol;
    }

    public Map<String, String> protocolOptions() {
        return file.header.options;
    }

    /** A copy of the protocol with the saved options set. One with another name comes back as it is. */
    public Protocol configure(Protocol protocol) {
        Protocol configured = protocol;
        if (protocol.name().equals(protocol())) {
            for (Map.Entry<String, String> option : protocolOptions().entrySet()) {
                try {
                    configured = configured.with(option.getKey(), option.getValue());
                } catch (InputException e) {
                    throw file.refusal(e);
                }
            }
        }
        return configured;
    }

    /** The scheduler's name, with any argument and patience. */
    public String scheduler() {
        return file.header.scheduler;
    }

    public long seed() {
        return file.header.seed;
    }

    /** The {@link Protocol#source} of the saved protocol, from which it can be built again. */
    public Optional<String> protocolSource() {
        return Optional.of(file.header.source).filter(text -> !text.isEmpty());
    }

    /** The value of {@link Simulation.Builder#scenario}. */
    public Scenario scenario() {
        return Scenario.of(file.header.scenario);
    }

    /** The steps that the run had taken in all. */
    public long steps() {
        return file.header.steps;
    }
}
