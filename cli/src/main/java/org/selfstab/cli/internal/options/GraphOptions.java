package org.selfstab.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.graph.Graph;
import org.selfstab.graph.GraphReader;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.graph.LoadedGraph;
import org.selfstab.graph.internal.ReadOption;
import org.selfstab.graph.internal.generate.Generators;
import org.selfstab.run.internal.RunOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The GRAPH argument, and the options that say how to read it. */
public final class GraphOptions {
    /** The value with which a check covers every case of an option. */
    public static final String ALL = "all";

    @Parameters(
            index = "0",
            paramLabel = "GRAPH",
            description = "A file, - for standard input, or a generator: " + Generators.FORMS + ".")
    String source = "";

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    final TableOptions table = new TableOptions().single(List.of(RunOption.PORTS));

    /** For a command that declares its own GRAPH. */
    public static GraphOptions of(String source, ReadOptions reading) {
        GraphOptions options = new GraphOptions();
        options.source = source;
        options.reading = reading;
        return options;
    }

    /** GRAPH as the user wrote it. */
    public String source() {
        return source;
    }

    /** {@code --ports}, if it was typed. */
    public Optional<String> ports() {
        return table.get(RunOption.PORTS);
    }

    public Optional<String> root() {
        return reading.get(ReadOption.ROOT);
    }

    /** Loads or generates the graph, and shows the loader's warnings. */
    public LoadedGraph load(Terminal terminal, long seed) {
        GraphReader reader = withPorts(Graphs.reader().options(reading.options()), seed);
        LoadedGraph loaded =
                source.equals("-") ? reader.read(terminal.in(), "standard input") : reader.open(source, seed);
        loaded.warnings().forEach(terminal::warn);
        return loaded;
    }

    /** The same for a GRAPH that may be many. A root or ports of {@link #ALL} are left to the caller. */
    public List<Graph> loadAll(Terminal terminal, long seed) {
        Map<String, String> options = reading.options();
        options.remove("root", ALL);
        GraphReader plain = Graphs.reader().options(options);
        GraphReader reader = ports().equals(Optional.of(ALL)) ? plain : withPorts(plain, seed);
        List<LoadedGraph> loaded =
                source.equals("-") ? reader.readAll(terminal.in(), "standard input") : reader.openAll(source, seed);
        loaded.stream().flatMap(each -> each.warnings().stream()).distinct().forEach(terminal::warn);
        return loaded.stream().map(LoadedGraph::graph).toList();
    }

    private GraphReader withPorts(GraphReader reader, long seed) {
        String ports = ports().orElse(RunOption.PORTS.defaultValue);
        return switch (ports) {
            case "labels" -> reader;
            case "shuffled" -> reader.shuffledPorts(seed);
            default ->
                throw new InputException(
                        "--ports takes labels or shuffled, and for check also all, not '" + ports + "'");
        };
    }

    /** Says which of these options have no effect, when a trace supplies the graph. */
    public void warnOfUnusedOptions(Terminal terminal, String trace) {
        List<String> typed = new ArrayList<>(reading.options().keySet());
        ports().ifPresent(order -> typed.add("ports"));
        if (!typed.isEmpty()) {
            terminal.warn("the graph is taken as it is from " + trace + ", so --" + String.join(" and --", typed)
                    + (typed.size() == 1 ? " is" : " are") + " ignored");
        }
    }
}
