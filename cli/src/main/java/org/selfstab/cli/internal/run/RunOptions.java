package org.selfstab.cli.internal.run;

import java.time.Duration;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.ProtocolOptions;
import org.selfstab.graph.InputException;
import org.selfstab.scheduler.Schedulers;
import picocli.CommandLine.Option;

/** The options that say how a run starts, is scheduled and ends. */
final class RunOptions {
    @Option(
            names = "--scheduler",
            paramLabel = "NAME",
            completionCandidates = SchedulerNames.class,
            description = "Which enabled nodes move at each step: synchronous (the default), distributed[:P], central,"
                    + " round-robin, locally-central, starving[:SHARE], greedy, or a plugin's.")
    String scheduler = "synchronous";

    @Option(
            names = "--patience",
            paramLabel = "K",
            description = "Make the scheduler weakly fair: a node enabled for K steps on end moves.")
    @Nullable
    Integer patience;

    @Option(
            names = "--init",
            paramLabel = "START",
            description = "The start: random (the default), zero, clean, or a trace file.")
    String init = "random";

    @Option(
            names = "--faults",
            paramLabel = "K",
            description = "Once stable, redraw K nodes' registers and run on to stability.")
    int faults;

    @Option(names = "--max-steps", paramLabel = "N", description = "Stop after N steps.")
    long maxSteps = RunSpec.NO_STEP_LIMIT;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "Stop after running for this long: seconds, or as in 500ms, 10m, 2h. Loading does not count.")
    @Nullable
    Duration timeout;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core. No result depends on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    RunSpec spec(ProtocolOptions protocol) {
        if (patience != null && patience < 1) {
            throw new InputException("--patience must be 1 or more, not " + patience);
        }
        return new RunSpec(
                protocol.spec(),
                protocol.ids(),
                scheduler,
                patience == null ? 0 : patience,
                init,
                faults,
                protocol.seed(),
                threads,
                maxSteps,
                timeout);
    }

    /** The schedulers' names without their arguments, for shell completion. */
    static final class SchedulerNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Schedulers.all().stream()
                    .map(scheduler -> scheduler.name().split(":", 2)[0])
                    .iterator();
        }
    }
}
