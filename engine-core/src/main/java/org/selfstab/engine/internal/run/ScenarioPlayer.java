package org.selfstab.engine.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.engine.ScenarioEvent;
import org.selfstab.graph.Components;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.internal.Draws;

/** Plays a scenario on a run: it makes events happen when they are due, and measures the time between them. */
public final class ScenarioPlayer {
    /** Hears of each step, and of each disturbance once it is complete. */
    public interface Listener {
        /** Called after each step, while the engine still holds its moves. */
        void readMoves();

        void struck(Kind kind, BitSet nodes);

        void rewired(Disturbance change);
    }

    private final Run run;
    private final ScenarioProgress progress;
    private final List<ScenarioEvent> events;
    private final Program program;
    private final Listener listener;

    public ScenarioPlayer(Run run, Listener listener) {
        this.run = run;
        this.progress = run.progress;
        this.events = run.settings.events();
        this.program = run.engine().program();
        this.listener = listener;
    }

    public long clock() {
        return run.engine().steps() + progress.idle;
    }

    /** Whether every event has happened, though faults may still repeat and Byzantine nodes write. */
    public boolean isThrough() {
        return progress.eventsDone == events.size() && !progress.watching;
    }

    /** Whether nothing more will come from outside. */
    public boolean isOver() {
        return isThrough() && !progress.isUnderLastingFaults();
    }

    /** Whether a last watch has ended a run that would otherwise be disturbed for ever. */
    public boolean isCutShort() {
        return isThrough()
                && progress.isUnderLastingFaults()
                && events.get(events.size() - 1).action() == ScenarioEvent.Action.WATCH;
    }

    /** Makes all happen that is due. A second call does nothing, so a run may pause and go on at any step. */
    public void play() {
        if (isOver()) {
            return;
        }
        do {
            if (progress.watching && clock() >= progress.lastEventEnd) {
                progress.watching = false;
                requireNonNull(progress.watch).finish(run);
            }
        } while (takeNextEvent());
        for (Map.Entry<Integer, Long> repeat : progress.repeats.entrySet()) {
            if (repeat.getValue() <= clock()) {
                ScenarioEvent event = events.get(repeat.getKey());
                repeat.setValue(clock() + event.every());
                strike(event);
            }
        }
        if (progress.isUnderAttack() && progress.lastByzantineWrite < clock()) {
            progress.lastByzantineWrite = clock();
            BitSet byzantine = requireNonNull(progress.attack).struck();
            run.redraw(byzantine, Draws.at(Draws.stream(run.settings.seed(), "lies"), clock()));
            listener.struck(Kind.BYZANTINE, byzantine);
        }
    }

    private boolean takeNextEvent() {
        if (progress.watching || progress.eventsDone == events.size()) {
            return false;
        }
        int number = progress.eventsDone;
        ScenarioEvent event = events.get(number);
        if (!(event.when().equals(ScenarioEvent.STABLE)
                ? run.isLegitimate()
                : event.dueAfter(progress.lastEventEnd) <= clock())) {
            return false;
        }
        NetworkChange change = event.action().changesNetwork() ? rewire(number, event) : null;
        progress.eventsDone++;
        progress.lastEventEnd = clock();
        switch (event.action()) {
            case FAULTS -> {
                if (event.every() > 0) {
                    progress.repeats.put(number, clock() + event.every());
                }
                strike(event);
            }
            case BYZANTINE -> makeByzantine(number, event);
            case WATCH -> watch(Long.parseLong(event.target()));
            case STOP -> stop();
            case CRASH, CUT, LINK -> listener.rewired(requireNonNull(change).what());
        }
        return true;
    }

    private Graph graph() {
        return run.engine().configuration().graph();
    }

    private void strike(ScenarioEvent event) {
        Initializer fault = event.isOfLeader() || event.namesLabels()
                ? Faults.atNodes(program, chosen(event).toArray())
                : Faults.atRandom(program, count(event));
        listener.struck(Kind.FAULT, run.inject(fault));
    }

    private int count(ScenarioEvent event) {
        return Math.min(graph().nodeCount(), event.countOf(graph().nodeCount()));
    }

    /** The named nodes that are left, or whoever takes itself for a leader in the largest component. */
    private IntStream chosen(ScenarioEvent event) {
        if (event.namesLabels()) {
            return event.labels().stream().mapToInt(graph()::indexOf).filter(node -> node >= 0);
        }
        Components components = graph().components();
        int largest = components.largest();
        return IntStream.range(0, graph().nodeCount())
                .filter(node -> components.of(node) == largest
                        && program.isLeader(run.engine().configuration(), node));
    }

    private NetworkChange rewire(int number, ScenarioEvent event) {
        NetworkChange change = event.isOfLeader()
                ? new NetworkChange(
                        Kind.CRASH, chosen(event).mapToObj(graph()::label).toList())
                : run.plannedChange(number).orElseThrow().within(graph());
        try {
            run.change(change);
        } catch (InputException e) {
            throw event.refusal(e);
        }
        if (event.isOfLeader()) {
            progress.crashedLeaders.addAll(change.labels());
        }
        return change;
    }

    private void makeByzantine(int number, ScenarioEvent event) {
        run.catchUp();
        if (!progress.isUnderAttack()) {
            progress.attack = Episode.beginningAt(run.engine().counts());
        }
        long stream = Draws.at(Draws.stream(run.settings.seed(), "byzantine"), number);
        Episode attack = requireNonNull(progress.attack);
        IntStream byzantine = event.isOfLeader() || event.namesLabels()
                ? chosen(event)
                : Draws.subset(stream, graph().nodeCount(), count(event)).stream();
        byzantine.forEach(attack.struck()::set);
        progress.lastByzantineWrite = -1;
    }

    private void watch(long steps) {
        if (progress.watch == null) {
            progress.watch = new SpecificationMonitor(program);
        }
        progress.watching = true;
        progress.lastEventEnd += steps;
        progress.watch.judge(run, false);
    }

    /** Byzantine nodes leave a last arbitrary register behind, which is a fault like any other. */
    private void stop() {
        progress.repeats.clear();
        if (progress.isUnderAttack()) {
            Episode attack = requireNonNull(progress.attack);
            progress.attack = attack.endedAt(run.engine().counts());
            int[] byzantine = attack.struck().stream().toArray();
            listener.struck(Kind.FAULT, run.inject(Faults.atNodes(program, byzantine)));
        }
    }

    /** The next time at which something is due, or {@link Long#MAX_VALUE} if nothing is due by time. */
    public long nextTime() {
        if (progress.isUnderAttack()) {
            return clock() + 1;
        }
        long next = progress.watching
                ? progress.lastEventEnd
                : isThrough() ? Long.MAX_VALUE : events.get(progress.eventsDone).dueAfter(progress.lastEventEnd);
        return progress.repeats.values().stream().reduce(next, Math::min);
    }

    /** Lets time pass while no node is enabled. */
    public void idleUntil(long time) {
        expose(time - clock(), run.isLegitimate());
        progress.idle += time - clock();
    }

    private void expose(long time, boolean legitimate) {
        if (!progress.repeats.isEmpty()) {
            progress.exposed += time;
            progress.available += legitimate ? time : 0;
        }
    }

    /** Takes one step, and returns false instead if no node is enabled. */
    public boolean step(BooleanSupplier stop) {
        boolean wasLegitimate = (progress.watching || !progress.repeats.isEmpty()) && run.isLegitimate();
        if (!run.step(stop)) {
            return false;
        }
        expose(1, wasLegitimate);
        listener.readMoves();
        if (progress.watching) {
            SpecificationMonitor watch = requireNonNull(progress.watch);
            watch.noteMoves(run.engine());
            watch.judge(run, wasLegitimate);
        }
        return true;
    }
}
