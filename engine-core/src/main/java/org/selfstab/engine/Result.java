package org.selfstab.engine;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.selfstab.engine.internal.Counts;
import org.selfstab.engine.internal.RuleTable;

/** How far a simulation has got since its start. If it stabilized, the counts end at the first legitimate configuration. */
public final class Result {
    private final Outcome outcome;
    private final long steps;
    private final long rounds;
    private final long moves;
    private final long lastLeaderChange;
    private final Map<String, Long> movesByRule = new LinkedHashMap<>();
    private final Duration time;

    Result(Outcome outcome, Counts counts, RuleTable rules, Duration time) {
        this.outcome = outcome;
        this.steps = counts.steps;
        this.rounds = counts.rounds;
        this.moves = counts.moves;
        this.lastLeaderChange = counts.lastLeaderChange;
        this.time = time;
        for (int rule = 0; rule < rules.size(); rule++) {
            movesByRule.merge(rules.name(rule), counts.movesByRule[rule], Long::sum);
        }
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean stabilized() {
        return outcome == Outcome.STABILIZED;
    }

    public long steps() {
        return steps;
    }

    /** The rounds begun. A round ends once every node that was enabled at its start has moved or been disabled. */
    public long rounds() {
        return rounds;
    }

    public long moves() {
        return moves;
    }

    /** Every rule in the protocol's order, including those that never fired. */
    public Map<String, Long> movesByRule() {
        return Collections.unmodifiableMap(movesByRule);
    }

    /** The last step, counting from 1, in which a node became or ceased to be a leader; or 0. */
    public long lastLeaderChange() {
        return lastLeaderChange;
    }

    /** The time spent in {@code run}: evaluating, scheduling, committing and testing legitimacy. */
    public Duration time() {
        return time;
    }

    @Override
    public String toString() {
        return outcome + " after " + steps + " steps, " + rounds + " rounds and " + moves + " moves";
    }
}
