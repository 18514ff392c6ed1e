package org.selfstab.cli.internal.catalogue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.syntax.RuleFileException;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.experiments.internal.Json;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Tolerance;
import org.selfstab.protocols.Protocols;
import org.selfstab.protocols.internal.BuiltIn;
import org.selfstab.run.internal.ProtocolSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "protocols", description = "List the protocols, their rules and the schedulers they tolerate.")
public final class ProtocolsCommand implements Callable<Integer> {
    /** Rules and tolerance come from a program. It is sized for a large network if possible, since they can claim less. */
    private static final List<Bounds> SIZES = List.of(Bounds.of(1_000_000, 4, 20), Bounds.of(5, 2, 3));

    private final Terminal terminal;

    @Parameters(
            paramLabel = "PROTOCOL",
            completionCandidates = ProtocolOptions.ProtocolNames.class,
            description = "Show only these protocols or rule files.")
    List<String> names = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Option(names = "--source", description = "Print the rule file of one protocol, or of a layer that one includes.")
    boolean source;

    public ProtocolsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (source) {
            terminal.out().print(source());
            return ExitStatus.OK;
        }
        List<Protocol> protocols = names.isEmpty()
                ? Protocols.all()
                : names.stream().map(name -> ProtocolSpec.of(name).resolve()).toList();
        if (json) {
            terminal.out()
                    .println(Json.of(Map.of(
                            "protocols",
                            protocols.stream().map(ProtocolsCommand::keys).toList())));
        } else {
            Summary summary = new Summary();
            protocols.forEach(protocol -> describe(protocol, summary));
            summary.print(terminal.out());
        }
        return ExitStatus.OK;
    }

    private String source() {
        if (names.size() != 1 || json) {
            throw new InputException(
                    "--source takes one protocol and no --json, as in 'selfstab protocols c-le --source'");
        }
        String name = names.get(0);
        return Optional.of(name)
                .filter(plain -> plain.matches("[a-z0-9-]+"))
                .flatMap(BuiltIn::text)
                .or(() -> ProtocolSpec.of(name).resolve().source())
                .orElseThrow(() -> new InputException(name + " is written in Java, so it has no rule file"));
    }

    private static Map<String, @Nullable Object> keys(Protocol protocol) {
        Optional<Program> program = programOf(protocol, SIZES);
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        keys.put("name", protocol.name());
        keys.put("description", protocol.description());
        keys.put("options", options(protocol));
        keys.put("rules", program.map(ProtocolsCommand::rules).orElse(null));
        keys.put("silent", program.map(known -> !known.isTalkative()).orElse(null));
        Tolerance tolerance = program.map(Program::tolerance).orElse(Tolerance.UNKNOWN);
        keys.put("tolerates", tolerance.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        keys.put(
                "remedy",
                program.map(Program::remedy).filter(remedy -> !remedy.isEmpty()).orElse(null));
        keys.put("assumes", program.flatMap(ProtocolsCommand::assumptions).orElse(null));
        return keys;
    }

    private static void describe(Protocol protocol, Summary summary) {
        summary.row(protocol.name(), protocol.description());
        programOf(protocol, SIZES).ifPresent(program -> {
            summary.row("", "  rules:      " + String.join(", ", rules(program)));
            summary.row("", "  tolerates:  " + schedulers(program.tolerance()));
            if (!program.remedy().isEmpty()) {
                summary.row("", "  for more:   " + program.remedy());
            }
            assumptions(program)
                    .ifPresent(assumed -> summary.row(
                            "", "  assumes:    " + (assumed.isEmpty() ? "nothing" : String.join(", ", assumed))));
        });
        options(protocol).forEach((name, value) -> summary.row("", "  option:     " + name + "=" + value));
    }

    private static Map<String, String> options(Protocol protocol) {
        Map<String, String> options = new TreeMap<>(protocol.defaults());
        options.putAll(protocol.options());
        return options;
    }

    private static String schedulers(Tolerance tolerance) {
        return switch (tolerance) {
            case UNFAIR -> "every scheduler";
            case WEAKLY_FAIR -> "weakly fair schedulers";
            case CENTRAL -> "schedulers that never move two neighbours at once";
            case SYNCHRONOUS -> "the synchronous scheduler only";
            case NONE -> "nothing: it is known not to stabilize";
            case UNKNOWN -> "nothing is claimed";
        };
    }

    /** They are derived from a rule file's text, so they are unknown for Java. */
    private static Optional<List<String>> assumptions(Program program) {
        return Optional.ofNullable(Compilation.of(program)).map(Compilation::assumptions);
    }

    private static List<String> rules(Program program) {
        RuleTable table = new RuleTable(program);
        return IntStream.range(0, table.size()).mapToObj(table::name).distinct().toList();
    }

    /** The program for the first size that has one. If none has, a mistake in a rule file is thrown. */
    static Optional<Program> programOf(Protocol protocol, List<Bounds> sizes) {
        RuleFileException mistake = null;
        for (Bounds size : sizes) {
            try {
                return Optional.of(protocol.program(size));
            } catch (RuleFileException found) {
                mistake = found;
            } catch (InputException refused) {
                // A protocol may be written for networks of certain sizes only. It is listed all the same.
            }
        }
        if (mistake != null) {
            throw mistake;
        }
        return Optional.empty();
    }
}
