package org.selfstab.cli.internal.run;

import static org.selfstab.cli.internal.Summary.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.selfstab.cli.internal.ExitStatus;
import org.selfstab.cli.internal.Json;
import org.selfstab.cli.internal.Progress;
import org.selfstab.cli.internal.Terminal;
import org.selfstab.cli.internal.page.RunPage;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.io.FileAccess;

/** Sees a run to its end in front of the user, and writes what was asked for. */
final class WatchedRun {
    private final Terminal terminal;
    private final Run run;
    private final Simulation simulation;
    private final RunFiles files;
    private final Progress progress;
    private final List<String> failures = new ArrayList<>();

    WatchedRun(Terminal terminal, Run run, RunFiles files, long maxSteps) {
        this.terminal = terminal;
        this.run = run;
        this.simulation = run.simulation();
        this.files = files;
        this.progress = new Progress(terminal, "step", maxSteps == RunSpec.NO_STEP_LIMIT ? Progress.UNKNOWN : maxSteps);
    }

    /** Returns the exit status. The graph's name and the command are for the page. */
    int finish(String graphName, String command) throws IOException {
        simulation.caveat().ifPresent(terminal::notice);
        Path html = files.html;
        RunPage page = html == null ? null : RunPage.record(simulation, graphName, command);
        terminal.stopSignal().onStop(run::cancel);
        RunReport report = step();
        Path nodes = files.nodes;
        if (nodes != null && !files.nodesOnStandardOutput()) {
            attempt(() -> FileAccess.replace(nodes, out -> NodeTable.write(simulation, out)));
        }
        if (html != null && page != null) {
            page.finish(report.result());
            attempt(() -> page.write(html));
        }
        print(report);
        if (!failures.isEmpty()) {
            throw new InputException(String.join("; ", failures));
        }
        return report.stabilized() ? ExitStatus.OK : ExitStatus.FAILED;
    }

    private RunReport step() {
        try (progress) {
            return run.finish(progress.isVisible() ? Progress.INTERVAL : Run.FOREVER, this::pause);
        }
    }

    private void pause(Result soFar) {
        progress.update(soFar.steps(), "round " + number(soFar.rounds()) + ", " + number(soFar.moves()) + " moves");
    }

    /** One file that cannot be written must not cost the others, or the report. */
    private void attempt(Runnable write) {
        try {
            write.run();
        } catch (InputException failure) {
            failures.add(String.valueOf(failure.getMessage()));
        }
    }

    private void print(RunReport report) throws IOException {
        if (files.json) {
            terminal.out().println(Json.of(report.toJson()));
        } else if (files.nodesOnStandardOutput()) {
            NodeTable.write(simulation, terminal.outBytes());
        } else {
            RunSummary.of(simulation, report).print(terminal.out());
        }
    }
}
