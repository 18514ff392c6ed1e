package org.selfstab.experiments.internal.fit;

import java.util.List;
import java.util.stream.Stream;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;

/** A column that is summarized and plotted, with its name for people. */
public record Metric(String column, String name, Timing timing) {
    /** A campaign's times are not among them, since its runs share caches and compiled code. */
    private static final List<Metric> OF_CAMPAIGNS = List.of(
            new Metric("rounds", "Rounds", Timing.STABILIZATION),
            new Metric("moves", "Moves", Timing.STABILIZATION),
            new Metric("bitsPerNode", "Bits a node", Timing.REGISTER),
            new Metric("steps", "Steps", Timing.STABILIZATION),
            new Metric("recoveryRounds", "Rounds to recover", Timing.COMPLETION),
            new Metric("recoveryMoves", "Moves to recover", Timing.COMPLETION),
            new Metric("recoveryNodesMoved", "Nodes moved in recovery", Timing.COMPLETION),
            new Metric("recoveryRadius", "Radius of recovery", Timing.COMPLETION),
            new Metric("availability", "Availability", Timing.OBSERVATION),
            new Metric("containmentRadius", "Containment radius", Timing.OBSERVATION),
            new Metric("containmentNodesDisturbed", "Correct nodes disturbed", Timing.OBSERVATION),
            new Metric("afterViolations", "Violations", Timing.OBSERVATION));

    private static final List<Metric> OF_BENCHMARKS = List.of(
            new Metric("movesPerSecond", "Moves a second", Timing.RATE),
            new Metric("speedUp", "Speed-up", Timing.RATE),
            new Metric("peakBytes", "Peak memory in bytes", Timing.MEMORY),
            new Metric("runSeconds", "Seconds", Timing.COMPLETION));

    /** When a value is known, which also decides how it is fitted. */
    public enum Timing {
        /** A cost up to the first legitimate configuration. What happens after faults does not change it. */
        STABILIZATION,
        /** A cost that is known once the run has stabilized and recovered. */
        COMPLETION,
        /** Seen for as long as the run is disturbed or watched, and not fitted. */
        OBSERVATION,
        /** Known from the start, and fitted against log₂ n. */
        REGISTER,
        /** Known however far the run got, and fitted by a straight line. */
        MEMORY,
        /** Known however far the run got, and not fitted. */
        RATE
    }

    /** Whether it grows as a run goes on, so that a run which stops too soon gives only a lower bound. */
    public boolean isCost() {
        return timing == Timing.STABILIZATION || timing == Timing.COMPLETION;
    }

    public static List<Metric> all(boolean benchmark) {
        return benchmark ? OF_BENCHMARKS : OF_CAMPAIGNS;
    }

    /** Those that some run has. */
    public static List<Metric> of(Results results) {
        return all(results.isBenchmark()).stream()
                .filter(metric -> results.groups().stream()
                        .anyMatch(group -> group.samples().containsKey(metric.column)))
                .toList();
    }

    /** Whether the run went far enough that its value is exact, or is known not to apply. */
    public boolean isSettledIn(Row run) {
        return switch (timing) {
            case STABILIZATION -> everStabilized(run);
            case COMPLETION ->
                run.stabilized()
                        || (column.startsWith("recovery")
                                && (run.text("recovered").equals("true") || (run.completed() && !run.has(column))));
            case OBSERVATION -> run.completed();
            case REGISTER, MEMORY, RATE -> true;
        };
    }

    /** Where no column says so, the figures of any event do, since only a scenario's file can strike before that. */
    private static boolean everStabilized(Row run) {
        return run.stabilized()
                || run.text("everStabilized").equals("true")
                || (!run.has("scenario")
                        && Stream.of("recoverySteps", "containmentRadius", "afterSteps")
                                .anyMatch(run::has));
    }

    /** Whether the row's {@code nodes} and {@code edges} may differ from those that the run began with. */
    public static boolean mayChangeNetwork(Row run) {
        return Stream.of("crash", "cut", "link", "scenario")
                .anyMatch(event -> !run.text(event).matches("0?"));
    }
}
