package org.selfstab.bench.timing;

import java.util.ArrayList;
import java.util.List;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Outcome;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;

/** Consecutive steps of a run. */
record Stretch(long lastStep, long steps, long moves, double seconds) {
    /** The run's length is unknown until it ends, so it is read each time that it has grown by one part in this many. */
    private static final int RESOLUTION = 500;

    /** Runs to the end, and cuts the steps into nearly equal parts. A very short run has fewer. */
    static List<Stretch> split(Simulation simulation, int parts) {
        List<Stretch> totals = new ArrayList<>();
        Result result;
        do {
            result = simulation.run(Limits.none().maxSteps(simulation.steps() + simulation.steps() / RESOLUTION + 1));
            totals.add(new Stretch(
                    result.steps(),
                    result.steps(),
                    result.moves(),
                    result.time().toNanos() / 1e9));
        } while (result.outcome() == Outcome.STEP_LIMIT);

        List<Stretch> stretches = new ArrayList<>();
        Stretch before = new Stretch(0, 0, 0, 0);
        for (Stretch total : totals) {
            if (total.steps > before.steps && total.steps * parts >= result.steps() * (stretches.size() + 1)) {
                stretches.add(new Stretch(
                        total.steps,
                        total.steps - before.steps,
                        total.moves - before.moves,
                        total.seconds - before.seconds));
                before = total;
            }
        }
        return stretches;
    }
}
