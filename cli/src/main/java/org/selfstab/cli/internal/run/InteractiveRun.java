package org.selfstab.cli.internal.run;

import static org.selfstab.cli.internal.terminal.Summary.count;
import static org.selfstab.cli.internal.terminal.Summary.number;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.explain.NodeReport;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Progress;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.engine.Outcome;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.experiments.internal.Json;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.pages.RunPage;
import org.selfstab.run.internal.RunOption;
import org.selfstab.run.internal.RunReport;
import org.selfstab.trace.TraceRecorder;

/** Sees a run to its end in front of the user, and writes what was asked for. */
final class InteractiveRun {
    private final Terminal terminal;
    private final RunLoader.Loaded run;
    private final Simulation simulation;
    private final RunFiles files;
    private final Progress progress;
    private final @Nullable Checkpoints checkpoints;
    private final List<String> failures = new ArrayList<>();
    private boolean saved;

    InteractiveRun(Terminal terminal, RunLoader.Loaded run, RunFiles files) {
        this.terminal = terminal;
        this.run = run;
        this.simulation = run.simulation();
        this.files = files;
        long maxSteps = run.spec().number(RunOption.MAX_STEPS);
        this.progress = new Progress(terminal, "step", maxSteps == Long.MAX_VALUE ? Progress.UNKNOWN : maxSteps);
        this.checkpoints = files.save == null || files.saveEvery == null
                ? null
                : new Checkpoints(simulation, files.save, files.saveEvery, this::warn);
    }

    /** Returns the exit status.  */
    int finish(@Nullable RunPage page) throws IOException {
        if (files.nodes != null) {
            NodeCsv.check(simulation.configuration().graph());
        }
        terminal.stopSignal().onStop(simulation::cancel);
        simulation.notes().forEach(terminal::warn);
        simulation.caveat().ifPresent(terminal::notice);

        Result result = files.trace == null ? step() : stepAndTrace(files.trace);
        RunReport report = new RunReport(simulation, result, run.loadTime());
        writeFiles(report, page);
        print(report);
        if (!failures.isEmpty()) {
            throw new InputException(String.join("; ", failures));
        }
        return report.succeeded() ? ExitStatus.OK : ExitStatus.FAILED;
    }

    private Result step() {
        Duration slice = Objects.requireNonNullElse(files.saveEvery, ChronoUnit.FOREVER.getDuration());
        if (progress.isVisible() && Progress.INTERVAL.compareTo(slice) < 0) {
            slice = Progress.INTERVAL;
        }
        try (progress) {
            return simulation.run(run.spec().limits(), slice, this::pause);
        }
    }

    /** If the trace cannot be written, the run stops there and is still saved and reported. */
    private Result stepAndTrace(Path file) {
        try {
            return TraceRecorder.record(simulation, file, this::step);
        } catch (InputException failure) {
            failures.add(String.valueOf(failure.getMessage()));
            simulation.cancel();
            return simulation.run();
        }
    }

    private void pause(Result soFar) {
        if (checkpoints != null) {
            checkpoints.saveIfDue();
        }
        if (progress.isVisible()) {
            progress.update(
                    simulation.steps(),
                    soFar.recovery()
                            .map(recovery -> "recovery round " + number(recovery.rounds()))
                            .orElseGet(() -> "round " + number(soFar.rounds()) + ", " + count(soFar.moves(), "move")));
        }
    }

    private void warn(String message) {
        progress.close();
        terminal.warn(message);
    }

    /** The snapshot goes first, because SIGKILL often follows SIGTERM. */
    private void writeFiles(RunReport report, @Nullable RunPage page) {
        Path save = files.save;
        if (save != null) {
            saved = attempt(() -> simulation.save(save));
        }
        Path nodes = files.nodes;
        if (nodes != null && !files.nodesOnStandardOutput()) {
            attempt(() -> FileAccess.replace(nodes, out -> NodeCsv.write(simulation, out)));
        }
        Path html = files.html;
        if (html != null && page != null) {
            attempt(() -> page.write(html, report.result()));
        }
    }

    /** One file that cannot be written must not cost the others, or the report. */
    private boolean attempt(Runnable write) {
        try {
            write.run();
            return true;
        } catch (InputException failure) {
            failures.add(String.valueOf(failure.getMessage()));
            return false;
        }
    }

    private void print(RunReport report) throws IOException {
        Optional<NodeReport> deadlock = report.result().outcome() == Outcome.DEADLOCKED
                ? NodeReport.ofDeadlock(simulation.program(), simulation.configuration())
                : Optional.empty();
        if (files.json) {
            Map<String, @Nullable Object> json = report.json();
            json.put("peakBytes", Simulation.peakBytes());
            deadlock.ifPresent(node -> json.put("deadlock", node.json()));
            terminal.out().println(Json.of(json));
        } else if (files.nodesOnStandardOutput()) {
            NodeCsv.write(simulation, terminal.outBytes());
        } else {
            Summary summary = RunSummary.of(simulation, report, run.loadTime());
            if (saved) {
                summary.row("snapshot", "go on with --resume " + files.save);
            }
            summary.print(terminal.out());
            deadlock.ifPresent(node -> node.printAsDeadlock(terminal.out()));
        }
    }
}
