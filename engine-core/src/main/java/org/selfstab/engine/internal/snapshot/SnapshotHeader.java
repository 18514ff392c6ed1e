package org.selfstab.engine.internal.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.selfstab.engine.internal.snapshot.Codec.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.selfstab.engine.ScenarioEvent;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.graph.Attributes;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.internal.Fingerprint;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/** What a snapshot says of its run before the state itself. */
public final class SnapshotHeader {
    static final int MAX_BYTES = 1 << 24;
    private static final int NEWEST = 3;

    public String protocol = "";
    public Map<String, String> options = Map.of();
    public String scheduler = "";
    public long seed;
    public long steps;
    public List<ScenarioEvent> scenario = List.of();

    /** The text of the protocol's rule file, or nothing. */
    public String source = "";

    int version = NEWEST;
    int nodes;
    long edges;
    long graphHash;
    long idsHash;
    int width;
    int eventsDone;
    boolean hasProgress;

    /** Covers the names, domains and forms of the fields, and the names of the rules. */
    long programHash;

    /** Covers the read-only data that the program reads, and is 0 if the graph has none of it. */
    long givensHash;

    /** The {@code CodeDigest} of the protocol and that of the scheduler, or neither before version 3. */
    List<String> code = List.of();

    /** One that is still to be read. */
    SnapshotHeader() {}

    SnapshotHeader(Run run) {
        Graph graph = run.settings.graph();
        nodes = graph.nodeCount();
        edges = graph.edgeCount();
        graphHash = CsrGraph.of(graph).fingerprint();
        idsHash = run.settings.ids().fingerprint();
        protocol = run.settings.protocol().name();
        options = new TreeMap<>(run.settings.protocol().options());
        width = run.engine().program().layout().width();
        programHash = programHash(run.engine());
        scheduler = run.settings.scheduler().name();
        seed = run.settings.seed();
        eventsDone = run.progress.eventsDone;
        steps = run.engine().steps();
        givensHash = givensHash(graph, run.engine().program());
        scenario = run.settings.events();
        code = run.code;
        source = run.settings.protocol().source().orElse("");
    }

    void transfer(Codec codec) throws IOException {
        version = codec.int32(version);
        require(
                version >= 1 && version <= NEWEST,
                "the snapshot has format version " + version + ", and this release reads versions 1 to " + NEWEST);
        nodes = codec.int32(nodes);
        edges = codec.int64(edges);
        graphHash = codec.int64(graphHash);
        idsHash = codec.int64(idsHash);
        protocol = codec.string(protocol);
        Map<String, String> stored = new TreeMap<>();
        codec.list(
                        options.entrySet(),
                        entry("", ""),
                        option -> entry(codec.string(option.getKey()), codec.string(option.getValue())))
                .forEach(option -> stored.put(option.getKey(), option.getValue()));
        options = Collections.unmodifiableMap(stored);
        width = codec.int32(width);
        programHash = codec.int64(programHash);
        scheduler = codec.string(scheduler);
        seed = codec.int64(seed);
        int firstFaults = version < 3 ? codec.int32(0) : 0;
        eventsDone = version > 1 ? codec.int32(eventsDone) : codec.flag(false) ? 1 : 0;
        steps = codec.int64(steps);
        List<String> events = new ArrayList<>();
        if (version >= 2) {
            givensHash = codec.int64(givensHash);
            events = texts(codec, scenario.stream().map(ScenarioEvent::toString).toList());
        }
        hasProgress = version >= 3 || !events.isEmpty();
        if (firstFaults != 0) {
            events.add(0, "stable faults " + firstFaults);
        }
        if (version >= 3) {
            List<String> texts =
                    texts(codec, Stream.concat(code.stream(), Stream.of(source)).toList());
            require(texts.size() == 3, "the snapshot is damaged: it names no protocol");
            code = texts.subList(0, 2);
            source = texts.get(2);
        }
        require(protocol.chars().noneMatch(Character::isISOControl), "the snapshot is damaged: it names no protocol");
        try {
            scenario = events.stream().map(ScenarioEvent::parse).toList();
        } catch (InputException e) {
            throw new IOException("the snapshot is damaged: its scenario cannot be read", e);
        }
    }

    private static List<String> texts(Codec codec, List<String> texts) throws IOException {
        String tooLong = "the snapshot is damaged: its header is not whole";
        return codec.list(texts, "", text -> new String(codec.bytes(text.getBytes(UTF_8), MAX_BYTES, tooLong), UTF_8));
    }

    static long givensHash(Graph graph, Program program) {
        Attributes data = graph.attributes();
        long hash = 0;
        for (Given given : program.givens()) {
            String input = given.inputName().orElse(null);
            if (input != null) {
                hash += data.inputNames().contains(input)
                        ? hash(input, IntStream.range(0, graph.nodeCount()).mapToLong(node -> data.input(input, node)))
                        : 0;
            } else if (given.equals(Given.ROOT)) {
                hash += data.root() < 0 ? 0 : hash("root", LongStream.of(data.root()));
            } else if (given.equals(Given.WEIGHTS)) {
                hash += data.hasWeights() ? hash("weights", atPorts(graph, data::weight)) : 0;
            } else if (given.equals(Given.RING) ? data.isOriented() : data.hasDirections()) {
                hash += hash("arrows", atPorts(graph, (node, port) -> data.isOutgoing(node, port) ? 1 : 0));
            }
        }
        return hash;
    }

    private static LongStream atPorts(Graph graph, ToLongBiFunction<Integer, Integer> value) {
        return LongStream.range(0, graph.nodeCount())
                .flatMap(node -> IntStream.range(0, graph.degree((int) node))
                        .mapToLong(port -> value.applyAsLong((int) node, port)));
    }

    private static long hash(String name, LongStream values) {
        return values.reduce(Fingerprint.add(Fingerprint.START, name.hashCode()), Fingerprint::add);
    }

    static long programHash(Engine engine) {
        StringBuilder text = new StringBuilder();
        for (Field field : engine.program().layout().fields()) {
            text.append(field.name()).append('=').append(field.max()).append(';');
            if (field.form() != null) {
                text.append(field.form()).append('@').append(field.end()).append(';');
            }
        }
        for (int rule = 0; rule < engine.rules().size(); rule++) {
            text.append(engine.rules().name(rule)).append(';');
        }
        return text.chars().asLongStream().reduce(Fingerprint.START, Fingerprint::add);
    }
}
