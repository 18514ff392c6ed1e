package org.selfstab.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.selfstab.trace.Trace;
import org.selfstab.trace.Violation;

/**
 * What a finished check found. A check that did not finish has no verdict.
 *
 * @param progress the counts and the time, as they stood when the search ended
 * @param isExhaustive whether the starts were all the configurations. Only then does holding prove self-stabilization on
 *     this graph.
 * @param isRandomized whether a move that was explored drew a random number
 * @param halts whether a talkative protocol reached a legitimate configuration with no enabled node. That is a violation
 *     only if it declares a recurrence.
 * @param isTerminationOnly whether the program has no test of legitimacy, so that holding says nothing of what it computes
 * @param fired the rules that some explored step fired, in the protocol's order
 * @param neverFired the others, about which the check says nothing
 * @param worstRuns one for each measure that has a {@link #worstCase}
 * @param worstExpectedSteps the greatest expected number of steps to legitimacy, over the starts and over schedulers that
 *     see no draw before it is made. It is empty unless the protocol is randomized and holds, and also if it holds by
 *     fairness alone.
 * @param expectedStepsError a proven bound on how far that is from the true value, or 0 if it is empty
 */
public record Verdict(
        SearchProgress progress,
        boolean isExhaustive,
        boolean isRandomized,
        boolean halts,
        boolean isTerminationOnly,
        List<String> fired,
        List<String> neverFired,
        Optional<Trace> counterexample,
        Map<Measure, WorstRun> worstRuns,
        OptionalDouble worstExpectedSteps,
        double expectedStepsError) {
    /** A run, and its length by one measure. */
    public record WorstRun(long length, Trace trace) {}

    /**
     * Whether every run from the check's starts becomes legitimate, stays so and meets the specification, with
     * probability 1 if the protocol {@link #isRandomized}. See {@link #isExhaustive}.
     */
    public boolean holds() {
        return counterexample.isEmpty();
    }

    /** The first violation met. There may be others, of any kind. */
    public Optional<Violation> violation() {
        return trace().flatMap(Trace::violation);
    }

    /** Which part of the specification is broken or which write is out of its domain, if that is the violation. */
    public Optional<String> explanation() {
        return violation()
                .filter(kind -> kind == Violation.SPECIFICATION || kind == Violation.OUT_OF_DOMAIN)
                .flatMap(kind -> trace().map(Trace::finding));
    }

    /** The distinct configurations explored. */
    public long configurations() {
        return progress().configurations();
    }

    /**
     * The most that any run from the check's starts takes to become legitimate, whatever is drawn. It is empty if the
     * check fails, if the measure was not asked for, or if there is no bound: a fair scheduler can repeat an unfair cycle
     * as often as it likes, and chance can repeat any. Rounds are bounded unless some cycle is weakly fair.
     */
    public OptionalLong worstCase(Measure measure) {
        WorstRun worst = worstRuns.get(measure);
        return worst == null ? OptionalLong.empty() : OptionalLong.of(worst.length);
    }

    public OptionalLong worstCaseSteps() {
        return worstCase(Measure.STEPS);
    }

    /** The counterexample, or else a run that takes {@link #worstCaseSteps}. A replay has confirmed it. */
    public Optional<Trace> trace() {
        return counterexample.or(() -> trace(Measure.STEPS));
    }

    /** A run that takes the {@link #worstCase}, if there is one. A replay has confirmed it. */
    public Optional<Trace> trace(Measure measure) {
        return Optional.ofNullable(worstRuns.get(measure)).map(WorstRun::trace);
    }

    /** One line, followed by the counterexample if there is one. */
    @Override
    public String toString() {
        String searched = " (" + configurations() + " configurations from "
                + (isExhaustive() ? "all" : progress().startsTaken()) + " starts)";
        return violation()
                .map(kind -> kind + searched + "\n" + trace().orElseThrow().text())
                .orElse("holds" + searched);
    }
}
