package org.selfstab.check.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.engine.internal.PlainRules;
import org.selfstab.engine.internal.StoreDraft;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/**
 * A protocol on one graph, with one configuration in hand. A packed configuration is the words of the engine's own
 * store, and the rules run on it through the engine's own kernel.
 */
public final class Instance implements AutoCloseable {
    final Graph graph;
    public final Protocol protocol;
    public final Program program;
    public final int nodes;

    /** The set of each node's neighbours, with a bit for each. */
    final long[] neighbors;

    /** The bits of a register, and the words of a configuration. */
    final int width;

    public final int words;

    /** The registers that {@link #load} writes and {@link #pack} reads. */
    public final Draft draft;

    public final PlainRules rules;

    /** The fields that are not inputs. */
    public final List<Field> varied;

    private final RegisterStore store;
    private final long[] flips;
    private final long[] after;

    public Instance(Graph graph, Identifiers ids, Protocol protocol) {
        this.graph = graph;
        this.protocol = protocol;
        this.program = protocol.program(Bounds.of(graph, ids));
        program.checkGraph(graph);
        this.nodes = graph.nodeCount();
        this.neighbors = new long[nodes];
        Arrays.setAll(
                neighbors,
                node -> IntStream.range(0, graph.degree(node))
                        .mapToLong(port -> 1L << graph.neighbor(node, port))
                        .sum());
        this.width = program.layout().width();
        this.store = new RegisterStore(program.layout(), nodes);
        this.words = Math.toIntExact(Math.max(1, store.wordCount()));
        this.flips = new long[RegisterStore.registerWords(program.layout())];
        this.draft = new StoreDraft(graph, ids, store, node -> {});

        this.rules = new PlainRules(program, draft, store);
        this.after = newConfiguration();
        this.varied = program.layout().fields().stream()
                .filter(field -> field.width() > 0)
                .filter(field -> program.inputs().stream()
                        .noneMatch(input -> input.parts().contains(field)))
                .toList();
    }

    /** What a node sees of the draft. Unlike {@link Draft#around}, it stays at its node. */
    Neighborhood view(int node) {
        StoreNode view = new StoreNode(graph, draft.identifiers(), store);
        view.focus(node);
        return view;
    }

    public long[] newConfiguration() {
        return new long[words];
    }

    public void load(long[] configuration) {
        for (int word = 0; word < store.wordCount(); word++) {
            store.setWord(word, configuration[word]);
        }
    }

    public long[] pack(long[] into) {
        for (int word = 0; word < store.wordCount(); word++) {
            into[word] = store.word(word);
        }
        return into;
    }

    /** What the move that is staged at a node makes of a configuration by itself. It is valid until the next call. */
    long[] afterMove(int node, long[] before) {
        rules.kernel.copyMove(flips, 0);
        System.arraycopy(before, 0, after, 0, words);
        for (int word = 0; word < flips.length; word++) {
            flip(after, node * width + word * Long.SIZE, flips[word]);
        }
        return after;
    }

    /** Flips bits of a configuration from a place up. They may lie in two words. */
    static void flip(long[] configuration, int at, long bits) {
        long spill = bits >>> 1 >>> ~at;
        if (bits != 0) {
            configuration[at >>> 6] ^= bits << at;
        }
        if (spill != 0) {
            configuration[(at >>> 6) + 1] ^= spill;
        }
    }

    public IllegalStateException unrepeatable() {
        return new IllegalStateException("the rules or the observer of " + protocol.name()
                + " gave two results for one configuration, so they keep state that they should not");
    }

    @Override
    public void close() {
        store.close();
    }
}
