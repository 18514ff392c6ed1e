package org.selfstab.cli.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.selfstab.cli.internal.GraphOptions;
import org.selfstab.cli.internal.ProtocolOptions;
import org.selfstab.cli.internal.ShellWords;
import org.selfstab.cli.internal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Run a protocol on a graph until it stabilizes.")
public final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Mixin
    final ProtocolOptions protocol = new ProtocolOptions();

    @Mixin
    final RunOptions options = new RunOptions();

    @Mixin
    final RunFiles files = new RunFiles();

    @Mixin
    final GraphOptions graph = new GraphOptions();

    public RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        RunSpec spec = options.spec(protocol);
        files.check(Map.of("GRAPH", Path.of(graph.source())));
        try (Run run = Run.open(spec, () -> graph.load(terminal, spec.seed()).graph())) {
            return new WatchedRun(terminal, run, files, spec.maxSteps())
                    .finish(
                            graph.source(),
                            ShellWords.selfstab(
                                    command.commandLine().getParseResult().originalArgs()));
        }
    }
}
