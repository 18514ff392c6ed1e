package org.selfstab.pages.internal.run;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A table of texts over time, as frames that list the cells which changed. It keeps every step until it outgrows its
 * budget, and then thins them, the later ones first.
 */
final class FrameLog {
    private static final int MAX_FRAMES = 20_000;
    private static final int MAX_CHANGES = 400_000;

    /** {@code changes} holds pairs: the distance from the previous changed cell, and an index into {@code texts}. */
    record FrameChanges(long step, boolean legitimate, List<Integer> changes) {}

    record Frames(List<String> texts, List<FrameChanges> frames) {}

    private record Edit(@Nullable String before, String after) {
        /** The two edits as one, or null if the second undoes the first. */
        @Nullable
        Edit then(Edit next) {
            return next.after.equals(before) ? null : new Edit(before, next.after);
        }
    }

    private record Frame(long step, long elapsed, boolean pinned, boolean legitimate, Map<Integer, Edit> edits) {}

    private final @Nullable String[] cells;
    private final List<Frame> frames = new ArrayList<>();
    private Map<Integer, Edit> pending = new TreeMap<>();
    private int density = MAX_FRAMES;
    private long changes;

    FrameLog(int cellCount) {
        cells = new String[cellCount];
    }

    /** Whether a frame is wanted this many steps after the last disturbance. */
    boolean keeps(long elapsed) {
        return Downsampler.keeps(elapsed, density);
    }

    void set(int cell, String text) {
        if (!text.equals(cells[cell])) {
            pending.merge(cell, new Edit(cells[cell], text), Edit::then);
            cells[cell] = text;
        }
    }

    /** Adds the cells as they have been set. A step has two frames at most: before its disturbances, and after them all. */
    void add(long step, long elapsed, boolean legitimate) {
        boolean replaces = frames.size() > 1 && frames.get(frames.size() - 2).step == step;
        boolean pinned = replaces && reopen().pinned;
        append(new Frame(step, elapsed, pinned, legitimate, pending));
        while ((frames.size() > MAX_FRAMES || changes > MAX_CHANGES) && density > 1) {
            thin();
        }
    }

    /** Keeps the last frame through any thinning. It also takes the cells that have been set since. */
    void pin() {
        Frame last = reopen();
        append(new Frame(last.step, last.elapsed, true, last.legitimate, pending));
    }

    /** Removes the last frame, and makes its edits pending again. */
    private Frame reopen() {
        Frame last = frames.remove(frames.size() - 1);
        changes -= last.edits.size();
        pending = combine(last.edits, pending);
        return last;
    }

    private void append(Frame frame) {
        frames.add(frame);
        changes += frame.edits.size();
        pending = new TreeMap<>();
    }

    /** The last frame stays, since it may yet be pinned. */
    private void thin() {
        density /= 2;
        List<Frame> all = List.copyOf(frames);
        frames.clear();
        changes = 0;
        for (int i = 0; i < all.size(); i++) {
            Frame frame = all.get(i);
            combine(pending, frame.edits);
            if (frame.pinned || i == all.size() - 1 || keeps(frame.elapsed)) {
                append(new Frame(frame.step, frame.elapsed, frame.pinned, frame.legitimate, pending));
            }
        }
    }

    /** Adds the later edits to the earlier ones, and returns those. */
    private static Map<Integer, Edit> combine(Map<Integer, Edit> earlier, Map<Integer, Edit> later) {
        later.forEach((cell, edit) -> earlier.merge(cell, edit, Edit::then));
        return earlier;
    }

    Frames data() {
        Map<String, Integer> texts = new LinkedHashMap<>();
        List<FrameChanges> written = new ArrayList<>();
        for (Frame frame : frames) {
            List<Integer> pairs = new IntArrayList();
            int previous = 0;
            for (Map.Entry<Integer, Edit> edit : frame.edits.entrySet()) {
                pairs.add(edit.getKey() - previous);
                pairs.add(texts.computeIfAbsent(edit.getValue().after, text -> texts.size()));
                previous = edit.getKey();
            }
            written.add(new FrameChanges(frame.step, frame.legitimate, pairs));
        }
        return new Frames(List.copyOf(texts.keySet()), written);
    }
}
