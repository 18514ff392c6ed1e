package org.selfstab.cli.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.options.GraphOptions;
import org.selfstab.cli.internal.options.OptionalGraph;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.options.TableOptions;
import org.selfstab.cli.internal.terminal.ShellWords;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.pages.RunPage;
import org.selfstab.run.internal.RunOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Run a protocol on a graph until it stabilizes.",
        modelTransformer = OptionalGraph.class,
        footer = {
            "",
            "Examples:",
            "  selfstab run soc-Slashdot0902.txt.gz --nodes tree.csv",
            "  selfstab run grid:100x100 --scheduler central --faults 5 --json",
            "  selfstab run grid:100x100 --crash leader",
            "  selfstab run ring:1000000 --save ring.snapshot --save-every 10m",
            "  selfstab run ring:1000000 --resume ring.snapshot",
            "",
            "A trace given to --init also supplies GRAPH, the protocol and the identifiers, unless they are given.",
            "",
            "Exit status: 0 stabilized, 1 not stabilized or the specification broken, 2 bad input or usage."
        })
public final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Mixin
    final ProtocolOptions protocol = new ProtocolOptions();

    @Mixin
    final TableOptions options = new TableOptions()
            .single(List.of(RunOption.SCHEDULER, RunOption.INIT))
            .single(RunOption.range(RunOption.PATIENCE, RunOption.AFTER))
            .single(RunOption.range(RunOption.MAX_STEPS, RunOption.THREADS));

    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description =
                    "Go on from a snapshot of a run on the same GRAPH. Options left out take the saved run's values.")
    @Nullable
    Path resume;

    @Mixin
    final RunFiles files = new RunFiles();

    @Mixin
    final GraphOptions graph = new GraphOptions();

    public RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        RunLoader loader = new RunLoader(terminal, graph, protocol, options, resume);
        files.check(loader.inputs());
        String typed =
                ShellWords.selfstab(command.commandLine().getParseResult().originalArgs());
        try (RunLoader.Loaded run = loader.open()) {
            RunPage page = files.html == null
                    ? null
                    : loader.describe(RunPage.record(run.simulation())).command(typed);
            return new InteractiveRun(terminal, run, files).finish(page);
        }
    }
}
