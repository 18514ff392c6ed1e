package org.selfstab.cli.internal.check;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.options.OutputFiles;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.experiments.internal.Json;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.protocol.Protocol;
import org.selfstab.prove.ProofVerdict;
import org.selfstab.prove.Property;
import org.selfstab.prove.Prover;
import org.selfstab.prove.Solver;
import org.selfstab.run.internal.ProtocolSpec;
import org.selfstab.scheduler.Daemon;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code selfstab prove}. */
@Command(name = "prove", description = "Prove a rule file's claims on all small graphs, with a SAT solver.")
public final class ProveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "PROTOCOL",
            completionCandidates = ProtocolOptions.ProtocolNames.class,
            description = "A rule file, or a name that 'selfstab protocols' lists.")
    @Nullable
    String name;

    @Option(names = "--protocol", paramLabel = "PROTOCOL", description = "The same, as other commands take it.")
    @Nullable
    String nameAsOption;

    @Option(
            names = "--nodes",
            required = true,
            paramLabel = "N",
            description = "Cover every connected graph of up to N nodes, 8 at most.")
    int nodes;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set an option of the protocol. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--depth-bits", paramLabel = "BITS", description = "Short for --set depth-bits=BITS.")
    @Nullable
    String depthBits;

    @Option(
            names = "--claims",
            paramLabel = "CLAIM",
            split = ",",
            description = "Some of deadlock (there is none), closure (with the invariants) and domains (no write"
                    + " leaves one). Default: all three.")
    Property @Nullable [] claims;

    @Option(
            names = "--within",
            paramLabel = "STEPS",
            description = "Also prove that every synchronous run is legitimate within so many steps.")
    @Nullable
    Integer within;

    @Option(
            names = "--scheduler",
            paramLabel = "NAME",
            description = "The steps of closure: distributed, locally-central, central or synchronous. Default: the"
                    + " widest that the protocol tolerates.")
    @Nullable
    Daemon scheduler;

    @Option(
            names = "--assume",
            paramLabel = "CONDITION",
            description = "Keep the configurations in which this holds at every node.")
    @Nullable
    String assumption;

    @Option(
            names = "--id-bits",
            paramLabel = "BITS",
            description = "The length in binary of the greatest identifier. Default: that of N.")
    @Nullable
    Integer idBits;

    @Option(
            names = "--max-value",
            paramLabel = "N",
            description = "The greatest weight or input, if the protocol reads any. Default: 2.")
    @Nullable
    Integer maxValue;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "sat4j or cadical. Default: cadical if it is on the path.")
    @Nullable
    Solver solver;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many solvers to run at once. Default: one for each processor.")
    @Nullable
    Integer threads;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "Give up, with no verdict, after this long: seconds, or as in 500ms, 10m, 2h.")
    @Nullable
    Duration timeout;

    @Option(names = "--trace", paramLabel = "FILE", description = "Write the counterexample, if there is one.")
    @Nullable
    Path traceFile;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    public ProveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if ((name == null) == (nameAsOption == null)) {
            throw new InputException("name one PROTOCOL: a rule file, or a name that 'selfstab protocols' lists");
        }
        ProtocolSpec spec = ProtocolSpec.of(String.valueOf(name == null ? nameAsOption : name));
        for (Map.Entry<String, String> option : settings.entrySet()) {
            spec = spec.with(option.getKey(), option.getValue());
        }
        Map<String, Path> inputs = spec.isRuleFile() ? Map.of("PROTOCOL", FileAccess.path(spec.name())) : Map.of();
        OutputFiles.claim("--trace", traceFile, new LinkedHashMap<>(inputs));
        Protocol protocol = (depthBits == null ? spec : spec.with("depth-bits", depthBits)).resolve();
        ProofVerdict verdict;
        try (SearchWatch watch = new SearchWatch(terminal, timeout)) {
            verdict = prover(protocol).onProgress(watch::ofProof).run();
        }
        ProofReport report = new ProofReport(protocol, this, verdict);
        if (json) {
            terminal.out().println(Json.of(report.json()));
        } else {
            report.print(terminal.out());
        }
        Optional.ofNullable(traceFile).ifPresent(file -> verdict.trace().ifPresent(trace -> trace.write(file)));
        return verdict.holds() ? ExitStatus.OK : ExitStatus.FAILED;
    }

    List<Property> claims() {
        return Arrays.stream(claims == null ? Property.values() : claims)
                .distinct()
                .sorted()
                .toList();
    }

    private Prover prover(Protocol protocol) {
        Prover prover = Prover.of(protocol, nodes).claims(claims().toArray(new Property[0]));
        Optional.ofNullable(within).ifPresent(prover::within);
        Optional.ofNullable(scheduler).ifPresent(prover::daemon);
        Optional.ofNullable(assumption).ifPresent(prover::assume);
        Optional.ofNullable(idBits).ifPresent(prover::idBits);
        Optional.ofNullable(maxValue).ifPresent(prover::maxValue);
        Optional.ofNullable(solver).ifPresent(prover::solver);
        Optional.ofNullable(threads).ifPresent(prover::threads);
        return prover;
    }
}
