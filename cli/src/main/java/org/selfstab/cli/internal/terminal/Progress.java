package org.selfstab.cli.internal.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It appears at the first update, only on a terminal, and closing erases it. */
public final class Progress implements AutoCloseable {
    /** The total of a job whose end cannot be foreseen. */
    public static final long UNKNOWN = -1;

    /** How often the bar is drawn. */
    public static final Duration INTERVAL = Duration.ofMillis(200);

    private static final int WIDTH = 79;
    private static final String RAIL = "          ===";

    private final PrintWriter err;
    private final boolean visible;
    private final String task;
    private final long total;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;

    /** The library's timer may draw once more after closing. */
    private volatile boolean erased;

    public Progress(Terminal terminal, String task, long total) {
        this.err = terminal.err();
        this.visible = terminal.isInteractive();
        this.task = task;
        this.total = total;
    }

    public boolean isVisible() {
        return visible;
    }

    /** Shows how much is done, and a few words more. Any thread may call this. */
    public synchronized void update(long done, String detail) {
        if (!visible) {
            return;
        }
        if (bar == null) {
            erased = false;
            bar = open(done);
        }
        bar.stepTo(done).setExtraMessage(detail).refresh();
    }

    /** Erases the bar, so that a message can take its place. The next update draws it again. */
    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            synchronized (err) {
                draw(" ".repeat(WIDTH) + "\r");
                erased = true;
            }
        }
    }

    private ProgressBar open(long done) {
        ProgressBarBuilder builder = ProgressBar.builder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis((int) INTERVAL.toMillis())
                .continuousUpdate()
                .startsFrom(done, Duration.ofNanos(System.nanoTime() - started))
                // The library's own console would start a process to measure the terminal.
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH));
        return (total == UNKNOWN ? builder.setRenderer(Progress::withoutTotal) : builder).build();
    }

    /** A bar that circles, since there is no percentage to show. */
    private static String withoutTotal(ProgressState state, int width) {
        Duration elapsed = state.getTotalElapsed();
        int turn = RAIL.length() - (int) (elapsed.dividedBy(INTERVAL) % RAIL.length());
        String line = "[" + RAIL.substring(turn) + RAIL.substring(0, turn) + "] " + Durations.describe(elapsed) + ", "
                + state.getTaskName() + " " + Summary.number(state.getCurrent()) + ", " + state.getExtraMessage();
        return (line + " ".repeat(width)).substring(0, width);
    }

    private void draw(String line) {
        synchronized (err) {
            if (!erased) {
                err.print("\r" + line);
                err.flush();
            }
        }
    }
}
