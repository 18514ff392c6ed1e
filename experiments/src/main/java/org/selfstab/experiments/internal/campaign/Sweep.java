package org.selfstab.experiments.internal.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.internal.run.CodeDigest;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocols.Protocols;
import org.selfstab.run.internal.ProtocolSpec;
import org.selfstab.run.internal.RunOption;
import org.selfstab.run.internal.RunSpec;
import org.selfstab.run.internal.TraceStart;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Layout;

/** The options that say which runs an experiment makes. Each list is an axis, and every combination is run. */
public final class Sweep {
    /** Every row is held in memory. */
    private static final int MAX_RUNS = 1_000_000;

    public final ExperimentKind kind;
    public List<String> graphs = List.of();
    public List<String> sizes = List.of();
    public List<String> protocols = List.of("c-le");
    public final Map<String, List<String>> settings = new LinkedHashMap<>();
    public final Map<String, String> reading = new LinkedHashMap<>();

    /** A campaign's seeds, or a benchmark's repeats. */
    public int times = 1;

    public String command = "";

    private final Map<RunOption, List<String>> axes = new EnumMap<>(RunOption.class);

    /** The runs, and the description that their folder keeps. */
    public record Planned(Plan plan, Manifest manifest) {}

    public Sweep(ExperimentKind kind) {
        this.kind = kind;
        RunOption.range(RunOption.SCHEDULER, RunOption.FAULTS)
                .forEach(option -> axes.put(option, List.of(option.defaultValue)));
        axes.put(RunOption.THREADS, List.of("1"));
        axes.put(RunOption.SEED, List.of("1"));
    }

    public void set(RunOption option, Stream<?> values) {
        axes.put(option, values.map(option::text).distinct().toList());
    }

    /** Checks every name, and tells {@code notes} of options that some protocols go without. */
    public Planned plan(Map<String, String> machine, Consumer<String> notes) {
        RunOption.requireAtLeast(timesFlag(), times, 1);
        Map<String, String> readOptions = Map.copyOf(reading);
        GraphList graphList = new GraphList(graphs, sizes, readOptions);
        List<String> names = graphList.names();
        requireSize((double) names.size() * protocols.size());
        ProtocolSweep variants = new ProtocolSweep(protocols, settings, () -> {
            GraphName first = GraphName.of(names.get(0));
            return first.open(first.source(), readOptions, 1).graph();
        });
        List<RunSpec> setups = setups(variants.variants(notes));
        requireSize((double) names.size() * setups.size() * times);
        setups.forEach(RunSpec::validate);
        Map<String, InputFile> files = files(names);
        Map<String, String> digests = new LinkedHashMap<>();
        files.forEach((name, file) -> digests.put(name, file.sha256()));
        Manifest manifest = new Manifest(
                kind.format,
                kind.version,
                command,
                options(names, variants.values()),
                digests,
                code(variants.specs()),
                graphList.families(),
                machine);
        return new Planned(new Plan(manifest.columns(), names, setups, times, readOptions, files), manifest);
    }

    static void requireSize(double runs) {
        if (runs == 0 || runs > MAX_RUNS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "these options make %,.0f runs%s, and there may be from 1 to %,d",
                    runs,
                    runs == 0 ? "" : " or more",
                    MAX_RUNS));
        }
    }

    private String timesFlag() {
        return kind == ExperimentKind.CAMPAIGN ? "--seeds" : "--repeat";
    }

    private List<RunSpec> setups(List<ProtocolSpec> variants) {
        Map<RunOption, List<String>> given = new EnumMap<>(axes);
        // A manifest cannot tell --faults 0 from no --faults, with which --fault-every strikes one node.
        given.remove(RunOption.FAULTS, List.of("0"));
        List<RunSpec> all = variants.stream().distinct().map(RunSpec::new).toList();
        for (RunOption option : given.keySet().stream()
                .sorted(Comparator.comparing(this::nesting))
                .toList()) {
            List<String> values = Objects.requireNonNull(given.get(option));
            requireSize((double) all.size() * values.size());
            all = all.stream()
                    .flatMap(setup -> values.stream().map(value -> setup.with(option, value)))
                    .toList();
        }
        return all;
    }

    /** Stored rows go by number, so the order is fixed: the table's for the plain options, and then the events by name. */
    private String nesting(RunOption option) {
        boolean event = RowColumns.EVENTS.contains(option)
                || (option == RunOption.FAULTS
                        && !axes.getOrDefault(option, List.of()).stream().allMatch(value -> value.matches("[0-9]+")));
        return event ? option.toString() : "";
    }

    private Map<String, InputFile> files(List<String> graphNames) {
        Set<String> names = new LinkedHashSet<>();
        graphNames.forEach(name -> names.add(GraphName.of(name).source()));
        Optional.ofNullable(reading.get("inputs")).ifPresent(names::add);
        for (RunOption option : Plan.FILE_OPTIONS) {
            axes.getOrDefault(option, List.of()).stream()
                    .filter(value -> !Plan.isKeyword(option, value))
                    .forEach(value -> names.add(
                            option == RunOption.INIT ? TraceStart.file(value).orElseThrow() : value));
        }
        Map<String, InputFile> files = new LinkedHashMap<>();
        names.forEach(name -> InputFile.find(name).ifPresent(file -> files.put(name, file)));
        return files;
    }

    /** Digests users' protocols and schedulers. Times also depend on selfstab's own code, so a benchmark includes that. */
    private Map<String, String> code(List<ProtocolSpec> specs) {
        Map<String, String> digests = new TreeMap<>();
        specs.forEach(spec -> digests.put("the protocol " + spec.name(), CodeDigest.of(spec.resolve())));
        for (String name : axes.getOrDefault(RunOption.SCHEDULER, List.of())) {
            digests.put("the scheduler " + name.split(":|\\+patience:", 2)[0], CodeDigest.of(Schedulers.named(name)));
        }
        digests.values().removeIf(String::isEmpty);
        if (kind == ExperimentKind.BENCHMARK) {
            digests.put(
                    "selfstab",
                    CodeDigest.ofJars(
                            List.of(Graph.class, Layout.class, Scheduler.class, Simulation.class, Protocols.class)));
        }
        return digests;
    }

    /** As the command line spells them, so that a program and a command can finish each other's folders. */
    private Map<String, List<String>> options(List<String> graphNames, Map<String, List<String>> protocolOptions) {
        Map<String, List<String>> options = new LinkedHashMap<>();
        options.put("--graphs", graphNames);
        options.put("--protocols", protocols.stream().distinct().toList());
        options.put("--depth-bits", protocolOptions.getOrDefault(ProtocolSweep.DEPTH_BITS, List.of()));
        List<String> pairs = new ArrayList<>();
        protocolOptions.forEach((option, values) -> values.forEach(value -> pairs.add(option + "=" + value)));
        options.put("--set", pairs);
        axes.forEach((option, values) -> options.put(option.listFlag(), values));
        options.put(timesFlag(), List.of(Integer.toString(times)));
        if (kind == ExperimentKind.CAMPAIGN) {
            options.keySet().removeAll(List.of("--threads", "--seed"));
        }
        reading.forEach((option, value) -> options.put("--" + option, List.of(value)));
        return options;
    }
}
