package org.selfstab;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.selfstab.engine.Outcome;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Components;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.protocols.internal.setup.ColorPointer;
import org.selfstab.store.Field;
import org.selfstab.store.Pointer;

/**
 * The outcome of a leader election: in each component a leader and a spanning tree rooted at it. The elections that
 * follow Blin and Tixeuil's paper also give a colouring that is proper at distance 2.
 *
 * <pre>{@code
 * Graph graph = Graphs.generate("grid:30x30");
 * Election election = Election.run(graph);
 * String leader = graph.label(election.leader());
 * Election lean = Election.run(graph, Protocols.named("lean-le"));
 * }</pre>
 *
 * <p>An election is immutable and holds nothing that needs closing. For other protocols, schedulers and starts, use
 * {@link Simulation}.
 */
public final class Election {
    /** The parent of a leader. */
    public static final int NO_PARENT = -1;

    /** Those that build a tree. Each points with a colour or a port, in the field {@code parent}. */
    private static final List<String> PROTOCOLS = List.of("c-le", "lean-le", "port-le", "le", "classic-le");

    private final Components components;
    private final String summary;
    private final Result result;
    private final int[] leaderByComponent;
    private final int[] parents;
    /** Empty if the protocol points with ports. */
    private final long[] colors;

    private Election(String protocol, Configuration stable, Result result) {
        Graph graph = stable.graph();
        this.components = graph.components();
        this.result = result;
        this.leaderByComponent = new int[components.count()];
        this.parents = new int[graph.nodeCount()];
        Field parent = stable.layout().field("parent");
        ColorPointer byColor = parent instanceof Pointer
                ? null
                : new ColorPointer(stable.layout().field("color"), parent);
        this.colors = byColor == null
                ? new long[0]
                : IntStream.range(0, parents.length)
                        .mapToLong(node -> stable.get(node, byColor.color()))
                        .toArray();
        for (int node = 0; node < parents.length; node++) {
            parents[node] = byColor == null ? stable.target(node, (Pointer) parent) : byColor.target(stable, node);
            if (parents[node] == NO_PARENT) {
                leaderByComponent[components.of(node)] = node;
            }
        }
        String others = components.count() == 1 ? "" : " in the largest of " + components.count() + " components";
        this.summary =
                protocol + " elected " + graph.label(leader()) + others + ", after " + result.rounds() + " rounds";
    }

    /** Elects with {@code c-le} and seed 1, as {@code selfstab run} does. */
    public static Election run(Graph graph) {
        return run(graph, 1);
    }

    /** Elects with {@code c-le}. */
    public static Election run(Graph graph, long seed) {
        return run(graph, Protocols.named("c-le"), seed);
    }

    /** Elects with seed 1. */
    public static Election run(Graph graph, Protocol protocol) {
        return run(graph, protocol, 1);
    }

    /**
     * Runs synchronously on every core, from the random configuration that the seed draws, until it is legitimate.
     *
     * @param protocol {@code c-le}, {@code lean-le}, {@code port-le}, {@code le} or {@code classic-le}, with any options
     * @throws InputException for any other protocol
     * @throws CancellationException if the calling thread is interrupted
     */
    public static Election run(Graph graph, Protocol protocol, long seed) {
        if (!PROTOCOLS.contains(protocol.name())) {
            throw new InputException(
                    "an Election runs " + String.join(", ", PROTOCOLS) + "; use a Simulation for " + protocol.name());
        }
        try (Simulation simulation = Simulation.of(graph, protocol).seed(seed).open()) {
            Result result = simulation.run();
            if (result.outcome() == Outcome.CANCELLED) {
                throw new CancellationException("the election was " + result);
            }
            if (!result.stabilized()) {
                throw new IllegalStateException("the election was " + result);
            }
            return new Election(protocol.name(), simulation.configuration(), result);
        }
    }

    /** The leader of the largest component. {@link Graph#label} gives its name. */
    public int leader() {
        return leaderByComponent[components.largest()];
    }

    /** The leader of the node's own component. */
    public int leaderOf(int node) {
        return leaderByComponent[components.of(known(node))];
    }

    /** The next node on the way to the leader, or {@link #NO_PARENT}. */
    public int parent(int node) {
        return parents[known(node)];
    }

    /**
     * A positive number that no other node within two hops has.
     *
     * @throws IllegalStateException after {@code port-le} and {@code classic-le}, which do not colour
     */
    public long color(int node) {
        if (colors.length == 0) {
            throw new IllegalStateException("this election has no colours; c-le, lean-le and le give them");
        }
        return colors[known(node)];
    }

    /** The steps, rounds and moves that it took. */
    public Result result() {
        return result;
    }

    private int known(int node) {
        if (node < 0 || node >= parents.length) {
            throw new IndexOutOfBoundsException(
                    "there is no node " + node + ": nodes are numbered from 0 to " + (parents.length - 1)
                            + (node == -1 ? ", and -1 stands for an unknown label or a leader's parent" : ""));
        }
        return node;
    }

    /** As in {@code lean-le elected 48, after 30 rounds}. */
    @Override
    public String toString() {
        return summary;
    }
}
