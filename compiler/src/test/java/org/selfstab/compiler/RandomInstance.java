package org.selfstab.compiler;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.selfstab.compiler.RandomRuleFile.Trait;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;

/** A random rule file on a network with weights, an input and shuffled ports. */
public record RandomInstance(String text, Graph graph, Identifiers identifiers) {
    /** The first is sparse and falls into components, and the next two have hubs of over 64 and over 24 neighbours. */
    private static final List<String> NETWORKS = List.of("er:40:45", "star:70", "ba:100:9", "ring:9", "grid:3x2");

    private static final List<String> IDENTIFIERS =
            List.of("shuffled", "wide:60", "shuffled", "wide:64", "wide:100", "shuffled", "wide:256");

    /** {@code -Dselfstab.seeds=N} and {@code -Dselfstab.firstSeed=N} ask for a longer test. */
    public static LongStream seeds(int byDefault) {
        long first = Long.getLong("selfstab.firstSeed", 0);
        return LongStream.range(first, first + Integer.getInteger("selfstab.seeds", byDefault));
    }

    public static RandomInstance of(long seed, boolean mayFail) {
        String network = NETWORKS.get((int) (seed % NETWORKS.size()));
        Graph plain = Graphs.generate(network, seed);
        Graph graph = plain.withWeights((u, v) -> 1 + u * v % 13)
                .withInput(
                        "stake",
                        new SplittableRandom(seed)
                                .longs(plain.nodeCount(), 0, 6)
                                .toArray())
                .withShuffledPorts(seed);
        Trait[] traits = Arrays.stream(Trait.values())
                .filter(trait -> switch (trait) {
                    case SMALL -> seed % 3 == 0;
                    case RING -> network.startsWith("ring");
                    case FAILING -> mayFail;
                })
                .toArray(Trait[]::new);
        return new RandomInstance(
                RandomRuleFile.text(seed, traits),
                graph,
                Identifiers.parse(IDENTIFIERS.get((int) (seed % IDENTIFIERS.size())), graph, seed));
    }

    public Program program() {
        return RuleFiles.parse(text).program(Bounds.of(graph, identifiers));
    }
}
