package org.selfstab.engine;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Counts;
import org.selfstab.engine.internal.Engine;
import org.selfstab.engine.internal.run.History;
import org.selfstab.engine.internal.run.Run;

/**
 * How far a simulation has got. The counts run from the start to the first legitimate configuration, or until now if there
 * has been none. What follows a fault is counted in {@link #recovery}.
 */
public final class Result {
    private final Outcome outcome;
    private final Counts counts;
    private final Map<String, Long> movesByRule;
    private final @Nullable Recovery recovery;
    private final Duration time;

    Result(Outcome outcome, Run run, Duration time) {
        Engine engine = run.engine();
        History history = run.history();
        this.outcome = outcome;
        this.counts = Objects.requireNonNullElse(history.stabilization, engine.counts())
                .copy();
        this.movesByRule = counts.movesByName(engine.rules());
        this.recovery = history.episode == null ? null : new Recovery(history.episode, engine);
        this.time = time;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Whether the run stopped at a legitimate configuration, having recovered from any faults. */
    public boolean stabilized() {
        return outcome == Outcome.STABILIZED;
    }

    public long steps() {
        return counts.steps;
    }

    /** The rounds begun. A round ends once every node that was enabled at its start has moved or been disabled. */
    public long rounds() {
        return counts.rounds;
    }

    public long moves() {
        return counts.moves;
    }

    /** Every rule in the protocol's order, including those that never fired. */
    public Map<String, Long> movesByRule() {
        return movesByRule;
    }

    /** The last step, counting from 1, in which a node became or ceased to be a leader; or 0. */
    public long lastLeaderChange() {
        return counts.lastLeaderChange;
    }

    /** The latest recovery, if a fault has struck. */
    public Optional<Recovery> recovery() {
        return Optional.ofNullable(recovery);
    }

    /** The time spent in {@code run} since the simulation was opened or resumed, listeners included. */
    public Duration time() {
        return time;
    }

    @Override
    public String toString() {
        return outcome + " after " + counts + (recovery == null ? "" : "; " + recovery);
    }
}
