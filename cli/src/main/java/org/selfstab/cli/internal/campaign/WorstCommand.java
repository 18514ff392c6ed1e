package org.selfstab.cli.internal.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.options.GraphOptions;
import org.selfstab.cli.internal.options.OutputFiles;
import org.selfstab.cli.internal.options.Plugins;
import org.selfstab.cli.internal.options.ProtocolOptions;
import org.selfstab.cli.internal.options.TableOptions;
import org.selfstab.cli.internal.run.RunLoader;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Progress;
import org.selfstab.cli.internal.terminal.ShellWords;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.experiments.WorstSearch;
import org.selfstab.experiments.WorstSearch.Space;
import org.selfstab.experiments.internal.Json;
import org.selfstab.protocol.Tolerance;
import org.selfstab.run.internal.RunOption;
import org.selfstab.run.internal.RunSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "worst",
        description = "Search for the start or the schedule that stabilizes most slowly.",
        footer = {
            "",
            "The search begins at --init, and --max-steps and --timeout limit each try. It ends early, with exit status"
                    + " 1, at a run that does not stabilize. Ctrl-C saves the worst so far."
        })
public final class WorstCommand implements Callable<Integer> {
    /** The options, each with a value, that belong to the search and not to the run that repeats its result. */
    private static final Set<String> SEARCH_OPTIONS = Set.of("--out", "--measure", "--tries", "--init", "--search");

    private final Terminal terminal;

    @Spec
    CommandSpec command = CommandSpec.create();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description =
                    "Where to save the worst start, for 'run --init FILE'. With schedules it is a whole trace, for 'replay FILE'.")
    Path out = Path.of("");

    @Option(
            names = "--search",
            paramLabel = "WHAT",
            description =
                    "What to vary: starts (the default), schedules or both. A schedule moves one node at a time if"
                            + " --scheduler does, and otherwise any number. It keeps to --patience.")
    Space space = Space.STARTS;

    @Option(
            names = "--measure",
            paramLabel = "COUNT",
            description = "What to make large: rounds (the default), steps or moves.")
    Count measure = Count.ROUNDS;

    @Option(
            names = "--tries",
            paramLabel = "N",
            description = "The number of runs. Default: 1000, and with schedules up to 25000 on a small graph.")
    @Nullable
    Integer tries;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    @Mixin
    final ProtocolOptions protocol = new ProtocolOptions();

    @Mixin
    final TableOptions options = new TableOptions()
            .single(List.of(RunOption.SCHEDULER, RunOption.INIT, RunOption.PATIENCE))
            .single(RunOption.range(RunOption.MAX_STEPS, RunOption.THREADS));

    @Mixin
    final GraphOptions graph = new GraphOptions();

    enum Count {
        ROUNDS,
        STEPS,
        MOVES;

        long of(Result result) {
            return switch (this) {
                case ROUNDS -> result.rounds();
                case STEPS -> result.steps();
                case MOVES -> result.moves();
            };
        }
    }

    public WorstCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        RunLoader origin = new RunLoader(terminal, graph, protocol, options, null);
        check(origin);
        try (RunLoader.Loaded given = origin.open()) {
            caveat(given.simulation(), given.spec()).ifPresent(terminal::warn);
            WorstSearch.Found found = search(given.simulation(), given.spec());
            found.trace().write(out);
            print(found, given.spec().get(RunOption.INIT));
            return found.result().stabilized() ? ExitStatus.OK : ExitStatus.FAILED;
        } catch (CancellationException early) {
            terminal.notice(early.getMessage() + ", so there is nothing to save");
            return ExitStatus.FAILED;
        }
    }

    /** Searched schedules are unfair, whatever the model's scheduler is. */
    private Optional<String> caveat(Simulation model, RunSpec spec) {
        Tolerance tolerance = model.program().tolerance();
        boolean doubtful = tolerance == Tolerance.SYNCHRONOUS
                || (tolerance == Tolerance.WEAKLY_FAIR && spec.number(RunOption.PATIENCE) == 0);
        if (space == Space.STARTS || !doubtful) {
            return model.caveat();
        }
        return Optional.of(
                model.protocol().name() + " is not known to stabilize under the schedules that are searched; "
                        + (tolerance == Tolerance.WEAKLY_FAIR ? "add --patience K, or " : "")
                        + "limit each try with --max-steps");
    }

    private WorstSearch.Found search(Simulation model, RunSpec spec) throws InterruptedException {
        WorstSearch search = WorstSearch.from(model)
                .measure(measure::of)
                .search(space)
                .limits(spec.limits())
                .threads(spec.threads());
        if (tries != null) {
            search.tries(tries);
        }
        if (spec.number(RunOption.PATIENCE) > 0) {
            search.patience(spec.number(RunOption.PATIENCE));
        }
        terminal.stopSignal().onStop(search::cancel);
        try (Progress progress = new Progress(terminal, "tries", search.tries())) {
            progress.update(0, "");
            return search.onProgress((worst, done) ->
                            progress.update(done, Summary.number(measure.of(worst)) + " " + name(measure)))
                    .run();
        }
    }

    private void check(RunLoader origin) {
        RunOption.requireAtLeast("--tries", Objects.requireNonNullElse(tries, 1), 1);
        Map<String, Path> inputs = new LinkedHashMap<>(origin.inputs());
        // A search may improve its own start in place.
        inputs.remove("--init");
        OutputFiles.claim("--out", out, inputs);
    }

    private void print(WorstSearch.Found found, String init) {
        Result worst = found.result();
        if (json) {
            Map<String, Object> result = new LinkedHashMap<>();
            result.put("search", name(space));
            result.put("measure", name(measure));
            result.put("tries", found.tries());
            result.put("stabilized", worst.stabilized());
            result.put("outcome", name(worst.outcome()));
            result.put("steps", worst.steps());
            result.put("rounds", worst.rounds());
            result.put("moves", worst.moves());
            result.put("baseline", measure.of(found.baseline()));
            terminal.out().println(Json.of(result));
            return;
        }
        new Summary()
                .row("tries", Summary.number(found.tries()))
                .row("worst", worst.stabilized() ? counts(worst) : name(worst.outcome()) + " after " + counts(worst))
                .row("baseline", counts(found.baseline()) + ", from --init " + init)
                .row("repeat", ShellWords.selfstab(space == Space.STARTS ? repeatingArguments() : replayArguments()))
                .print(terminal.out());
    }

    private static String counts(Result result) {
        return Summary.count(result.rounds(), "round") + ", " + Summary.count(result.steps(), "step") + ", "
                + Summary.count(result.moves(), "move");
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private List<String> replayArguments() {
        List<String> arguments = new ArrayList<>(List.of("replay", out.toString()));
        Plugins.loaded().forEach(jar -> arguments.addAll(List.of("--plugin", jar.toString())));
        return arguments;
    }

    /** The user's own arguments, turned into a {@code run} from the saved start. */
    private List<String> repeatingArguments() {
        List<String> given = command.commandLine().getParseResult().originalArgs();
        List<String> arguments = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            String word = given.get(i);
            if (SEARCH_OPTIONS.contains(word)) {
                i++;
            } else if (!SEARCH_OPTIONS.contains(word.split("=", 2)[0])) {
                arguments.add(word);
            }
        }
        int name = arguments.indexOf(command.name());
        arguments.set(name, "run");
        arguments.addAll(name + 1, List.of("--init", out.toString()));
        return arguments;
    }
}
