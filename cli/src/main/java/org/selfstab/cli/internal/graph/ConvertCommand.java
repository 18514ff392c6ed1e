package org.selfstab.cli.internal.graph;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.options.GraphOptions;
import org.selfstab.cli.internal.options.OutputFiles;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.graph.Graph;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.internal.io.FileNames;
import org.selfstab.graph.internal.io.GraphWriter;
import org.selfstab.internal.io.FileAccess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes any graph in one of the formats that can be written. */
@Command(
        name = "convert",
        description = "Write a graph as an edge list, CSV, DOT, GraphML, graph6 or a fast binary file.")
public final class ConvertCommand implements Callable<Integer> {
    private static final String STANDARD_OUTPUT = "-";

    private final Terminal terminal;

    @Mixin
    GraphOptions input = new GraphOptions();

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUTPUT",
            description =
                    "The file to write, or - for standard output (the default). Its name chooses the format"
                            + " (.csv, .dot, .graphml, .g6, .csr, else an edge list) and any compression (.gz, .bz2, .xz, .zst).")
    String output = STANDARD_OUTPUT;

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            description = "The format to write, whatever the name: edge-list, csv, dot, graphml, graph6 or binary.")
    @Nullable
    String to;

    @Option(
            names = "--lossy",
            description =
                    "Leave out what the format cannot hold, though a run on the copy may then give another result.")
    boolean lossy;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds a random generator. Default: 1.")
    long seed = 1;

    public ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        GraphFormat format = to != null ? GraphFormat.parse(to) : GraphWriter.formatFor(output);
        GraphWriter.requireWritable(format);
        Path file = output.equals(STANDARD_OUTPUT) ? null : FileAccess.path(output);
        // A converted graph has no names or comments, so it must not take the place of its source.
        OutputFiles.claim("convert", file, OutputFiles.inputs(input));
        if (to == null
                && FileNames.format(output) != format
                && !FileNames.formatExtension(output).isEmpty()) {
            terminal.notice("the name " + output
                    + " stands for no format that selfstab writes, so it gets an edge list;" + " --to chooses another");
        }

        Graph graph = input.load(terminal, seed).graph();
        GraphWriter writer = new GraphWriter(graph, format, lossy);
        if (file == null) {
            writer.writeTo(terminal.outBytes());
        } else {
            FileAccess.replace(file, writer::writeTo);
        }
        // A run that needs these is refused on the copy, so no result changes.
        if (graph.attributes().hasNames() || graph.attributes().hasInitialValues()) {
            terminal.notice("no names or initial values were written");
        }
        return ExitStatus.OK;
    }
}
