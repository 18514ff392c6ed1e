package org.selfstab.pages.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.engine.StepListener;
import org.selfstab.trace.Loop;
import org.selfstab.trace.Replay;
import org.selfstab.trace.Trace;

/** Feeds a {@link Recording} from either source of steps. */
public final class Recorders {
    private Recorders() {}

    /** Follows the simulation from now on. */
    public static Recording follow(Simulation simulation) {
        RecordedState subject = new RecordedState(
                simulation.program(),
                simulation::configuration,
                simulation::enabledRule,
                simulation::enabledCount,
                simulation::isLegitimate);
        Recording recording = new Recording(subject, simulation.steps());
        simulation.addListener(new StepListener() {
            private boolean wasLegitimate;

            @Override
            public void onStep(StepEvent event) {
                for (int move = 0; move < event.moveCount(); move++) {
                    recording.move(event.node(move), event.rule(move));
                }
                recording.observe(event.step());
                // Faults may strike next, and then it is too late to keep this configuration.
                boolean legitimate = simulation.isLegitimate();
                if (legitimate && !wasLegitimate) {
                    recording.pinBeforeDisturbance();
                }
                wasLegitimate = legitimate;
            }

            @Override
            public void onDisturbance(Simulation disturbed, Disturbance disturbance) {
                wasLegitimate = false;
                recording.observe(List.of(disturbance));
            }
        });
        return recording;
    }

    /** Takes a replay of the trace to its end, and hands over the recording while its registers can still be read. */
    public static void replay(Trace trace, Consumer<Recording> use) {
        List<Recording> begun = new ArrayList<>();
        try (Replay replay = trace.replay(start -> begun.add(new Recording(stateOf(start), 0)))) {
            Recording recording = begun.get(0);
            Runnable beforeDisturbances = () -> {
                observeMoves(replay, recording);
                recording.pinBeforeDisturbance();
            };
            do {
                if (!replay.disturbances().isEmpty()) {
                    recording.observe(replay.disturbances());
                } else if (replay.step() > 0) {
                    observeMoves(replay, recording);
                }
                if (replay.step() == trace.loop().map(Loop::start).orElse(-1)) {
                    recording.beginLoop();
                }
                if (replay.step() == trace.stepCount() - 1) {
                    // The last step is the one that shows a violation of closure.
                    recording.pin();
                }
            } while (replay.next(beforeDisturbances));
            use.accept(recording);
        }
    }

    private static RecordedState stateOf(Replay replay) {
        return new RecordedState(
                replay.program(),
                replay::configuration,
                replay::enabledRule,
                replay::enabledCount,
                replay::isLegitimate);
    }

    private static void observeMoves(Replay replay, Recording recording) {
        replay.moves().forEach(move -> recording.move(move.node(), move.rule()));
        recording.observe(replay.step());
    }
}
