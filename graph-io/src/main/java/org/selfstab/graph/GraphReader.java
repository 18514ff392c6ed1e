package org.selfstab.graph;

import static org.selfstab.internal.UserText.quote;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.DerivedGraphs;
import org.selfstab.graph.internal.NodeFinder;
import org.selfstab.graph.internal.ReadOption;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.generate.Generators;
import org.selfstab.graph.internal.read.Loader;
import org.selfstab.graph.internal.table.NodeTableReader;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.internal.io.Findings;

/**
 * Reads graphs with the options of the command line, and reports what it found.
 *
 * <pre>{@code
 * LoadedGraph loaded = Graphs.reader().option("columns", "payer,payee").largestComponent(true).read(Path.of("pay.csv"));
 * Graph graph = loaded.graph();
 * }</pre>
 *
 * <p>Each setter changes this reader and returns it.
 */
public final class GraphReader {
    private final ReadSettings settings = new ReadSettings();
    private @Nullable Long portSeed;

    GraphReader() {}

    /** Sets an option by its name on the command line, as in {@code option("separator", "tab")} or {@code option("header", false)}. */
    public GraphReader option(String name, Object value) {
        settings.set(ReadOption.named(name), value.toString());
        return this;
    }

    /** Sets each of these as {@link #option} does. */
    public GraphReader options(Map<String, ?> options) {
        options.forEach(this::option);
        return this;
    }

    /** Keeps only the component with the most nodes. */
    public GraphReader largestComponent(boolean only) {
        return option("largest-component", only);
    }

    /** Orders the ports as {@link Graph#withShuffledPorts} does. */
    public GraphReader shuffledPorts(long seed) {
        portSeed = seed;
        return this;
    }

    public LoadedGraph read(Path file) {
        return read(file, false).get(0);
    }

    /** Reads a stream to its end and leaves it open. The name appears in messages and may hint at the format. */
    public LoadedGraph read(InputStream in, String name) {
        return read(in, null, name, false).get(0);
    }

    /** Reads every graph of a stream in graph6 or sparse6, or the one graph of any other, and leaves the stream open. */
    public List<LoadedGraph> readAll(InputStream in, String name) {
        return read(in, null, name, true);
    }

    /** Opens what the command line calls GRAPH: a generator, {@code -} for standard input, or a file. */
    public LoadedGraph open(String fileOrGenerator, long seed) {
        return open(fileOrGenerator, seed, false).get(0);
    }

    /** Opens one graph as {@link #open} does, or many: {@code connected:N}, or all those of a graph6 or sparse6 file. */
    public List<LoadedGraph> openAll(String fileOrGenerator, long seed) {
        return open(fileOrGenerator, seed, true);
    }

    private List<LoadedGraph> open(String source, long seed, boolean all) {
        if (source.equals("-")) {
            return read(System.in, null, "standard input", all);
        }
        if (new File(source).exists() || !Generators.resembles(source)) {
            return read(FileAccess.path(source), all);
        }
        return (all ? Generators.members(source) : List.of(source))
                .stream()
                        .map(spec -> finish(Generators.generate(spec, seed), new Findings(spec)))
                        .toList();
    }

    private List<LoadedGraph> read(Path file, boolean all) {
        return FileAccess.read(file, in -> read(in, Files.isRegularFile(file) ? file : null, file.toString(), all));
    }

    private List<LoadedGraph> read(InputStream in, @Nullable Path file, String name, boolean all) {
        Findings findings = new Findings(name);
        List<LoadedGraph> loaded = new ArrayList<>();
        for (CsrGraph graph : Loader.load(in, file, settings, findings, all)) {
            loaded.add(finish(graph, findings));
        }
        return List.copyOf(loaded);
    }

    private LoadedGraph finish(CsrGraph whole, Findings findings) {
        if (settings.asksForWeights() && !whole.attributes().hasWeights() && whole.edgeCount() > 0) {
            throw findings.error("no edge has a weight"
                    + (settings.weights == null ? " to scale" : " called " + quote(settings.weights)));
        }
        if (settings.directed && !whole.attributes().hasDirections() && whole.edgeCount() > 0) {
            throw findings.error("--directed needs a file that lists its edges from one node to another");
        }
        CsrGraph rooted =
                settings.root == null ? whole : whole.withRoot(NodeFinder.root(whole, settings.root, findings));
        CsrGraph graph = settings.largestComponent ? DerivedGraphs.largestComponent(rooted) : rooted;
        if (graph.attributes().root() < 0 && rooted.attributes().root() >= 0) {
            throw findings.error("the root "
                    + quote(rooted.label(rooted.attributes().root()))
                    + " is no node of the largest component; give --root one that is");
        }
        if (settings.directed) {
            graph = graph.with(data -> data.oriented = true);
        }
        if (settings.inputs != null) {
            graph = NodeTableReader.readInputs(graph, settings.inputs, settings.encoding);
        }
        return new LoadedGraph(whole, portSeed == null ? graph : graph.withShuffledPorts(portSeed), findings);
    }
}
