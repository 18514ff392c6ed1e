package org.selfstab.cli.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.InputException;

/** The snapshots of {@code --save-every}. A run outlives a failure to write one, since the disk may yet be cleared. */
final class Checkpoints {
    private final Simulation simulation;
    private final Path file;
    private final Duration interval;
    private final Consumer<String> warnings;
    private long lastAttempt = System.nanoTime();
    private boolean failing;

    Checkpoints(Simulation simulation, Path file, Duration interval, Consumer<String> warnings) {
        this.simulation = simulation;
        this.file = file;
        this.interval = interval;
        this.warnings = warnings;
    }

    /** The interval starts when a save ends, so slow saves cannot crowd out the run. */
    void saveIfDue() {
        if (System.nanoTime() - lastAttempt < interval.toNanos()) {
            return;
        }
        try {
            simulation.save(file);
            failing = false;
        } catch (InputException failure) {
            if (!failing) {
                warnings.accept(failure.getMessage() + "; the run goes on, and will try again");
            }
            failing = true;
        }
        lastAttempt = System.nanoTime();
    }
}
