package org.selfstab.trace.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Disturbance;
import org.selfstab.graph.InputException;
import org.selfstab.trace.Claim;

/**
 * The body of a trace as it was written, unconfirmed, in a few ints a line. Each step has its moves, and then what is
 * done to the run from outside. Step 0 stands for the start, and has the registers in the place of moves.
 */
public final class TraceBody {
    /** A register, a move or a disturbance. A move may leave out its rule and its settings. */
    public record BodyLine(
            int line,
            int node,
            @Nullable String rule,
            @Nullable Disturbance disturbance,
            @Nullable List<FieldValue> settings) {}

    public TraceHeader header;
    public long stepsBefore;
    public @Nullable Claim claim;
    public int claimLine;

    private final String source;

    /** Each entry is its line, its node, its rule or disturbance, the number of its settings or -1, and the settings. */
    private final IntArrayList cells = new IntArrayList();

    /** For each step: its line, the cell at which its moves begin, and that at which they end. */
    private final IntArrayList steps = new IntArrayList();

    /** The rules, disturbances and settings, each once. A cell holds a place in this list. */
    private final List<@Nullable Object> pool = new ArrayList<>();

    private final Map<@Nullable Object, Integer> places = new HashMap<>();

    /** By step and node. A move that has none here takes them from the seed. */
    private final Map<List<Integer>, MoveDecisions> decisions = new HashMap<>();

    public TraceBody(TraceHeader header, String source) {
        this.header = header;
        this.source = source;
        beginStep(0);
    }

    public void beginStep(int line) {
        steps.addAll(IntList.of(line, cells.size(), cells.size()));
    }

    /** Adds to the latest step, whose moves must come first. */
    public void add(BodyLine entry) {
        List<FieldValue> settings = entry.settings;
        cells.add(entry.line);
        cells.add(entry.node);
        cells.add(place(entry.disturbance == null ? entry.rule : entry.disturbance));
        cells.add(settings == null ? -1 : settings.size());
        if (settings != null) {
            settings.forEach(setting -> cells.add(place(setting)));
        }
        if (entry.disturbance == null) {
            steps.set(steps.size() - 1, cells.size());
        }
    }

    private int place(@Nullable Object value) {
        return places.computeIfAbsent(value, absent -> {
            pool.add(value);
            return pool.size() - 1;
        });
    }

    /** Fixes the choices and draws of a node in the latest step. */
    public void addDecisions(int node, MoveDecisions given) {
        if (!given.equals(MoveDecisions.NONE)) {
            decisions.put(List.of(stepCount(), node), given);
        }
    }

    public MoveDecisions decisions(int step, int node) {
        return decisions.getOrDefault(List.of(step, node), MoveDecisions.NONE);
    }

    public int stepCount() {
        return steps.size() / 3 - 1;
    }

    public int stepLine(int step) {
        return steps.getInt(3 * step);
    }

    public void forEachMove(int step, Consumer<BodyLine> action) {
        read(steps.getInt(3 * step + 1), steps.getInt(3 * step + 2), action);
    }

    /** What follows a step, in its order. A write's disturbance has no labels, as its entry has the node. */
    public List<BodyLine> disturbances(int step) {
        List<BodyLine> entries = new ArrayList<>();
        read(steps.getInt(3 * step + 2), step == stepCount() ? cells.size() : steps.getInt(3 * step + 4), entries::add);
        return entries;
    }

    private void read(int from, int to, Consumer<BodyLine> action) {
        IntIterator next = cells.subList(from, to).iterator();
        while (next.hasNext()) {
            int line = next.nextInt();
            int node = next.nextInt();
            Object what = pool.get(next.nextInt());
            int count = next.nextInt();
            List<FieldValue> settings = new ArrayList<>();
            while (settings.size() < count) {
                settings.add((FieldValue) pool.get(next.nextInt()));
            }
            action.accept(new BodyLine(
                    line,
                    node,
                    what instanceof String rule ? rule : null,
                    what instanceof Disturbance disturbance ? disturbance : null,
                    count < 0 ? null : settings));
        }
    }

    /** A trace that was built in memory has no lines, and gives 0. */
    public InputException error(int line, String cause) {
        return new InputException(source + (line == 0 ? "" : ", line " + line) + ": " + cause);
    }
}
