package org.selfstab.cli.internal.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.Survey;
import org.selfstab.check.SurveyVerdict;
import org.selfstab.cli.internal.options.GraphOptions;
import org.selfstab.cli.internal.options.OptionalGraph;
import org.selfstab.cli.internal.options.OutputFiles;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.experiments.internal.Json;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.run.internal.TraceStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code selfstab check}. */
@Command(
        name = "check",
        description = "Check a protocol on small graphs under every schedule.",
        footer = {
            "",
            "One check can cover many instances, and reports the worst or the smallest that fails:",
            "  connected:N   as GRAPH, every connected graph of N nodes, with every root",
            "  a graph6 file as GRAPH, each of its graphs, with every root",
            "  --ids all     every order of the identifiers",
            "  --ports all   every order of each node's ports",
            "  --root all    every root of a single graph",
            "  --ids any     skip more, for a protocol that reads no identifier"
        },
        modelTransformer = OptionalGraph.class)
public final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    final ProtocolOptions protocol = new ProtocolOptions();

    @Mixin
    final CheckOptions options = new CheckOptions();

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Write the counterexample or, if the check holds, the worst run by the first measure. Other"
                    + " measures add their name: w.trace, w.rounds.trace.")
    @Nullable
    Path traceFile;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    @Mixin
    final GraphOptions graph = new GraphOptions();

    public CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        options.validate();
        Optional<String> init = Optional.ofNullable(options.init);
        Optional<TraceStart> origin = init.flatMap(TraceStart::of);
        origin.ifPresent(start -> protocol.inherit(start.trace().protocol()));
        TraceFiles traces =
                new TraceFiles(traceFile, options.measures(), OutputFiles.inputs(graph, protocol, options.init));
        Protocol chosen = protocol.protocol();
        List<Graph> graphs = load(origin);
        Coverage coverage = Coverage.of(graph, graphs.size(), protocol);
        if (origin.isPresent() && coverage.isMany()) {
            throw new InputException("--init takes a start from a trace, which fits one instance only; leave it out to"
                    + " check many graphs, identifiers, ports or roots");
        }
        Survey survey = Survey.of(graphs, chosen)
                .identifiers(network -> identifiers(network, coverage, origin))
                .idOrders(coverage.ids())
                .ports(coverage.ports())
                .everyRoot(coverage.everyRoot())
                .starts(options.starts(origin.map(TraceStart::start)
                        .or(() -> init.map(TraceStart::resolve))
                        .orElse(null)))
                .seed(protocol.seed());
        SurveyVerdict verdict = run(options.applyTo(survey), coverage);
        if (json) {
            terminal.out().println(Json.of(CheckJson.of(chosen, options, coverage, protocol.seed(), verdict)));
        } else {
            new CheckReport(chosen, options, coverage, protocol.seed(), verdict).print(terminal.out());
        }
        traces.write(verdict, terminal);
        return verdict.holds() ? ExitStatus.OK : ExitStatus.FAILED;
    }

    private List<Graph> load(Optional<TraceStart> origin) {
        if (!graph.source().isEmpty()) {
            return graph.loadAll(terminal, protocol.seed());
        }
        TraceStart start = origin.orElseThrow(() -> new InputException(
                "missing GRAPH: a file, - or a generator such as ring:4; see 'selfstab check --help'"));
        graph.warnOfUnusedOptions(terminal, start.file());
        return List.of(start.graph());
    }

    private Identifiers identifiers(Graph network, Coverage coverage, Optional<TraceStart> origin) {
        if (coverage.ids() != Survey.IdOrders.GIVEN) {
            return Identifiers.labels(network);
        }
        return origin.filter(start -> !protocol.hasIds() && start.graph().equals(network))
                .map(TraceStart::identifiers)
                .orElseGet(() -> protocol.identifiers(network));
    }

    private SurveyVerdict run(Survey survey, Coverage coverage) {
        try (SearchWatch watch = new SearchWatch(terminal, options.timeout)) {
            return survey.onProgress(watch::ofCheck).run();
        } catch (RuntimeException failure) {
            // A survey adds the instance to whatever a protocol throws.
            for (Throwable place : coverage.isMany() ? failure.getSuppressed() : new Throwable[0]) {
                terminal.notice(String.valueOf(place.getMessage()));
            }
            throw failure;
        }
    }
}
