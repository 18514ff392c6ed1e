package org.selfstab.cli.internal.check;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.SurveyProgress;
import org.selfstab.cli.internal.terminal.Durations;
import org.selfstab.cli.internal.terminal.Progress;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.graph.InputException;
import org.selfstab.prove.ProofProgress;

/** Draws the progress of a check or a proof on a terminal, and ends it at Ctrl-C or when its time is up. */
final class SearchWatch implements AutoCloseable {
    private final Terminal terminal;
    private final @Nullable Duration timeout;
    private @Nullable Progress bar;
    private Duration nextDrawing = Progress.INTERVAL;
    private volatile boolean stopped;

    SearchWatch(Terminal terminal, @Nullable Duration timeout) {
        this.terminal = terminal;
        this.timeout = timeout;
        terminal.stopSignal().onStop(() -> stopped = true);
    }

    void ofCheck(SurveyProgress progress) {
        String extent = "after " + Summary.count(progress.configurations(), "configuration");
        String seen = Summary.number(progress.configurations()) + " seen";
        if (progress.instances() > 1) {
            stopIfDue(
                    "the search",
                    progress.time(),
                    extent + ", with " + Summary.number(progress.instancesDone()) + " of "
                            + Summary.count(progress.instances(), "instance") + " done");
            draw("instances", progress.instancesDone(), progress.instances(), seen, progress.time());
        } else {
            stopIfDue("the search", progress.time(), extent);
            progress.current()
                    .ifPresent(search -> draw(
                            "starts", Math.max(0, search.startsTaken() - 1), search.starts(), seen, progress.time()));
        }
    }

    void ofProof(ProofProgress progress) {
        String size = "graphs of " + Summary.count(progress.nodes(), "node");
        stopIfDue("the proof", progress.time(), "among the " + size);
        draw("cases", progress.casesDone(), progress.cases(), size, progress.time());
    }

    private void stopIfDue(String subject, Duration time, String extent) {
        if (stopped) {
            throw new InputException("no verdict: " + subject + " was stopped " + extent);
        }
        if (timeout != null && time.compareTo(timeout) >= 0) {
            throw new InputException("no verdict: " + subject + " stopped at its --timeout of "
                    + Durations.describe(timeout) + " " + extent);
        }
    }

    /** The total is 0 while it is being counted. */
    private void draw(String task, long done, long total, String detail, Duration time) {
        if (total > 0 && time.compareTo(nextDrawing) >= 0) {
            nextDrawing = time.plus(Progress.INTERVAL);
            bar = bar == null ? new Progress(terminal, task, total) : bar;
            bar.update(done, detail);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
