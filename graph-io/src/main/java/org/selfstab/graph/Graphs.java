package org.selfstab.graph;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.DerivedGraphs;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.build.EdgeBuffer;
import org.selfstab.graph.internal.generate.Generators;
import org.selfstab.graph.internal.io.GraphWriter;
import org.selfstab.internal.io.FileAccess;

/** Loads, generates and builds graphs. Bad input and refused limits are {@link InputException}s. */
public final class Graphs {
    private Graphs() {}

    /** Reads a graph file in any {@link GraphFormat}, compressed or not. Warnings go to the {@link System.Logger}. */
    public static Graph load(Path file) {
        LoadedGraph loaded = reader().read(file);
        for (String warning : loaded.warnings()) {
            System.getLogger(Graphs.class.getName()).log(System.Logger.Level.WARNING, warning);
        }
        return loaded.graph();
    }

    /** Returns a reader, which takes options and reports what it skipped, merged and dropped. */
    public static GraphReader reader() {
        return new GraphReader();
    }

    /** Generates a graph such as {@code ring:100} or {@code ba:1000000:4}, with seed 1. */
    public static Graph generate(String spec) {
        return generate(spec, 1);
    }

    /** Generates a graph such as {@code ring:100} or {@code ba:1000000:4}. Its labels are 0 to n - 1. */
    public static Graph generate(String spec, long seed) {
        return Generators.generate(spec, seed);
    }

    /** Returns every connected graph of 1 to 8 nodes, once up to isomorphism, with the fewest edges first. */
    public static List<Graph> connected(int nodes) {
        return Generators.members("connected:" + nodes).stream()
                .map(Graphs::generate)
                .toList();
    }

    /**
     * Builds the graph on nodes {@code 0 .. nodeCount - 1} that joins each {@code from[i]} to {@code to[i]}. Repeated
     * edges are merged and self-loops dropped.
     */
    public static Graph fromEdges(int nodeCount, int[] from, int[] to) {
        if (from.length != to.length) {
            throw new InputException("the edge arrays differ in length: " + from.length + " and " + to.length);
        }
        GraphLimits.checkGraph("the graph", nodeCount, 0);
        EdgeBuffer edges = new EdgeBuffer();
        for (int i = 0; i < from.length; i++) {
            if (Math.min(from[i], to[i]) < 0 || Math.max(from[i], to[i]) >= nodeCount) {
                throw new InputException("edge " + i + " joins " + from[i] + " and " + to[i]
                        + ", but the nodes are 0 to " + (nodeCount - 1));
            }
            edges.add(from[i], to[i]);
        }
        return edges.build(Labels.range(0, nodeCount));
    }

    public static GraphBuilder builder() {
        return new GraphBuilder();
    }

    /** Returns the subgraph that {@link Components#largest()} spans, with the same labels and attributes. */
    public static Graph largestComponent(Graph graph) {
        return DerivedGraphs.largestComponent(CsrGraph.of(graph));
    }

    /**
     * Writes a graph in the format and compression that the file's name asks for, such as {@code roads.dot.gz}, or else
     * as an edge list. An existing file is replaced only once the new one is whole.
     *
     * @throws InputException if the format cannot hold something that a run would read, such as weights or a root
     */
    public static void write(Graph graph, Path file) {
        write(graph, GraphWriter.formatFor(file.toString()), file);
    }

    /** Writes a graph as {@link #write(Graph, Path)} does, in the given format. */
    public static void write(Graph graph, GraphFormat format, Path file) {
        FileAccess.replace(file, new GraphWriter(graph, format, false)::writeTo);
    }

    /** Writes a graph to a stream, uncompressed, and leaves the stream open. */
    public static void write(Graph graph, GraphFormat format, OutputStream out) throws IOException {
        new GraphWriter(graph, format, false).writeTo(out);
    }

    /** Writes as much of a graph as the format can hold, and leaves out the rest. */
    public static void writeLossy(Graph graph, GraphFormat format, Path file) {
        FileAccess.replace(file, new GraphWriter(graph, format, true)::writeTo);
    }
}
