package org.selfstab.cli.internal;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.run.Run;
import org.selfstab.cli.internal.run.RunReport;
import org.selfstab.cli.internal.run.RunSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run a protocol on a graph until it stabilizes.")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    final ProtocolOptions protocol = new ProtocolOptions();

    @Mixin
    final GraphOptions graph = new GraphOptions();

    @Option(names = "--scheduler", paramLabel = "NAME")
    String scheduler = "synchronous";

    @Option(names = "--init", paramLabel = "START")
    String init = "random";

    @Option(names = "--threads", paramLabel = "N")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--max-steps", paramLabel = "N")
    long maxSteps = RunSpec.NO_STEP_LIMIT;

    @Option(names = "--timeout", paramLabel = "TIME")
    @Nullable
    Duration timeout;

    @Option(names = "--json")
    boolean json;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        RunSpec spec = new RunSpec(
                protocol.spec(), protocol.ids(), scheduler, 0, init, 0, protocol.seed(), threads, maxSteps, timeout);
        try (Run run = Run.open(spec, () -> graph.load(terminal, spec.seed()).graph())) {
            terminal.stopSignal().onStop(run::cancel);
            RunReport report = run.finish();
            if (json) {
                terminal.out().println(Json.of(report.toJson()));
            } else {
                Summary summary = new Summary();
                report.scalars().forEach((key, value) -> summary.row(key, String.valueOf(value)));
                summary.print(terminal.out());
            }
            return report.stabilized() ? ExitStatus.OK : ExitStatus.FAILED;
        }
    }
}
