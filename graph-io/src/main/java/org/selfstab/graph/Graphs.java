package org.selfstab.graph;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.selfstab.graph.internal.CsrAssembler;
import org.selfstab.graph.internal.EdgeBuffer;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.Limits;
import org.selfstab.graph.internal.generate.Generators;

/** Loads, generates and builds graphs. Bad input and refused limits are {@link InputException}s. */
public final class Graphs {
    private Graphs() {}

    /** Reads a graph file. */
    public static Graph load(Path file) {
        GraphBuilder builder = builder();
        try (Stream<String> lines = Files.lines(file)) {
            lines.filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.strip().split("[ \t,]+", -1))
                    .forEach(fields -> builder.addEdge(fields[0], fields[Math.min(1, fields.length - 1)]));
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read", e);
        }
        return builder.build();
    }

    /** Generates a graph such as {@code ring:100} or {@code ba:1000000:4}, with seed 1. */
    public static Graph generate(String spec) {
        return generate(spec, 1);
    }

    /** Generates a graph such as {@code ring:100} or {@code ba:1000000:4}. Its labels are 0 to n - 1. */
    public static Graph generate(String spec, long seed) {
        return Generators.generate(spec, seed);
    }

    /** Opens what the command line calls GRAPH: a generator or a file. */
    public static Graph open(String fileOrGenerator, long seed) {
        return Generators.recognizes(fileOrGenerator)
                ? generate(fileOrGenerator, seed)
                : load(Path.of(fileOrGenerator));
    }

    /**
     * Builds the graph on nodes {@code 0 .. nodeCount - 1} that joins each {@code from[i]} to {@code to[i]}. Repeated
     * edges are merged and self-loops dropped.
     */
    public static Graph fromEdges(int nodeCount, int[] from, int[] to) {
        if (from.length != to.length) {
            throw new InputException("the edge arrays differ in length: " + from.length + " and " + to.length);
        }
        Limits.checkGraph("the graph", nodeCount, 0);
        EdgeBuffer edges = new EdgeBuffer();
        for (int i = 0; i < from.length; i++) {
            if (Math.min(from[i], to[i]) < 0 || Math.max(from[i], to[i]) >= nodeCount) {
                throw new InputException("edge " + i + " joins " + from[i] + " and " + to[i]
                        + ", but the nodes are 0 to " + (nodeCount - 1));
            }
            edges.add(from[i], to[i]);
        }
        return CsrAssembler.assemble(Labels.range(0, nodeCount), edges);
    }

    public static GraphBuilder builder() {
        return new GraphBuilder();
    }
}
