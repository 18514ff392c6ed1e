package org.selfstab.experiments.internal.campaign;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.selfstab.graph.LoadedGraph;
import org.selfstab.run.internal.RunOption;
import org.selfstab.run.internal.RunSpec;

/**
 * Every run of an experiment: each graph under each setup, several times. Runs are numbered from 1 in that order.
 *
 * @param setups the combinations of options
 * @param times how often each is run. A campaign counts up from the setup's seed, and a benchmark repeats it.
 * @param files the files that graphs and options name, by those names
 */
public record Plan(
        RowColumns columns,
        List<String> graphs,
        List<RunSpec> setups,
        int times,
        Map<String, String> reading,
        Map<String, InputFile> files)
        implements Serializable {
    /** The options whose value may name a file. */
    static final List<RunOption> FILE_OPTIONS = List.of(RunOption.SCENARIO, RunOption.INIT, RunOption.IDS);

    /** The values of {@code --init} and {@code --ids} that mean no file, even if one has their name. */
    static boolean isKeyword(RunOption option, String value) {
        return option == RunOption.INIT
                ? value.matches("random|zero|clean|graph")
                : option == RunOption.IDS && value.matches("labels|shuffled|wide:[0-9]+");
    }

    public int size() {
        return graphs.size() * setups.size() * times;
    }

    public String graph(int run) {
        return graphs.get(graphIndex(run));
    }

    public long seed(int run) {
        return setup(run).number(RunOption.SEED) + (columns.kind() == ExperimentKind.CAMPAIGN ? turn(run) : 0);
    }

    private int turn(int run) {
        return (run - 1) % times;
    }

    private int graphIndex(int run) {
        return (run - 1) / times / setups.size();
    }

    private RunSpec setup(int run) {
        return setups.get((run - 1) / times % setups.size());
    }

    public RunSpec spec(int run) {
        RunSpec spec = setup(run).with(RunOption.SEED, seed(run));
        for (RunOption option : FILE_OPTIONS) {
            if (spec.has(option) && !isKeyword(option, spec.get(option))) {
                spec = spec.with(option, locate(spec.get(option)));
            }
        }
        return spec;
    }

    /** The values of {@link RowColumns#identity}, and of any column that it could have. */
    public Map<String, String> identity(int run) {
        RunSpec setup = setup(run);
        Map<String, String> options = setup.protocol().options();
        Map<String, String> cells = new HashMap<>();
        for (RunOption option : RunOption.values()) {
            cells.put(option.toString(), setup.get(option));
        }
        cells.replace("patience", "0", "");
        cells.put("run", Integer.toString(run));
        cells.put("graph", graph(run));
        cells.put("protocol", setup.protocol().name());

        cells.put("depthBits", options.getOrDefault(ProtocolSweep.DEPTH_BITS, ""));

        columns.swept().forEach(option -> cells.put(columns.of(option), options.getOrDefault(option, "")));

        cells.put("seed", Long.toString(seed(run)));
        cells.put("repeat", Integer.toString(turn(run) + 1));
        return cells;
    }

    public boolean isFile(String graph) {
        return files.containsKey(GraphName.of(graph).source());
    }

    public LoadedGraph load(String graph, long seed) {
        GraphName name = GraphName.of(graph);
        Map<String, String> located = new HashMap<>(reading);
        located.computeIfPresent("inputs", (option, file) -> locate(file));
        return name.open(locate(name.source()), located, seed);
    }

    /** Makes the name of a file absolute, also in FILE@STEP. */
    private String locate(String value) {
        String name = files.containsKey(value) ? value : value.replaceFirst("@[^@]*$", "");
        InputFile file = files.get(name);
        return file == null ? value : file.path() + value.substring(name.length());
    }

    /** The runs that are not done, with those that can share a loaded graph side by side. That also spreads a
     * benchmark's repeats over time, so that a slow minute does not fall on one setup alone. */
    public List<Integer> remaining(Set<Integer> done) {
        return IntStream.rangeClosed(1, size())
                .filter(run -> !done.contains(run))
                .boxed()
                .sorted(Comparator.comparingInt(this::graphIndex).thenComparingInt(this::turn))
                .toList();
    }
}
