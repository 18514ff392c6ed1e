package org.selfstab.engine.internal.snapshot;

import static org.selfstab.engine.internal.snapshot.Codec.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.internal.Counts;
import org.selfstab.engine.internal.run.Episode;
import org.selfstab.engine.internal.run.NetworkChange;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.run.ScenarioProgress;
import org.selfstab.engine.internal.run.SpecificationMonitor;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.graph.Graph;
import org.selfstab.store.Pointer;
import org.selfstab.store.internal.RegisterStore;

/** Stores the part of a run that changes: its network, registers, counts, round and progress through the scenario. */
final class StateCodec {
    private static final int CHUNK_WORDS = 8192;
    static final String MISFIT = "its progress does not fit its scenario and protocol";

    private final Codec codec;
    private final Run run;
    private final ScenarioProgress progress;

    /** A reader fills a run that is new. */
    StateCodec(Codec codec, Run run) {
        this.codec = codec;
        this.run = run;
        this.progress = run.progress;
    }

    /** A reader makes the changes again. Crashes commute with the others, so those of leaders can come last. */
    void network() throws IOException {
        Graph first = run.settings.graph();
        List<Integer> crashed =
                codec.list(progress.crashedLeaders.stream().map(first::indexOf).toList(), 0, codec::int32);
        if (codec.isReading()) {
            require(crashed.stream().allMatch(node -> node >= 0 && node < first.nodeCount()), MISFIT);
            crashed.forEach(node -> progress.crashedLeaders.add(first.label(node)));
            IntStream.range(0, progress.eventsDone)
                    .forEach(event -> run.plannedChange(event).ifPresent(run::rewire));
            if (!crashed.isEmpty()) {
                run.rewire(new NetworkChange(Disturbance.Kind.CRASH, progress.crashedLeaders));
            }
        }
    }

    /** The registers, the history and the round. */
    void state() throws IOException {
        Engine engine = run.engine();
        registers(engine.store());
        if (codec.isReading()) {
            engine.disturbAll();
            checkRegisters(engine.store(), engine.configuration().graph());
        }
        counts(engine.counts());
        run.stabilization = optional(run.stabilization);
        run.faultCount = codec.count(run.faultCount);
        run.episode = episode(run.episode);
        if (codec.isReading()) {
            engine.resumeRound(nodes(new BitSet()));
        } else {
            nodes(engine.awaited());
        }
    }

    void progress() throws IOException {
        progress.lastEventEnd = codec.count(progress.lastEventEnd);
        progress.idle = codec.count(progress.idle);
        // Their sum is the clock, and one that had overflowed would never reach a limit.
        require(progress.idle + run.engine().steps() >= 0, MISFIT);
        progress.exposed = codec.count(progress.exposed);
        progress.available = codec.count(progress.available);
        codec.list(progress.repeats.keySet(), 0, key -> {
            int event = codec.int32(key);
            require(
                    event >= 0
                            && event < progress.eventsDone
                            && run.settings.events().get(event).every() > 0,
                    MISFIT);
            progress.repeats.put(event, codec.count(progress.repeats.getOrDefault(event, 0L)));
            return event;
        });
        progress.attack = episode(progress.attack);
        progress.lastByzantineWrite = codec.int64(progress.lastByzantineWrite);
        if (codec.flag(progress.watch != null)) {
            SpecificationMonitor watch = Objects.requireNonNullElse(
                    progress.watch, new SpecificationMonitor(run.engine().program()));
            progress.watch = watch;
            progress.watching = codec.flag(progress.watching);
            watch.steps = codec.count(watch.steps);
            watch.violations = codec.count(watch.violations);
            watch.firstViolation = codec.string(watch.firstViolation);
            require(codec.int32(watch.served.size()) == watch.served.size(), MISFIT);
            for (BitSet served : watch.served) {
                nodes(served);
            }
        }
    }

    private void registers(RegisterStore store) throws IOException {
        byte[] chunk = new byte[CHUNK_WORDS * Long.BYTES];
        LongBuffer words = ByteBuffer.wrap(chunk).asLongBuffer();
        for (long first = 0; first < store.wordCount(); first += CHUNK_WORDS) {
            int count = (int) Math.min(CHUNK_WORDS, store.wordCount() - first);
            for (int i = 0; i < count; i++) {
                words.put(i, store.word(first + i));
            }
            codec.raw(chunk, count * Long.BYTES);
            for (int i = 0; i < count && codec.isReading(); i++) {
                store.setWord(first + i, words.get(i));
            }
        }
    }

    /** A checksum vouches only for the bytes, and another program may have written them. */
    private static void checkRegisters(RegisterStore store, Graph graph) {
        long[] register = new long[RegisterStore.registerWords(store.layout())];
        List<Pointer> pointers = store.layout().pointers();
        for (int node = 0; node < graph.nodeCount(); node++) {
            store.read(node, register);
            store.unions().check(register, 0);
            for (Pointer pointer : pointers) {
                if (store.has(node, pointer)) {
                    pointer.checkAt(graph.degree(node), store.get(node, pointer));
                }
            }
        }
    }

    private Counts counts(Counts counts) throws IOException {
        counts.steps = codec.count(counts.steps);
        counts.rounds = codec.count(counts.rounds);
        counts.moves = codec.count(counts.moves);
        counts.lastLeaderChange = codec.count(counts.lastLeaderChange);
        for (int rule = 0; rule < counts.movesByRule.length; rule++) {
            counts.movesByRule[rule] = codec.count(counts.movesByRule[rule]);
        }
        return counts;
    }

    private @Nullable Counts optional(@Nullable Counts counts) throws IOException {
        return codec.flag(counts != null)
                ? counts(counts == null ? run.engine().counts().copy() : counts)
                : null;
    }

    private @Nullable Episode episode(@Nullable Episode known) throws IOException {
        Episode episode = known == null ? Episode.beginningAt(run.engine().counts()) : known;
        return codec.flag(known != null)
                ? new Episode(
                        counts(episode.from()),
                        optional(episode.until()),
                        nodes(episode.struck()),
                        nodes(episode.moved()))
                : null;
    }

    private BitSet nodes(BitSet members) throws IOException {
        String misfit = "a set of nodes does not fit the graph";
        int nodes = run.engine().store().nodeCount();
        members.or(BitSet.valueOf(codec.bytes(members.toByteArray(), nodes / Byte.SIZE + 1, misfit)));
        require(members.length() <= nodes, misfit);
        return members;
    }
}
