package org.selfstab.engine;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.selfstab.engine.internal.Counts;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.run.ScenarioProgress;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.graph.Graph;

/**
 * How far a simulation has got. The counts run from the start to the first legitimate configuration, or until now if there
 * has been none. Only a simulation makes one, and later releases may add components.
 *
 * @param everStabilized whether there has been a legitimate configuration, so that the counts are final
 * @param completed whether it {@link #stabilized}, or else reached a limit under a scenario's last, endless disturbance
 * @param rounds those begun. A round ends once every node that was enabled at its start has moved or been disabled.
 * @param movesByRule every rule in the protocol's order, including those that never fired
 * @param lastLeaderChange the last step, counting from 1, in which a node became or ceased to be a leader; or 0
 * @param recovery what followed the latest fault, if one has struck
 * @param availability the share of the time under repeated faults that was spent in legitimate configurations
 * @param containment the reach of the latest Byzantine nodes, if there have been any
 * @param conformance what the scenario's watches saw, if one has begun
 * @param time that spent in {@code run} since the simulation was opened or resumed, listeners included
 */
public record Result(
        Outcome outcome,
        boolean everStabilized,
        boolean completed,
        long steps,
        long rounds,
        long moves,
        Map<String, Long> movesByRule,
        long lastLeaderChange,
        Optional<Recovery> recovery,
        OptionalDouble availability,
        Optional<Containment> containment,
        Optional<Conformance> conformance,
        Duration time) {
    static Result of(Outcome outcome, Run run, boolean allEventsDone, Duration time) {
        Engine engine = run.engine();
        Graph graph = engine.configuration().graph();
        Counts counts = Objects.requireNonNullElse(run.stabilization, engine.counts());
        ScenarioProgress progress = run.progress;
        boolean atLimit = outcome == Outcome.STEP_LIMIT || outcome == Outcome.TIMED_OUT;
        return new Result(
                outcome,
                run.stabilization != null,
                outcome == Outcome.STABILIZED || (atLimit && allEventsDone && progress.isUnderLastingFaults()),
                counts.steps,
                counts.rounds,
                counts.moves,
                counts.movesByName(engine.rules()),
                counts.lastLeaderChange,
                Optional.ofNullable(run.episode).map(episode -> new Recovery(episode, engine)),
                progress.exposed == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of((double) progress.available / progress.exposed),
                Optional.ofNullable(progress.attack).map(attack -> new Containment(attack, graph)),
                Optional.ofNullable(progress.watch).map(watch -> watch.conformance(graph.nodeCount())),
                time);
    }

    /** Whether the run stopped at a legitimate configuration, having recovered from any faults. */
    public boolean stabilized() {
        return outcome == Outcome.STABILIZED;
    }

    @Override
    public String toString() {
        return outcome + " after " + steps + " steps, " + rounds + " rounds and " + moves + " moves"
                + recovery.map(latest -> "; " + latest).orElse("");
    }
}
