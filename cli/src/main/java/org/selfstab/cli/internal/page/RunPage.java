package org.selfstab.cli.internal.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.graph.Graph;

/**
 * Records a simulation and writes its page. A step costs what its movers cost, and the record grows with the logarithm of
 * the number of steps. Recording changes no result.
 */
public final class RunPage {
    /** {@code repeat} is true if the mark belongs to the last of several configurations with its step number. */
    record Mark(long step, String text, boolean repeat) {}

    record Verdict(String name, boolean good, String explanation) {}

    record Data(
            String protocol,
            String graph,
            String command,
            @Nullable Verdict verdict,
            Map<String, Object> facts,
            List<Mark> marks,
            @Nullable Long loopStart,
            Timeline.Data timeline,
            Picture.@Nullable Data picture,
            List<Integer> pictureLimits) {}

    private final Simulation simulation;
    private final Graph graph;
    private final String graphName;
    private final String command;
    private final Timeline timeline = new Timeline();
    private final List<IntConsumer> watchers = new ArrayList<>();
    private final @Nullable Picture picture;
    private final List<Mark> marks = new ArrayList<>();
    private long step;
    private long disturbedAt;
    private @Nullable Long loopStart;
    private @Nullable Verdict verdict;
    private @Nullable Result result;

    private RunPage(Simulation simulation, String graphName, String command, long step) {
        this.simulation = simulation;
        this.graph = simulation.configuration().graph();
        this.graphName = graphName;
        this.command = command;
        this.step = step;
        RuleTable rules = new RuleTable(simulation.program());
        for (int rule = 0; rule < rules.size(); rule++) {
            timeline.declareRule(rules.name(rule));
        }
        Traits traits = new Traits(simulation.program(), simulation.configuration());
        if (traits.root != null) {
            plot("Roots", traits::isRoot);
        }
        if (traits.frozen != null) {
            plot("Frozen nodes", traits::isFrozen);
        }
        IntPredicate inConflict = plotConflicts(traits);
        timeline.plot("Enabled nodes", simulation::enabledCount);
        picture = Picture.fits(graph) ? new Picture(simulation, traits, inConflict) : null;
    }

    /** Starts to record a simulation that has taken no step. {@code command} is shown as the page's source. */
    public static RunPage record(Simulation simulation, String graphName, String command) {
        return record(simulation, graphName, command, 0);
    }

    /** Starts to record a simulation that has been resumed. */
    public static RunPage record(Simulation simulation, String graphName, String command, long stepsSoFar) {
        RunPage page = new RunPage(simulation, graphName, command, stepsSoFar);
        page.observeAll();
        simulation.addListener(page::observeStep);
        return page;
    }

    private void plot(String name, IntPredicate test) {
        Tally tally = new Tally(graph.nodeCount(), test);
        watchers.add(tally::update);
        timeline.plot(name, tally::count);
    }

    private IntPredicate plotConflicts(Traits traits) {
        if (traits.color == null) {
            return node -> false;
        }
        Conflicts conflicts = new Conflicts(traits.configuration, traits.color, traits.distanceTwo);
        watchers.add(conflicts::update);
        timeline.plot("Colour conflicts", () -> conflicts.tally().count());
        return node -> conflicts.tally().contains(node);
    }

    private void observeStep(StepEvent event) {
        step = event.step();
        for (int move = 0; move < event.moveCount(); move++) {
            timeline.countMove(event.rule(move));
            update(event.node(move));
        }
        timeline.observe(step, step - disturbedAt);
        if (picture != null) {
            picture.observeStep(event, step - disturbedAt);
        }
    }

    private void observeAll() {
        disturbedAt = step;
        for (int node = 0; node < graph.nodeCount(); node++) {
            update(node);
        }
        timeline.observe(step, 0);
        if (picture != null) {
            picture.observeAll(step);
        }
    }

    private void update(int node) {
        for (IntConsumer watcher : watchers) {
            watcher.accept(node);
        }
    }

    /** Keeps the current configuration on the page, however the rest is thinned. */
    private void pin() {
        timeline.flush();
        if (picture != null) {
            picture.pin();
        }
    }

    /** Notes that registers have just been written from outside, as by faults. The run before must have finished. */
    public void mark(String event) {
        timeline.flush();
        marks.add(new Mark(step, event, true));
        observeAll();
    }

    /** Notes that a counterexample's loop begins at the current configuration. */
    public void beginLoop() {
        pin();
        loopStart = step;
        marks.add(new Mark(step, "loop begins", false));
    }

    /** Notes how a call to {@code run} ended. The page shows the last result. */
    public void finish(Result outcome) {
        pin();
        result = outcome;
        String name = outcome.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        verdict = new Verdict(name, outcome.stabilized(), "");
    }

    /** Notes that the steps recorded are a counterexample. */
    public void violation(String kind, String explanation) {
        verdict = new Verdict(kind, false, explanation);
    }

    /** Writes the page. The simulation must still be open. */
    public void write(Path file) {
        Page.RUN.write(file, data());
    }

    Data data() {
        return new Data(
                simulation.protocol().name(),
                graphName,
                command,
                verdict,
                facts(),
                marks,
                loopStart,
                timeline.data(),
                picture == null ? null : picture.data(),
                List.of(Picture.MAX_NODES, Picture.MAX_EDGES));
    }

    private Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("nodes", graph.nodeCount());
        facts.put("edges", graph.edgeCount());
        facts.put("bits a node", simulation.program().layout().width());
        facts.put("steps", step);
        if (result != null) {
            facts.put("rounds", result.rounds());
            facts.put("moves", result.moves());
            facts.put("scheduler", simulation.scheduler().name());
        }
        if (simulation.program().leaderField().isPresent()) {
            int[] leaders = simulation.leaders();
            facts.put(
                    leaders.length == 1 ? "leader" : "leaders",
                    leaders.length == 1 ? graph.label(leaders[0]) : leaders.length);
        }
        return facts;
    }
}
