package org.selfstab.check;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a finished {@link Survey} found. If an instance fails, the counts end with that one. */
public final class SurveyVerdict {
    /** An instance, and what its check found. */
    public record Checked(SurveyInstance instance, Verdict verdict) {}

    private final Map<Measure, Checked> worst = new EnumMap<>(Measure.class);
    private final Set<String> fired = new HashSet<>();
    private final Set<String> unfiredSomewhere = new LinkedHashSet<>();
    private @Nullable Checked slowestExpected;
    private @Nullable Checked halting;
    private @Nullable Checked latest;
    private boolean randomized;
    private double expectedStepsError;
    private int graphs;
    private long instances;
    private long configurations;
    private long transitions;
    private long starts;
    private List<String> refusals = List.of();
    private Duration time = Duration.ZERO;

    SurveyVerdict() {}

    void add(Checked checked) {
        Verdict verdict = checked.verdict;
        graphs += latest == null || latest.instance.graphIndex() != checked.instance.graphIndex() ? 1 : 0;
        latest = checked;
        instances++;
        configurations += verdict.configurations();
        transitions += verdict.progress().transitions();
        starts += verdict.progress().startsTaken();
        fired.addAll(verdict.fired());
        unfiredSomewhere.addAll(verdict.neverFired());
        randomized |= verdict.isRandomized();
        expectedStepsError = Math.max(expectedStepsError, verdict.expectedStepsError());
        for (Measure measure : Measure.values()) {
            worst.merge(measure, checked, (old, now) -> cost(now, measure) > cost(old, measure) ? now : old);
        }
        if (slowestExpected == null || expectedSteps(checked) > expectedSteps(slowestExpected)) {
            slowestExpected = checked;
        }
        if (halting == null && verdict.halts()) {
            halting = checked;
        }
    }

    SurveyVerdict finish(List<String> whyRefused, Duration taken) {
        refusals = List.copyOf(whyRefused);
        time = taken;
        return this;
    }

    private static long cost(Checked checked, Measure measure) {
        return checked.verdict.worstCase(measure).orElse(Long.MAX_VALUE);
    }

    /** Where no rule draws, the worst case is what to expect. */
    private static double expectedSteps(Checked checked) {
        Verdict verdict = checked.verdict;
        return !verdict.isRandomized() && verdict.worstCaseSteps().isPresent()
                ? (double) verdict.worstCaseSteps().getAsLong()
                : verdict.worstExpectedSteps().orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether every instance holds. */
    public boolean holds() {
        return latest == null || latest.verdict.holds();
    }

    /** The first instance that fails. No graph with fewer nodes, or as many and fewer edges, has one. */
    public Optional<Checked> failure() {
        return holds() ? Optional.empty() : Optional.ofNullable(latest);
    }

    /** The instance that fails, or else the first with no bound on the measure, or else the first with the greatest. */
    public Checked worst(Measure measure) {
        return failure().orElseGet(() -> Objects.requireNonNull(worst.get(measure)));
    }

    /** Whether a rule drew a random number in some instance. */
    public boolean isRandomized() {
        return randomized;
    }

    /** As {@link #worst}, for the expected number of steps. */
    public Checked worstExpected() {
        return failure().orElseGet(() -> Objects.requireNonNull(slowestExpected));
    }

    /** The greatest {@link Verdict#worstExpectedSteps}, if the protocol is randomized and every instance has a bound. */
    public OptionalDouble worstExpectedSteps() {
        double steps = expectedSteps(worstExpected());
        return randomized && Double.isFinite(steps) ? OptionalDouble.of(steps) : OptionalDouble.empty();
    }

    /** The most by which {@link #worstExpectedSteps} can be off. */
    public double expectedStepsError() {
        return expectedStepsError;
    }

    /** The first instance that {@link Verdict#halts}. */
    public Optional<Checked> halting() {
        return Optional.ofNullable(halting);
    }

    /** The rules that fired in no instance. */
    public List<String> neverFired() {
        return unfiredSomewhere.stream().filter(rule -> !fired.contains(rule)).toList();
    }

    /** The graphs that were checked. */
    public int graphs() {
        return graphs;
    }

    /** The protocol's reason for each graph that it refuses. Those are not among the {@link #graphs}. */
    public List<String> refusals() {
        return refusals;
    }

    public long instances() {
        return instances;
    }

    /** The sum over the instances, as are the transitions and the starts. */
    public long configurations() {
        return configurations;
    }

    public long transitions() {
        return transitions;
    }

    public long starts() {
        return starts;
    }

    public Duration time() {
        return time;
    }

    /** One line, followed by the counterexample if there is one. */
    @Override
    public String toString() {
        return failure()
                .map(failed -> "graph " + (failed.instance.graphIndex() + 1) + ": " + failed.verdict)
                .orElse("holds (" + instances + " instances of " + graphs + " graphs)");
    }
}
