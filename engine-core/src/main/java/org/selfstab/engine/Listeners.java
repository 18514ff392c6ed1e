package org.selfstab.engine;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.run.ScenarioPlayer;
import org.selfstab.graph.Graph;

/** A simulation's listeners, and what they are told. */
final class Listeners implements ScenarioPlayer.Listener {
    private final Simulation simulation;
    private final Run run;
    private final List<StepListener> all = new CopyOnWriteArrayList<>();

    /** A fault that one listener injects waits here until the others have heard of what came before it. */
    private final Queue<Disturbance> untold = new ArrayDeque<>();

    private boolean telling;
    private StepEvent event;

    Listeners(Simulation simulation, Run run) {
        this.simulation = simulation;
        this.run = run;
        this.event = new StepEvent(simulation, run.engine());
    }

    void add(StepListener listener) {
        all.add(listener);
    }

    void remove(StepListener listener) {
        all.remove(listener);
    }

    @Override
    public void readMoves() {
        if (!all.isEmpty()) {
            event.load();
        }
    }

    void stepped() {
        if (!all.isEmpty()) {
            for (StepListener listener : all) {
                listener.onStep(event);
            }
        }
    }

    @Override
    public void struck(Disturbance.Kind kind, BitSet nodes) {
        if (!nodes.isEmpty() && !all.isEmpty()) {
            Graph graph = simulation.configuration().graph();
            tell(new Disturbance(kind, nodes.stream().mapToObj(graph::label).toList()));
        }
    }

    @Override
    public void rewired(Disturbance change) {
        event = new StepEvent(simulation, run.engine());
        tell(change);
    }

    private void tell(Disturbance disturbance) {
        untold.add(disturbance);
        if (telling) {
            return;
        }
        telling = true;
        try {
            while (!untold.isEmpty()) {
                Disturbance next = untold.remove();
                all.forEach(listener -> listener.onDisturbance(simulation, next));
            }
        } finally {
            telling = false;
            untold.clear();
        }
    }
}
