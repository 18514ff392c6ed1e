package org.selfstab.cli.internal.campaign;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.terminal.Progress;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.experiments.ExperimentListener;
import org.selfstab.experiments.results.Row;

/** Shows how far a campaign or a benchmark has got. */
final class ExperimentProgress implements ExperimentListener, AutoCloseable {
    private final Terminal terminal;
    private @Nullable Progress progress;
    private int kept;
    private int made;
    private long unstable;

    ExperimentProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    /** The runs that this command has made. */
    int made() {
        return made;
    }

    @Override
    public void onStart(List<Row> rows, int total) {
        kept = rows.size();
        unstable = rows.stream().filter(row -> !row.completed()).count();
        progress = new Progress(terminal, "runs", total);
        showProgress();
    }

    @Override
    public void onRow(Row row) {
        made++;
        unstable += row.completed() ? 0 : 1;
        showProgress();
    }

    @Override
    public void onNote(String message) {
        terminal.notice(message);
    }

    @Override
    public void onWarning(String message) {
        close();
        terminal.warn(message);
    }

    private void showProgress() {
        Objects.requireNonNull(progress).update(kept + made, unstable == 0 ? "" : unstable + " not stabilized");
    }

    /** Erases the bar. */
    @Override
    public void close() {
        if (progress != null) {
            progress.close();
        }
    }
}
