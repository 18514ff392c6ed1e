package org.selfstab.experiments.internal.campaign;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.selfstab.run.internal.RunOption;

/**
 * The columns of runs.csv or bench.csv.
 *
 * @param swept the protocols' options that have several values, and so a column each
 * @param events those of {@link #EVENTS} that were given. With any, the figures of scenarios have columns too.
 */
public record RowColumns(ExperimentKind kind, List<String> swept, List<RunOption> events) implements Serializable {
    /** The options that have a column only where they are given. */
    static final List<RunOption> EVENTS = RunOption.range(RunOption.FAULT_EVERY, RunOption.PORTS);

    /** A campaign's folder before version 3, or a benchmark's of version 1, lacks these. */
    static final List<String> OPTIONAL = words("startNodes startEdges everStabilized recovered completed");

    static final List<String> OF_SCENARIOS = join(
            words("availability containmentRadius containmentNodesDisturbed afterSteps afterViolations"), OPTIONAL);

    /** Those that tell the groups on one graph apart. */
    List<String> settings() {
        return join(
                words("protocol scheduler init ids depthBits patience faults"),
                events.stream().map(RunOption::toString).toList(),
                swept.stream().map(this::of).toList(),
                ofBenchmarks("threads"));
    }

    /** Those that say which run a row is. */
    List<String> identity() {
        return join(words("run graph"), settings(), words("seed"), ofBenchmarks("repeat"));
    }

    public List<String> all() {
        return join(
                identity(),
                words("nodes edges maxDegree components bitsPerNode stateBytes stabilized outcome steps rounds moves"),
                words("leaderCount leader lastLeaderChange stateHash loadSeconds runSeconds"),
                ofBenchmarks("movesPerSecond peakBytes"),
                words("recoverySteps recoveryRounds recoveryMoves recoveryNodesMoved recoveryRadius"),
                words("recoveryLastLeaderChange"),
                events.isEmpty() ? List.of() : OF_SCENARIOS,
                words("movesByRule error"));
    }

    /** An option's column has its name, unless that is taken. */
    String of(String option) {
        return new RowColumns(ExperimentKind.BENCHMARK, List.of(), events).all().contains(option)
                ? "set-" + option
                : option;
    }

    private List<String> ofBenchmarks(String columns) {
        return kind == ExperimentKind.BENCHMARK ? words(columns) : List.of();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    @SafeVarargs
    static List<String> join(List<String>... parts) {
        List<String> joined = new ArrayList<>();
        for (List<String> part : parts) {
            joined.addAll(part);
        }
        return List.copyOf(joined);
    }
}
