package org.selfstab.cli.internal.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.options.ReadOptions;
import org.selfstab.cli.internal.options.TableOptions;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.ShellWords;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.experiments.Experiment;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.internal.Json;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;
import org.selfstab.pages.ResultsPage;
import org.selfstab.run.internal.RunOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What campaign and bench share. Each list is an axis, and every combination is run. */
abstract class ExperimentCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the rows, summary.csv, the charts and report.html.")
    Path out = Path.of("");

    @Option(
            names = "--graphs",
            required = true,
            arity = "1..*",
            paramLabel = "GRAPH",
            description =
                    "Files, globs and generators, with commas or spaces between. N stands for each of --sizes, and 4N for four times that:"
                            + " ring:N, grid:NxN, er:N:4N. Files form a curve if they are named so too: lolli-N.txt.")
    String[] graphs = {};

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "The values of N. A range such as 64..1024 doubles.")
    String[] sizes = {};

    @Option(
            names = "--protocols",
            split = ",",
            paramLabel = "PROTOCOL",
            completionCandidates = ProtocolOptions.ProtocolNames.class,
            description = "Names and rule files. Default: c-le.")
    String[] protocols = {"c-le"};

    @Option(
            names = "--depth-bits",
            split = ",",
            paramLabel = "BITS",
            description = "Widths of the depth counter, for the protocols that have one.")
    List<String> depthBits = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE,...",
            description =
                    "Set or sweep an option of the protocols that have it. Separate values that hold commas by semicolons.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Mixin
    final TableOptions options = new TableOptions()
            .lists(RunOption.range(RunOption.SCHEDULER, RunOption.PORTS))
            .single(List.of(RunOption.MAX_STEPS, RunOption.TIMEOUT));

    @Option(names = "--retry", description = "Also make again the runs that failed or timed out.")
    boolean retry;

    @Option(names = "--json", description = "Print the counts of outcomes as one JSON object.")
    boolean json;

    @Mixin
    final ReadOptions reading = new ReadOptions();

    ExperimentCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Begins an experiment on the graphs, with the options that only this command has. */
    abstract Experiment<?> begin();

    @Override
    public Integer call() throws InterruptedException {
        String typed =
                ShellWords.selfstab(command.commandLine().getParseResult().originalArgs());
        Experiment<?> experiment =
                begin().sizes(sizes).protocols(protocols).retry(retry).command(typed);
        options.forEach((option, values) -> experiment.option(option.toString(), values));
        reading.options().forEach(experiment::reading);
        // The map has checked the form of each pair, but keeps only the last value of a key.
        List<String> pairs = new ArrayList<>(command.findOption("--set").originalStringValues());
        depthBits.forEach(bits -> pairs.add("depth-bits=" + bits));
        Grouping.by(pairs, pair -> pair.split("=", 2)[0])
                .forEach((key, given) -> experiment.set(
                        key, given.stream().map(pair -> pair.split("=", 2)[1]).toArray()));
        ExperimentProgress progress = new ExperimentProgress(terminal);
        Results results;
        try (progress) {
            results = experiment.listener(progress).run(out);
        }
        ResultsPage.of(results).command(typed).write(out);
        if (json) {
            Map<String, Object> counts = new LinkedHashMap<>();
            counts.put("runs", results.rows().size());
            counts.put("runsMade", progress.made());
            counts.put("stabilized", results.allStabilized());
            counts.put("outcomes", results.outcomes());
            terminal.out().println(Json.of(counts));
        } else {
            new ResultsTable(results, out).print(terminal.out());
        }
        return results.rows().stream().allMatch(Row::succeeded) ? ExitStatus.OK : ExitStatus.FAILED;
    }
}
