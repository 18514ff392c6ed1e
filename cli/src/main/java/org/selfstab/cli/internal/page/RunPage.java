package org.selfstab.cli.internal.page;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.page.Recording.Heading;
import org.selfstab.cli.internal.page.Recording.Verdict;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;

/** Records a simulation and writes its page. Recording changes no result. */
public final class RunPage {
    private final Simulation simulation;
    private final String graphName;
    private final String command;
    private final Recording recording;
    private @Nullable Result result;

    private RunPage(Simulation simulation, String graphName, String command, long stepsSoFar) {
        this.simulation = simulation;
        this.graphName = graphName;
        this.command = command;
        Subject subject = new Subject(
                simulation.program(),
                simulation.configuration(),
                simulation::enabledRule,
                simulation::enabledCount,
                simulation::isLegitimate);
        this.recording = new Recording(subject, stepsSoFar);
    }

    /** Starts to record a simulation that has taken no step. {@code command} is shown as the page's source. */
    public static RunPage record(Simulation simulation, String graphName, String command) {
        return record(simulation, graphName, command, 0);
    }

    /** Starts to record a simulation that has been resumed. */
    public static RunPage record(Simulation simulation, String graphName, String command, long stepsSoFar) {
        RunPage page = new RunPage(simulation, graphName, command, stepsSoFar);
        simulation.addListener(page::observe);
        return page;
    }

    private void observe(StepEvent event) {
        for (int move = 0; move < event.moveCount(); move++) {
            recording.move(event.node(move), event.rule(move));
        }
        recording.observe(event.step());
    }

    /** Notes that registers have just been written from outside, as by faults. Call {@link #finish} before writing them. */
    public void mark(String event) {
        recording.observeDisturbance(recording.step(), event);
    }

    /** Notes how a call to {@code run} ended. The page shows the last result. */
    public void finish(Result outcome) {
        recording.pin();
        result = outcome;
    }

    /** Writes the page. The simulation must still be open. */
    public void write(Path file) {
        Page.RUN.write(file, data());
    }

    Recording.Data data() {
        Map<String, Object> facts = recording.facts();
        Verdict verdict = null;
        if (result != null) {
            facts.put("rounds", result.rounds());
            facts.put("moves", result.moves());
            String name = result.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            verdict = new Verdict(name, result.stabilized(), "");
        }
        facts.put("scheduler", simulation.scheduler().name());
        return recording.data(new Heading(simulation.protocol().name() + " on " + graphName, command, verdict, facts));
    }
}
