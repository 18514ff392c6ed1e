package org.selfstab.check;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.selfstab.trace.Trace;
import org.selfstab.trace.Violation;

/** What a finished check found. A check that did not finish has no verdict. */
public final class Verdict {
    private final SearchProgress progress;
    private final boolean exhaustive;
    private final @Nullable Trace trace;

    Verdict(SearchProgress progress, boolean exhaustive, @Nullable Trace trace) {
        this.progress = progress;
        this.exhaustive = exhaustive;
        this.trace = trace;
    }

    /** Whether every run from the check's starts becomes legitimate and stays so. See {@link #isExhaustive}. */
    public boolean holds() {
        return violation().isEmpty();
    }

    /** Whether the starts were all the configurations. Only then does holding prove self-stabilization on this graph. */
    public boolean isExhaustive() {
        return exhaustive;
    }

    /** The first violation met. There may be others, of any kind. */
    public Optional<Violation> violation() {
        return trace().flatMap(Trace::violation);
    }

    /** The distinct configurations explored. */
    public long configurations() {
        return progress.configurations();
    }

    /** The other counts, and the time, as they stood when the search ended. */
    public SearchProgress progress() {
        return progress;
    }

    /**
     * The most steps that any run from the check's starts takes to become legitimate. It is empty if the check fails,
     * or if it holds by fairness alone: a weakly fair scheduler can then repeat an unfair cycle as often as it likes.
     */
    public OptionalLong worstCaseSteps() {
        return trace != null && holds() ? OptionalLong.of(trace.stepCount()) : OptionalLong.empty();
    }

    /** The counterexample, or else a run that takes {@link #worstCaseSteps}. A replay has confirmed it. */
    public Optional<Trace> trace() {
        return Optional.ofNullable(trace);
    }

    /** One line, followed by the counterexample if there is one. */
    @Override
    public String toString() {
        String extent = " (" + configurations() + " configurations from "
                + (exhaustive ? "all" : progress.startsTaken()) + " starts)";
        return violation()
                .map(kind -> kind + extent + "\n" + trace().orElseThrow().text())
                .orElse("holds" + extent);
    }
}
